import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const browserPath = process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));
export const NO_BROWSER = 'No Chromium was found for the report tests. Install it, or name it in CHROMIUM_PATH.';

function launch() {
  return chromium.launch({
    executablePath: browserPath,
    // WebGL in software, and no name resolves, so that nothing can leave this machine.
    args: ['--enable-unsafe-swiftshader', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

export async function mapIsDrawn(page: Page) {
  await page.locator('.map[aria-busy=false]').waitFor({ timeout: 90_000 });
}

/** Opens a file with the network cut, or an address. Notes each error, and each request to anywhere else. */
async function open(browser: Browser, file: string | URL, options: BrowserContextOptions = {}) {
  const url = file instanceof URL ? file : pathToFileURL(file);
  const isElsewhere = (asked: string) => /^(https?|wss?):/.test(asked) && new URL(asked).origin !== url.origin;
  const page = await browser.newPage({
    offline: url !== file,
    viewport: { width: 1200, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  const problems: string[] = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => isElsewhere(request.url()) && problems.push(`asked for ${request.url()}`));
  await page.goto(url.href);
  await mapIsDrawn(page);
  return { page, problems };
}

/** One browser for the tests of a suite. Gives the function that opens a page in it. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());
  return (file: string | URL, options?: BrowserContextOptions) => open(browser, file, options);
}

export function numberIn(text: string) {
  return Number.parseFloat(text.replaceAll(',', '').replace('−', '-'));
}

/** The text of each cell in the body of a table. */
export function cellsOf(page: Page, within: string) {
  const rows = page.locator(`${within} tr:not(thead tr)`);
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent ?? '')));
}

/** Where on the screen the map has exactly this colour, from the top down. */
function placesOf(page: Page, color: string) {
  return page.locator('.map canvas').evaluate(
    (canvas: HTMLCanvasElement, wanted) => {
      const { width, height } = canvas;
      const copy = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
      copy.drawImage(canvas, 0, 0);
      const pixels = new DataView(copy.getImageData(0, 0, width, height).data.buffer);
      const box = canvas.getBoundingClientRect();
      const found: number[] = [];
      for (let at = 0; at < width * height; at++) if (pixels.getUint32(4 * at) >>> 8 === wanted) found.push(at);
      const early = found[Math.floor(found.length / 8)];
      const scale = box.width / width;
      return { count: found.length, point: [box.x + (early % width) * scale, box.y + (early / width) * scale] };
    },
    Number.parseInt(color.slice(1), 16),
  );
}

export async function pixelsOf(page: Page, color: string) {
  return (await placesOf(page, color)).count;
}

/** A point in the upper part of what the map draws in this colour. */
export async function pointOf(page: Page, color: string) {
  return (await placesOf(page, color)).point as [number, number];
}
