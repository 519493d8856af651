import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import type { City } from './cities.js';
import { CLI, hyperpath, median, ROUNDS, report } from './measure.js';

const TRIPS = 1_000_000;
const SAMPLE: string = fileURLToPath(new URL('../../data/sample/', import.meta.url));
const BROWSER: string | undefined =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Runs in the page: commits the headway that was typed, and notes when the figures and then the map are no longer busy. */
const TIME_AN_EDIT = `new Promise((done) => {
  const [main, map] = [document.querySelector('main'), document.querySelector('.map')];
  const start = performance.now();
  let figures;
  new MutationObserver((_, observer) => {
    if (main.ariaBusy === 'true') return;
    figures ??= performance.now() - start;
    if (map.ariaBusy === 'true') return;
    observer.disconnect();
    done([figures / 1000, (performance.now() - start) / 1000]);
  }).observe(main, { subtree: true, attributeFilter: ['aria-busy'] });
  document.activeElement.blur();
})`;

/** Gives the busiest route another headway each time. The first edit is left out, since it fills caches. */
async function timeEdits(page: Page): Promise<[figures: number, map: number][]> {
  await page.locator('.results button.route').first().click();
  const times: [number, number][] = [];
  for (let round = 0; round <= ROUNDS + 2; round++) {
    await page.locator('.map[aria-busy=false]').waitFor();
    await page.getByLabel('Headway').fill(String(7.5 + round));
    await page.waitForTimeout(1000);
    times.push(await page.evaluate(TIME_AN_EDIT));
  }
  return times.slice(1);
}

async function benchOn(name: string, folder: string, given: string[]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const flags = [...given, '--db', join(folder, 'workbench.db')];
  hyperpath('run', ...flags);
  const variant = ['--set', 'variants.v.edits=[{scaleHeadway: {factor: 0.9}}]', '--set', 'skims=false', '--only', 'v'];
  const stored = hyperpath('run', ...flags, ...variant).seconds;
  const start = performance.now();
  const server = spawn(process.execPath, [CLI, 'serve', ...flags], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'exit');
  const [url] = await Promise.race([once(server.stdout, 'data'), ended]);
  report(`${name}: until the address is printed`, `${((performance.now() - start) / 1000).toFixed(2)} s`);
  const browser = await chromium.launch({ executablePath: BROWSER, args: ['--enable-unsafe-swiftshader'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(120_000);
    await page.goto(String(url));
    const times = await timeEdits(page);
    for (const [at, label] of ['From an edit to the figures', 'From an edit to the redrawn map'].entries()) {
      const seconds = times.map((each) => each[at]);
      const range = `${Math.min(...seconds).toFixed(2)} to ${Math.max(...seconds).toFixed(2)}`;
      report(
        label,
        `${median(seconds).toFixed(2)} s (${range}); ${(median(seconds) / stored).toFixed(2)}× \`run\` of a variant`,
      );
    }
  } finally {
    await browser.close();
    server.kill();
    await ended;
  }
}

/** The real page in Chromium, which without a graphics card draws the map on the cores that also assign. */
export async function benchWorkbench(city: City): Promise<void> {
  if (!BROWSER) return report('The workbench', 'not measured, since no Chromium was found');
  const sample = ['--feed', join(SAMPLE, 'feed'), '--zones', join(SAMPLE, 'zones.csv')];
  await benchOn('Sample city', join(city.folder, 'sample'), [...sample, '--demand', join(SAMPLE, 'demand.csv')]);
  const flags = ['--feed', city.feed, '--zones', city.zones, '--date', city.date];
  await benchOn(city.name, join(city.folder, 'workbench'), [...flags, '--set', `demand.gravity.trips=${TRIPS}`]);
}
