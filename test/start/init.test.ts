import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { initScenario, inspectFeeds, readScenario, run } from '../../src/index.js';
import { hyperpath } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { writeFiles } from '../support/scratch.js';
import { FOUR_LINES, type Town, townOf } from '../support/town.js';

const RARE = 'R at 07:00 08:00 block=b: A 0, B 10\nS at 07:12 08:12 block=b: B 0, C 10';
const ONE_POSITION: Town = { stops: { A: 0, P: [2000, 'S'], Q: [2000, 'S'], S: 2000, B: 4000 } };

test.each([
  ['frequent lines', FOUR_LINES, {}, {}],
  [
    'rare vehicles that run on',
    RARE,
    {},
    {
      'network.staySeated': true,
      'cost.longHeadway': { aboveMinutes: 15, slope: 0.4 },
      'network.timedTransfers': true,
    },
  ],
  ['an evening service', 'N at 22:00 22:20 22:40 23:00 23:20: A 0, B 10', {}, { period: '22:00-24:00' }],
  ['a ring with no blocks to ride through on', 'R every 10: A 0, B 5, C 9, A 15', {}, {}],
  [
    'platforms in one spot',
    'R every 5: A 0, P 5\nT every 5: Q 0, B 5',
    ONE_POSITION,
    { 'network.minTransferMinutes': 2 },
  ],
])('inspect suggests what suits %s', async (_, timetable, town, expected) => {
  const { suggestions } = await inspectFeeds(townOf(timetable, 'A B 1', town).scenario);
  expect(Object.fromEntries(suggestions.map(({ key, value }) => [key, value]))).toEqual(expected);
});

test('inspect leads to init, and init to a run and to a what-if', async () => {
  const { folder } = townOf(RARE, 'A C 1');
  const { stdout } = hyperpath(folder, 'inspect', 'feed');
  expect(stdout).toMatch(/Suggested settings:\n.*\n {2}hyperpath init feed\n$/s);
  const flags = [...stdout.matchAll(/--set '?(.*?)'?\n/g)].map((match) => match[1]);
  expect(hyperpath(folder, 'init', 'feed').stdout).toContain('hyperpath run scenario.yaml');

  const file = join(folder, 'scenario.yaml');
  const text = readFileSync(file, 'utf8');
  expect(text).toContain('feeds: [ feed ]');
  expect(text.split('\n').length).toBeLessThan(40);
  const [written, suggested] = [await readScenario(file), await readScenario({}, flags)];
  expect([written.network, written.cost]).toEqual([suggested.network, suggested.cost]);

  writeFiles(folder, { 'scenario.yaml': text.replace(/^# (?=variants:| )/gm, '') });
  const { runs } = await run(await readScenario(file, [['db', join(folder, 'a.db')]]));
  expect(runs).toMatchObject([{ name: 'base', synthetic: true }, { name: 'more-service' }]);
  expect(runs[1].totals.waitMinutes).toBeLessThan(runs[0].totals.waitMinutes);
  expect(existsSync(String(runs[0].report))).toBe(true);
});

test('init scales counts to the period, and makes the demand from them', async () => {
  const { folder } = townOf(RARE, 'A C 1');
  writeFiles(folder, { 'day.csv': 'stop_id,boardings\nA,500\n' });
  const init = (...flags: string[]) => hyperpath(folder, 'init', 'feed', ...flags);
  expect(init('--scale', '0.2')).toMatchObject({ status: 2, stderr: expect.stringContaining('Add --counts') });
  expect(init('--counts', 'day.csv', '--scale', 'half')).toMatchObject({ status: 2 });
  expect(init('--counts', 'day.csv', '--scale', '0.2').status).toBe(0);
  const { runs } = await run(await readScenario(join(folder, 'scenario.yaml'), [['db', join(folder, 'a.db')]]));
  expect(runs[0].counts?.[0]).toMatchObject({ observed: 100, modelled: expect.closeTo(100, 0) });
});

test('init refuses counts that a run would, and takes the flags that mend them', async () => {
  const { folder } = townOf(RARE, 'A C 1');
  writeFiles(folder, { 'ons.csv': 'routeNum,stopId,band,tripOns,dailyOns\nR,A,AM,1,30\nR,A,PM,2,70\n' });
  const init = (...flags: string[]) => hyperpath(folder, 'init', 'feed', '--counts', 'ons.csv', ...flags);
  expect(init()).toMatchObject({ status: 2, stderr: expect.stringContaining('--column') });
  expect(init('--column', 'dailyOns', '--filter', 'band=AM').status).toBe(0);
  const db = join(folder, 'a.db');
  await run(await readScenario(join(folder, 'scenario.yaml'), [['db', db]]));
  expect(rowsIn(db, 'SELECT route_id, stop_id, observed FROM count_comparison')).toEqual([['R', 'A', 30]]);
});

test('what init is told wins, and its paths start from the scenario', async () => {
  const { folder, scenario } = townOf(RARE, 'A C 7');
  const out = join(folder, 'study #1/s.yaml');
  const overrides = [`demand.file=${scenario.demand}`, 'network.staySeated=false'];
  expect(await initScenario(scenario.feeds, { out, overrides: [...overrides, ['name', 'a: b']] })).toMatchObject({
    synthetic: false,
  });
  expect(readFileSync(out, 'utf8')).toContain('file: ../demand.csv');
  const written = await readScenario(out);
  expect(written).toMatchObject({ name: 'a: b', network: { staySeated: false }, demand: { file: scenario.demand } });
  expect(written.demand.gravity).toBeUndefined();

  await expect(initScenario(scenario.feeds, { out })).rejects.toThrow(/exists already.\n.*--force/);
  const again = (...more: string[]) => initScenario(scenario.feeds, { out, force: true, overrides: more });
  await expect(again('zones=missing.csv')).rejects.toThrow(/missing.csv: There is no such file/);
  await expect(again('date=2030-01-01')).rejects.toThrow(/Nothing runs on 2030-01-01/);
  expect(await readScenario(out)).toEqual(written);
});
