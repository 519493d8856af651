import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { accessibility, compare, run, scenarioAccessibility, travelTimes, writeSkims } from '../../src/index.js';
import { greatCircleMeters } from '../../src/model/geography.js';
import { ReachTally } from '../../src/planning/accessibility/reach.js';
import { WalkTimes } from '../../src/planning/accessibility/walk-times.js';
import { BANKS, streetTown } from '../streets/support.js';
import { hyperpath } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';
import { DATE, resultOf, townOf } from '../support/town.js';

/** With a wait of 5, zone 1 reaches zone 2 in 15 minutes and zone 3 in 35. Zone 2 reaches zone 3 in 25. */
function corridor(demand?: string) {
  const town = streetTown({
    streets: BANKS,
    timetable: 'R every 10: A 0, B 10, C 30',
    stops: { A: [0, 0], B: [0, 5000], C: [0, 15_000] },
    zones: { 1: [0, 0, 10, 100], 2: [0, 5000, 100, 300], 3: [0, 15_000, 1000, 0] },
    demand,
  });
  return { ...town, scenario: { ...town.scenario, network: {}, accessibility: { minutes: [30, 15] } } };
}

const SLOWER = { slower: { edits: [{ setHeadway: { route: 'R', minutes: 30 } }] } };
const reachedIn = (db: string, minutes: number) =>
  rowsIn(db, `SELECT reached FROM zone_accessibility WHERE minutes = ${minutes} ORDER BY run_id, zone_id`).flat();

test('a zone reaches itself and what lies within the time, and a group has the mean of its people', async () => {
  const { scenario, db } = corridor();
  const { runs } = await run(scenario);
  expect([reachedIn(db, 15), reachedIn(db, 30)]).toEqual([
    [110, 100, 1000],
    [110, 1100, 1000],
  ]);
  const groups = 'SELECT group_name, opportunity, people, reached FROM group_accessibility WHERE minutes = 30';
  expect(rowsIn(db, groups)).toEqual([['population', 'jobs', 400, 852.5]]);
  expect(runs[0].accessibility?.measures[1]).toMatchObject({ minutes: 30, total: 1110, groups: [{ reached: 852.5 }] });
});

test('it is added to a stored run, reused, and replaced by other settings', async () => {
  const { scenario, db } = corridor('1 2 5');
  await run({ ...scenario, accessibility: null });
  expect((await accessibility(db, { minutes: [35] })).reused).toBe(false);
  expect((await accessibility(db)).reused).toBe(true);
  expect(reachedIn(db, 35)).toEqual([1110, 1100, 1000]);
  await accessibility(db, { opportunities: ['Population'] });
  expect(reachedIn(db, 35)).toEqual([400, 300, 0]);
});

test('the walk counts where it is quicker, and goes round by the streets', async () => {
  const zones = { 1: [0, 0, 1, 1], along: [-900, 0, 10], across: [0, 200, 100] };
  const stops = { A: [2000, 0], B: [2000, 9000] } as const;
  const { scenario, db } = streetTown({ streets: BANKS, timetable: 'R every 10: A 0, B 10', stops, zones });
  const variants = { straight: { network: { streets: null } } };
  const { runs } = await run({ ...scenario, variants, accessibility: { minutes: [12, 80] } });
  const ofFirst = "SELECT reached FROM zone_accessibility WHERE zone_id = '1' ORDER BY run_id, minutes";
  expect(rowsIn(db, ofFirst).flat()).toEqual([11, 111, 101, 111]);
  expect(runs[0].notices.find(({ code }) => code === 'accessibility_cell_blank')?.count).toBe(2);
});

test('on the sample city it agrees with the skims of all pairs, for a class and at equilibrium', async () => {
  const folder = scratch();
  const [db, sample] = [join(folder, 'city.db'), (name: string) => resolve('data/sample', name)];
  await run({
    db,
    feeds: [sample('feed')],
    date: DATE,
    zones: sample('zones.csv'),
    demand: sample('demand.csv'),
    congestion: { model: 'crowded', maxIterations: 3 },
    classes: { all: {}, byBus: { modes: ['bus'], demand: { scale: 0.1 } } },
    accessibility: { minutes: [40], class: 'byBus' },
  });
  const matrices = ['IVT', 'IWAIT', 'XWAIT', 'WACC', 'WAUX', 'WEGR'];
  await writeSkims(db, join(folder, 'skims.csv'), { class: 'byBus', matrices, missing: 999 });
  const rowsOf = (file: string) =>
    readFileSync(file, 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((row) => row.split(','));
  const zones = new Map(
    rowsOf(sample('zones.csv')).map(([id, , lat, lon, , jobs]) => [
      id,
      { lat: +lat, lon: +lon, jobs: +jobs, reached: 0 },
    ]),
  );
  for (const [origin, destination, ...parts] of rowsOf(join(folder, 'skims.csv'))) {
    const [from, to] = [zones.get(origin), zones.get(destination)];
    const minutes = Math.min(
      parts.reduce((sum, part) => sum + Number(part), 0),
      (greatCircleMeters(from, to) * 1.3) / 80,
    );
    if (minutes <= 40) from.reached += to.jobs;
  }
  const stored = rowsIn(db, "SELECT zone_id, reached FROM zone_accessibility WHERE class = 'byBus'");
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries([...zones].map(([id, { reached }]) => [id, reached])));
});

test('the order in which destinations come changes no digit', () => {
  const values = Float64Array.of(0.1, 0.2, 0.3, 1e-9, 77.7);
  const zones = Array.from(values, () => ({ lat: null, lon: null }));
  const inOrder = (order: number[]) => {
    const tally = new ReachTally(
      [{ name: 'jobs', values }],
      [10],
      new WalkTimes(zones, { walkSpeedKmh: 5, detour: 1 }, null),
    );
    for (const destination of order)
      tally.add(
        destination,
        values.map(() => 1),
      );
    return tally.finish()[0].reached[0];
  };
  expect(
    new Set(
      [
        [0, 1, 2, 3, 4],
        [4, 3, 2, 1, 0],
        [2, 1, 3, 0, 4],
      ].map(inOrder),
    ).size,
  ).toBe(1);
  expect(inOrder([0, 1, 2, 3, 4])).toBeCloseTo(78.300000001, 11);
});

test('who gains and who loses is given by zone and by group, and a check bounds the loss', async () => {
  const { scenario, db } = corridor();
  const checked = (maxAccessibilityLossPercent: number) =>
    run({ ...scenario, variants: SLOWER, checks: { maxAccessibilityLossPercent } }, { only: ['slower'] });
  const { runs } = await checked(87);
  expect(runs.map(({ name, passed }) => [name, passed])).toEqual([
    ['base', true],
    ['slower', false],
  ]);
  expect(runs[1].checks[0].value).toBeCloseTo((100 * 750) / 852.5);
  expect((await checked(88)).passed).toBe(true);

  const { accessibility: change } = await compare(db, 'base', 'slower');
  expect(change?.groups[1]).toMatchObject({ minutes: 30, a: 852.5, b: 102.5, peopleLosing: 300, peopleGaining: 0 });
  expect(change?.zones.map(({ zoneId, minutes, change }) => [zoneId, minutes, change])).toEqual([
    ['2', 30, -1000],
    ['1', 15, -100],
  ]);
  const backwards = `SELECT people_gaining FROM compare_group_accessibility WHERE run_name_a = 'slower' AND run_name_b = 'base' ORDER BY minutes`;
  expect(rowsIn(db, backwards).flat()).toEqual([100, 300]);
});

test('the base is judged against its last passing run', async () => {
  const { scenario, folder } = corridor();
  const night = async () => (await run({ ...scenario, checks: { maxAccessibilityLossPercent: 5 } })).passed;
  expect(await night()).toBe(true);
  const frequencies = join(folder, 'feed/frequencies.txt');
  writeFileSync(frequencies, readFileSync(frequencies, 'utf8').replace(',600', ',1800'));
  expect([await night(), await night()]).toEqual([false, false]);
});

test('a scenario’s demand is not read for its accessibility, and its runs keep their names', async () => {
  const { scenario } = corridor();
  const { runs } = await scenarioAccessibility(
    { ...scenario, demand: 'missing.csv', variants: SLOWER },
    { minutes: [35] },
  );
  expect(runs.map((each) => [each.name, each.accessibility?.measures[0].groups[0].reached])).toEqual([
    ['accessibility', 1102.5],
    ['accessibility-slower', 852.5],
  ]);
});

test('periods and classes with no demand are not said to repeat their trips', async () => {
  const layers = { periods: { am: '07:00-08:00', later: '08:00-09:00' }, classes: { young: {}, old: {} } };
  const { runs } = await run({ ...corridor().scenario, ...layers });
  expect(runs.map(({ notices }) => notices.some(({ code }) => code === 'demand_repeated'))).toEqual([false, false]);
});

test('the command measures a variant that turns accessibility off, and warns that it left out crowding', async () => {
  const variants = { off: { accessibility: null }, crowded: { congestion: { model: 'crowded' } } } as const;
  const { runs } = await scenarioAccessibility({ ...corridor('1 2 5').scenario, variants }, { minutes: [35] });
  const isWarned = ({ notices }) => notices.some(({ code }) => code === 'accessibility_uncrowded');
  expect(runs.map((each) => [each.variant, each.accessibility?.measures[0].groups[0].reached, isWarned(each)])).toEqual(
    [
      ['base', 1102.5, false],
      ['off', 1102.5, false],
      ['crowded', 1102.5, true],
    ],
  );
});

test.each([
  ['tastes', { cost: { spread: 0.3, draws: 4 } }],
  ['a countdown', { cost: { information: 'countdown' } }],
  ['a clock', { cost: { information: 'elapsed' } }],
  ['timed transfers', { network: { timedTransfers: true, minTransferMinutes: 1 } }],
  ['fares', { fares: [{ route: 'Q', first: 1 }], cost: { valueOfTimePerHour: 10 } }],
])('with %s, a pair’s time is that of its assigned riders', async (_, settings) => {
  const { scenario } = townOf(
    'R at 07:00 08:00: A 0, H 10\nS at 07:12 08:12 09:12: H 0, B 10\nQ every 60: A 0, B 24',
    'A B 60',
  );
  const { rideMinutes, waitMinutes, walkMinutes } = await resultOf({ ...scenario, ...settings });
  const { zones } = await travelTimes(scenario.db, { from: 'A' });
  expect(zones.find(({ id }) => id === 'B')?.minutes).toBeCloseTo((rideMinutes + waitMinutes + walkMinutes) / 60, 3);
});

test('the zones layer of an export has what each zone reaches', async () => {
  const { scenario, db, folder } = corridor();
  await run(scenario);
  hyperpath(folder, 'export', 'zones', '--db', db, '--out', 'zones.geojson');
  const { features } = JSON.parse(readFileSync(join(folder, 'zones.geojson'), 'utf8'));
  expect(features[1].properties).toMatchObject({
    zone_id: '2',
    jobs_within_15_minutes: 100,
    jobs_within_30_minutes: 1100,
  });
});

test.each([
  [{ accessibility: { opportunities: ['job'] } }, /no column of numbers called "job"[\s\S]*Did you mean "jobs"/],
  [{ zones: undefined }, /Give a zones file/],
  [{ accessibility: { class: 'old' } }, /no class "old"/],
  [{ accessibility: { minutes: [0] } }, /minutes/],
  [{ accessibility: { groups: [] }, checks: { maxAccessibilityLossPercent: 1 } }, /no group of people/],
])('%j is refused', async (settings, message) => {
  const error = await run({ ...corridor().scenario, ...settings }).catch((thrown) => thrown);
  expect(`${error.message} ${error.remedy}`).toMatch(message);
});

test('a cell that is no number is refused by its line', async () => {
  const { scenario } = corridor();
  writeFileSync(scenario.zones, readFileSync(scenario.zones, 'utf8').replace(',100,300', ',about 100,300'));
  await expect(run(scenario)).rejects.toThrow(/zones.csv, line 3: The column "jobs" has a cell/);
});

test('travel times from a zone or a stop are the same times, with the way that each is reached', async () => {
  const { scenario, db, folder } = corridor();
  await run(scenario);
  for (const from of ['2', 'Stop B']) {
    const { zones } = await travelTimes(db, { from, out: join(folder, 'times.geojson') });
    expect(zones.map(({ id, by, minutes }) => [id, by, Number(minutes?.toFixed(2))])).toEqual([
      ['2', 'walk', 0],
      ['3', 'transit', 25],
      ['1', 'walk', 81.25],
    ]);
  }
  const { features } = JSON.parse(readFileSync(join(folder, 'times.geojson'), 'utf8'));
  expect(features[1]).toMatchObject({ properties: { id: '3', minutes: 25 }, geometry: { type: 'MultiPolygon' } });
});

test('the commands print the figures, and say that times are means', () => {
  const { folder } = corridor();
  const made = hyperpath(
    folder,
    'accessibility',
    '--feed',
    'feed',
    '--zones',
    'zones.csv',
    '--date',
    DATE,
    '--minutes',
    '30',
  );
  expect(made.stdout).toMatch(/base +jobs +30 +population +853 +76.8%[\s\S]*means over the period/);
  const flags = ['--feed', 'feed', '--zones', 'zones.csv', '--date', DATE, '--set', 'accessibility.minutes=[15, 30]'];
  expect(hyperpath(folder, 'run', ...flags).stdout).toMatch(
    /09:00.*\n +Notices[\s\S]*FROM group_accessibility[\s\S]*jobs +15 +population +103 /,
  );
  expect(hyperpath(folder, 'explain', '--from', '1').stdout).toMatch(/within 15 +2 [\s\S]*within 45 +3 /);
  expect(hyperpath(folder, 'explain', '--from', '1', '--verify')).toMatchObject({ status: 2 });
});
