import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadLoadedNetwork } from '../../src/db/report/network.js';
import { reading } from '../../src/db/store.js';
import { readScenario, run, travelTimes, writeReport } from '../../src/index.js';
import { insideTest } from '../../src/model/outline.js';
import { percent } from '../../src/report/browser/numbers.js';
import { cellsAround } from '../../src/report/geometry/zone-cells.js';
import { renderStrategyPage } from '../../src/report/pages.js';
import { outlined } from '../../src/workflows/report/zone-maps.js';
import { rowsIn } from '../support/database.js';
import { assigned } from '../support/town.js';
import { browserPath, cellsOf, mapIsDrawn, numberIn, pixelsOf, pointOf, useBrowser } from './browser.js';
import { SAMPLE, workplace } from './support.js';

const { path, db } = workplace();

test.each([
  [338 / 1e6, 1, '0.03%'],
  [338 / 1e6, 0, '0.03%'],
  [1 - 338 / 1e6, 1, '99.97%'],
  [1e-6, 0, '<0.01%'],
  [0, 1, '0.0%'],
  [1 - 1e-15, 0, '100%'],
  [1.002, 0, '100%'],
])('a share of %d with %d decimals reads %s', (share, digits, text) => {
  expect(percent(share, digits)).toBe(text);
});

test('the cells of a square grid are its squares, and a lone zone stays small', () => {
  const points = [...Array.from({ length: 25 }, (_, at) => [1000 * (at % 5), 1000 * Math.floor(at / 5)]), [20_000, 0]];
  const areas = cellsAround(points).map((ring) =>
    ring.reduce((sum, [x, y], at) => sum + (ring.at(at - 1)[0] * y - x * ring.at(at - 1)[1]) / 2e6, 0),
  );
  expect(areas[12]).toBeCloseTo(1, 6);
  expect(areas[25]).toBeLessThan(5);
});

test('a zone is shaded on its own polygon, or on its hexagon if its id is an H3 index', async () => {
  const zone = { id: '8928308280fffff', name: null, at: [-122.41846, 37.7767] as [number, number] };
  const [{ outline: hexagon }] = await outlined([zone], new Map());
  expect([hexagon[0][0].length, insideTest(hexagon)({ lon: zone.at[0], lat: zone.at[1] })]).toEqual([7, true]);
  const own = [
    [
      [
        [-122.5, 37.7],
        [-122.4, 37.7],
        [-122.4, 37.8],
        [-122.5, 37.7],
      ],
    ],
  ];
  expect((await outlined([zone], new Map([[zone.id, own]])))[0].outline).toEqual(own);
});

test('the riders of a timed transfer alight and board in a load profile', async () => {
  const timetable = 'R at 07:00 08:00: A 0, H 10\nS at 07:12 08:12 09:12: H 0, B 10';
  const result = await assigned(timetable, 'A B 10', { network: { timedTransfers: true } });
  expect(result.value("SELECT total(volume) FROM link_volumes JOIN links USING (link_id) WHERE kind = 'timed'")).toBe(
    10,
  );
  const key = { run_id: result.runId, network_id: result.networkId };
  const { lines } = await reading(result.db, (store) => loadLoadedNetwork(store, key));
  for (const line of lines)
    expect([line.boardings, line.alightings]).toEqual([
      [10, 0],
      [0, 10],
    ]);
});

describe.skipIf(!browserPath)('maps of zones', () => {
  const open = useBrowser();
  const [MOST, GREAT_LOSS, RIVER] = ['#30559f', '#8a3200', '#c2dcf0'];

  beforeAll(async () => {
    await run(await readScenario(join(SAMPLE, 'access.yaml'), [['db', db]]));
  });

  test('accessibility is shaded, with the stored figures, the river and the credit for its streets', async () => {
    await writeReport(db, path('reach.html'), { run: 'base' });
    const { page, problems } = await open(path('reach.html'));
    const stored = (view: string, where: string) =>
      Math.round(Number(rowsIn(db, `SELECT reached FROM ${view} WHERE run_name = 'base' AND ${where}`)[0][0]));
    const headline = async () => numberIn(await page.locator('.key-figure strong').innerText());
    expect(await headline()).toBe(stored('group_accessibility', "group_name = 'population' AND minutes = 45"));
    expect(await page.locator('#accessibility').innerText()).toMatch(
      /OpenStreetMap contributors[\s\S]*means over the period/,
    );
    expect(await pixelsOf(page, RIVER)).toBeGreaterThan(500);

    await page.getByRole('button', { name: '30 min' }).click();
    await mapIsDrawn(page);
    expect(await headline()).toBe(stored('group_accessibility', "group_name = 'population' AND minutes = 30"));
    await page.mouse.move(...(await pointOf(page, '#fbf3cf')));
    const name = await page.locator('.tip strong').innerText();
    expect(numberIn((await cellsOf(page, '.tip'))[0][1])).toBe(
      stored('zone_accessibility', `zone_name = '${name}' AND minutes = 30`),
    );
    expect([(await pixelsOf(page, MOST)) > 0, problems]).toEqual([true, []]);
  });

  test('a comparison shades who loses, and gives each group’s change', async () => {
    await writeReport(db, path('change.html'), { compare: ['base', 'shift-buses'] });
    const { page, problems } = await open(path('change.html'));
    const change = `SELECT reached_a, reached_b FROM compare_group_accessibility
      WHERE run_name_a = 'base' AND run_name_b = 'shift-buses' AND minutes = 45 AND group_name = 'no_car'`;
    const row = (await cellsOf(page, '#accessibility .table')).find(([group]) => group === 'no car');
    expect(row?.slice(1, 3).map(numberIn)).toEqual(rowsIn(db, change)[0].map(Math.round));
    expect([(await pixelsOf(page, GREAT_LOSS)) > 0, problems]).toEqual([true, []]);
  });

  test('travel times are drawn from a place', async () => {
    const { zones } = await travelTimes(db, { run: 'base', from: 'Ropewalk', out: path('times.html') });
    const { page, problems } = await open(path('times.html'));
    await page.mouse.move(...(await pointOf(page, '#f9ad6b')));
    const name = await page.locator('.tip strong').innerText();
    const shown = numberIn((await cellsOf(page, '.tip'))[0][1]);
    expect(zones.filter((zone) => zone.name === name).map(({ minutes }) => Number(minutes?.toFixed(1)))).toContain(
      shown,
    );
    expect(problems).toEqual([]);
  });

  test('an arrow between right-to-left names still points from the first to the second', async () => {
    const properties = { kind: 'ride', probability: 1, minutes: 5, fromName: 'חיפה', toName: 'עכו' } as const;
    const geometry = {
      type: 'LineString' as const,
      coordinates: [
        [35, 32.8],
        [35.1, 32.9],
      ],
    };
    writeFileSync(
      path('arrow.html'),
      renderStrategyPage('Haifa', { type: 'FeatureCollection', features: [{ type: 'Feature', geometry, properties }] }),
    );
    const { page } = await open(path('arrow.html'));
    const lefts = await page.locator('#legs .route > :last-child').evaluate(({ firstChild: text }) =>
      ['ח', '→', 'ע'].map((letter) => {
        const range = new Range();
        range.setStart(text, text.textContent.indexOf(letter));
        range.setEnd(text, text.textContent.indexOf(letter) + 1);
        return range.getBoundingClientRect().left;
      }),
    );
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
  });
});
