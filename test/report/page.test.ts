import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { query } from '../../src/index.js';
import { browserPath, cellsOf, mapIsDrawn, NO_BROWSER, numberIn, pixelsOf, useBrowser } from './browser.js';
import { SAMPLE, workplace } from './support.js';

const { db, path, hyperpath } = workplace();

test('there is a browser to open the report in', (context) => {
  if (!browserPath && !process.env.CI) {
    console.warn(NO_BROWSER);
    context.skip(NO_BROWSER);
  }
  expect(browserPath, NO_BROWSER).toBeDefined();
});

/** A load of nearly 100% is shown with a decimal. */
const wholeNumberIn = (text: string) => Math.round(numberIn(text));

describe.skipIf(!browserPath)("the sample city's report", () => {
  const open = useBrowser();
  let page: Page;
  let problems: string[];

  beforeAll(async () => {
    hyperpath('run', join(SAMPLE, 'scenario.yaml'), '--db', db);

    hyperpath('report');
    ({ page, problems } = await open(path('report.html')));
  });

  const rowsOf = async (sql: string) => (await query(db, sql)).map(Object.values);
  const figuresIn = async (selector: string) =>
    (await page.locator(`${selector} dt + dd`).allTextContents()).map(numberIn);

  test('headline figures are those of the database', async () => {
    expect([await figuresIn('.headlines')]).toEqual(
      await rowsOf(`select round(trips_assigned), round(boardings), round(passenger_km),
        round((ride_minutes + wait_minutes + walk_minutes) / trips_assigned, 1),
        (select count(*) from segment_volumes where load_factor > 1), round(trips_unassigned) from run_summary`),
    );
    expect(await page.locator('.caution').count()).toBe(0);
  });

  test('the map draws the modes, and then the load factors', async () => {
    const [metro, overfull] = ['#0072b2', '#d55e00'];
    expect(await pixelsOf(page, metro)).toBeGreaterThan(2000);
    expect(await pixelsOf(page, overfull)).toBe(0);
    await page.getByRole('button', { name: 'Load factor' }).click();
    await mapIsDrawn(page);
    expect(await pixelsOf(page, metro)).toBe(0);
    expect(await pixelsOf(page, overfull)).toBeGreaterThan(50);
  });

  test('routes can be sorted and searched', async () => {
    const shown = async () => (await cellsOf(page, '#routes')).map((cells) => cells.slice(1).map(wholeNumberIn));
    const routes = 'select round(boardings), round(100 * max_load_factor) from route_volumes';
    expect(await shown()).toEqual(await rowsOf(`${routes} order by boardings desc`));
    await page.getByRole('button', { name: 'Peak load' }).click();
    await page.getByLabel('Search routes').fill('TRAM');
    expect(await shown()).toEqual(await rowsOf(`${routes} where mode = 'tram' order by max_load_factor desc`));
  });

  test('a route picked by keyboard shows its profile, short workings included', async () => {
    await page.getByLabel('Search routes').fill('airport');
    await page.locator('#routes button.route').press('Enter');
    await page.getByLabel('Direction and pattern').selectOption('Hazelhurst → Airport (10 stops)');
    const calls = (await cellsOf(page, '.profile')).slice(0, -1);
    const expected = await rowsOf(`select stop_name, sum(boardings), sum(alightings), sum(departing_volume),
        100 * sum(departing_volume) / sum(capacity)
      from call_volumes c left join segment_volumes using (line_id, sequence)
      where c.route_id = 'M1' and c.direction_id = 0 and stop_name != 'Airport' group by stop_id`);
    expect(calls).toHaveLength(expected.length);
    for (const [name, on, off, , load, full] of calls) {
      const figures = expected.find((row) => row[0] === name)?.slice(1) ?? [];
      expect([on, off, load, full].map(numberIn)).toEqual(figures.map((value) => expect.closeTo(value, -0.01)));
    }
    await page.keyboard.press('Escape');
    expect(await page.evaluate('document.activeElement.title')).toBe('Hazelhurst - Airport');
  });

  test('the tables under the map agree with their views', async () => {
    const top = async (card: string, column: number) =>
      (await cellsOf(page, card)).map((cells) => [wholeNumberIn(cells[column])]);
    const largest = (value: string, source: string) =>
      rowsOf(`select round(${value}) from ${source} order by 1 desc limit 8`);
    expect(await top('#one-more-vehicle', 2)).toEqual(await largest('minutes_saved_per_added_trip', 'line_exposure'));
    expect(await top('#fullest', 3)).toEqual(await largest('100 * max_load_factor', 'line_volumes'));
    expect(await top('#stops', 1)).toEqual(await largest('sum(boardings)', 'stop_volumes group by stop_name'));
    expect((await top('#unassigned', 1))[0]).toEqual(
      (await largest('sum(trips)', 'unassigned_demand group by origin'))[0],
    );
    expect([await page.locator('.notice').count()]).toEqual((await rowsOf('select count(*) from run_notices'))[0]);
  });

  test('counts show their statistics and one point each', async () => {
    await page.getByRole('button', { name: 'Route boardings' }).click();
    const [fit] =
      await rowsOf(`select matched, round(percent_difference, 1), round(percent_rmse, 1), round(r_squared, 3),
      round(percent_within_15, 1), round(percent_within_25, 1), round(percent_hourly_geh_under_5, 1)
      from count_summary where kind = 'route'`);
    expect(await figuresIn('#counts')).toEqual(fit);
    expect(await page.locator('#counts circle').count()).toBe(fit[0]);
  });

  test('it fits a phone', async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  });

  test('it raised no error, asked for nothing, and tells of no folder', () => {
    expect(problems).toEqual([]);
    const html = readFileSync(path('report.html'), 'utf8');
    expect(html.includes(SAMPLE)).toBe(false);
    expect(html.includes('MapLibre contributors')).toBe(true);
  });
});
