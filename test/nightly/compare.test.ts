import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, query, readScenario, run } from '../../src/index.js';
import { hyperpath, inFolder, ROOT, town, townFeed } from './support.js';

const CLOSED = `variants:
  closed:
    edits:
      - closeStretch: { from: B, to: D }
      - scaleSpeed: { route: 01, factor: 5 }
  fast: { edits: [{ scaleSpeed: { route: 01, factor: 2 } }] }
`;

test('trips that lose their path are counted apart, and are no saving', async () => {
  const { play, db, sql, folder } = town();
  await play(CLOSED);
  const { riders, origins, segments, routes } = await compare(db, 'base', 'closed');
  expect(riders).toEqual({
    tripsCompared: 110,
    minutesWon: 40,
    minutesLost: 6000,
    tripsLostPath: 20,
    tripsGainedPath: 0,
    tripsUnmatched: 0,
  });
  expect(origins[0]).toMatchObject({ origin: 'C', originName: 'Castle', tripsLostPath: 20, minutesWon: 0 });
  expect(segments.find((each) => each.fromStopId === 'C' && each.toStopId === 'D')).toMatchObject({
    status: 'removed',
    volume: { a: 120, b: 0, change: -120 },
  });
  expect(routes.map((each) => [each.routeId, each.boardings.change])).toEqual([
    ['01', -120],
    ['2', 100],
  ]);
  expect((await compare(db, 'closed', 'base')).riders).toMatchObject({
    minutesWon: 6000,
    tripsGainedPath: 20,
    tripsLostPath: 0,
  });
  expect(
    sql(
      "SELECT run_name_b, trips_unassigned_change, cost_minutes_change FROM compare_totals WHERE run_name_a = 'base' AND run_id_b > 1 ORDER BY 1",
    ),
  ).toEqual([
    ['closed', 20, null],
    ['fast', 0, -1125],
  ]);
  const { stdout } = await hyperpath(folder, ['compare', 'base', 'closed', '--db', db]).ended;
  expect(stdout).toContain('PATH LOST for 20 trips (15.4% of all)');
  expect(stdout).toContain('40 minutes won and 6,000 lost, a net loss of 5,960');
  expect(stdout).toMatch(/Castle +Docks +120 +0 +-120 +-100% +removed/);
});

test.each([true, false])('two editions of a feed match by ids, with skims %s', async (skims) => {
  const next = townFeed({ metroHeadway: 300 });
  next['stops.txt'] = next['stops.txt'].replace('\nC,', '\nC2,');
  next['stop_times.txt'] = next['stop_times.txt'].replaceAll(',C,', ',C2,');
  const { play, db, folder, sql } = town(inFolder('town-2027', next));
  await play('', [`skims=${skims}`]);
  await play('', [`skims=${skims}`, `feeds=${join(folder, 'town-2027')}`, 'demand.unknownZones=skip']);
  const { routes, stops, riders } = await compare(db, 1, 'base');
  expect(routes.map((each) => [each.feed, each.routeId, each.status])).toEqual([
    ['town-2027', '01', 'both'],
    ['town-2027', '2', 'both'],
  ]);
  expect(stops.filter((each) => each.status !== 'both').map((each) => [each.stopId, each.status])).toEqual([
    ['C', 'removed'],
    ['C2', 'added'],
  ]);
  expect(riders).toMatchObject({ minutesWon: 550, tripsLostPath: 20 });
  expect(
    sql('SELECT origin, minutes_won, trips_lost_path FROM compare_origins WHERE run_id_a = 1 AND run_id_b = 2'),
  ).toEqual(
    skims
      ? [
          ['A', 550, 0],
          ['C', 0, 20],
        ]
      : [],
  );
  expect(sql("SELECT DISTINCT run_id_a FROM compare_routes WHERE run_name_a = 'base'")).toEqual([[2]]);
});

test('on the sample city, the view and the command agree for every origin', async () => {
  const { db } = town();
  const overrides = [
    `db=${db}`,
    'variants.metro-works.demand.scale=1.1',
    'variants.metro-works.congestion={ model: crowded, maxIterations: 2 }',
  ];
  const scenario = await readScenario(join(ROOT, 'data/sample/what-if.yaml'), overrides);
  expect((await run(scenario, { only: ['base', 'metro-works', 'am'] })).passed).toBe(true);
  const { origins, riders, notes } = await compare(db, 'base-am', 'metro-works-am');
  const rows = await query<Record<string, number>>(
    db,
    "SELECT * FROM compare_origins WHERE run_name_a = 'base-am' AND run_name_b = 'metro-works-am'",
  );
  expect(riders.minutesLost).toBeGreaterThan(riders.minutesWon);
  expect(notes.join('\n')).toMatch(/closeStretch.*addLine.*different demand.*did not converge/s);
  expect(rows).toHaveLength(origins.length);
  for (const row of rows) {
    expect(origins.find((each) => each.origin === String(row.origin))).toMatchObject({
      tripsCompared: expect.closeTo(row.trips_compared, 6),
      minutesWon: expect.closeTo(row.minutes_won, 6),
      minutesLost: expect.closeTo(row.minutes_lost, 6),
      tripsLostPath: expect.closeTo(row.trips_lost_path, 6),
    });
  }
});

test.each(['routes', 'stops', 'segments', 'origins'])('compare_%s reads only the two runs asked for', async (view) => {
  const { play, sql } = town();
  await play();
  const plan = sql(`EXPLAIN QUERY PLAN SELECT * FROM compare_${view} WHERE run_id_a = 1 AND run_id_b = 2`).map((row) =>
    String(row[3]),
  );
  expect(plan.filter((step) => /^SCAN [a-z]\b/.test(step))).toEqual([]);
  expect(plan).toContainEqual(expect.stringMatching(/^SEARCH b USING INTEGER PRIMARY KEY/));
});
