import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

export const browserPath = process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));
export const NO_BROWSER = 'No Chromium was found for the report tests. Install it, or name it in CHROMIUM_PATH.';

export function launch() {
  return chromium.launch({
    executablePath: browserPath,
    // WebGL in software, and no name resolves, so that nothing can leave this machine.
    args: ['--enable-unsafe-swiftshader', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

export async function mapIsDrawn(page: Page) {
  await page.locator('.map[aria-busy=false]').waitFor({ timeout: 90_000 });
}

/** Opens a page from disk with the network cut, and notes each error and each request that it makes. */
export async function open(
  browser: Awaited<ReturnType<typeof launch>>,
  file: string,
  options: BrowserContextOptions = {},
) {
  const page = await browser.newPage({
    offline: true,
    viewport: { width: 1440, height: 900 },
    reducedMotion: 'reduce',
    ...options,
  });
  const problems: string[] = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => /^(https?|wss?):/.test(request.url()) && problems.push(`asked for ${request.url()}`));
  await page.goto(pathToFileURL(file).href);
  await mapIsDrawn(page);
  return { page, problems };
}
