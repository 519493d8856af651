import { expect, test } from 'vitest';
import { compare } from '../../src/index.js';
import { inFolder, town, townFeed } from '../nightly/support.js';

const ELASTIC = ['demand.elasticity=-1'];
const variant = (edits: string, more = '') => `variants:\n  x:\n    edits: [${edits}]\n${more}`;
const TRIPS = "SELECT origin || destination, round(trips, 6) FROM skims WHERE run_name = 'x'";
const near = (figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 6)]));

test('trips follow their costs, and their minutes are halved and put into money', async () => {
  const { play, sql, db } = town();
  // Costs fall from 30, 15 and 20 to 25, 10 and 15.
  const scenario = `fares: [{ first: 2 }]\nvehicles: [{ costPerHour: 100 }]\n${variant('setHeadway: { route: 01, minutes: 5 }')}`;
  await play(scenario, ELASTIC, { only: ['x'] });
  expect(Object.fromEntries(sql(TRIPS))).toEqual({ AE: 120, AB: 15, CE: 26.666667 });
  const added = 95 / 3;
  const { appraisal, warnings } = await compare(db, 'base', 'x', { valueOfTime: 12 });
  expect(appraisal).toMatchObject({
    ...near({ tripsNew: added, tripsGone: 0, minutesToExisting: 650, minutesToNew: 2.5 * added }),
    vehicleHours: near({ a: 16, b: 24 }),
    revenue: near({ a: 260, change: 2 * added }),
    runningCost: near({ change: 800 }),
    riderBenefit: near({ toExisting: 130, toNew: added / 2 }),
    ...near({ operatorBenefit: 2 * added - 800, netBenefit: 130 + 2.5 * added - 800 }),
  });
  expect(warnings).toEqual([]);
  expect((await compare(db, 'x', 'base', { vehicleHourCost: 1 })).appraisal).toMatchObject({
    ...near({ tripsGone: added, minutesToExisting: -650, minutesToGone: -2.5 * added }),
    runningCost: near({ change: -8 }),
    riderBenefit: null,
    netBenefit: null,
  });
  const view = "SELECT sum(minutes_won) FROM compare_origins WHERE run_name_a = 'base' AND run_name_b = 'x'";
  expect(sql(view)[0][0]).toBeCloseTo(650 + 2.5 * added, 6);
  expect((await play(scenario, ELASTIC)).runs.map(({ reused }) => reused)).toEqual([true, true]);
});

test('new riders are told from those who moved, and from those who left', async () => {
  const { play, db } = town();
  const express = 'addLine: { route: X, headwayMinutes: 5, rideMinutes: [10], stops: [A, E] }';
  await play(variant(`${express}, scaleHeadway: { route: 01, factor: 2 }`), ELASTIC);
  // From A to E the cost halves. From A to B it goes from 15 to 25, and from C to E from 20 to 30.
  const byRoute = Object.fromEntries((await compare(db, 'base', 'x')).routes.map((route) => [route.routeId, route]));
  expect(byRoute).toMatchObject({
    X: near({ boardingsNew: 100, boardingsGone: 0, boardingsMoved: 100 }),
    '01': near({ boardingsNew: 0, boardingsGone: 4 + 20 / 3, boardingsMoved: -100 }),
  });
});

test('pairs that lose or gain a path keep their trips, as do those within a zone or of an unknown one', async () => {
  const { play, sql } = town({
    'demand.csv': 'origin,destination,trips\nA,E,100\nA,B,10\nA,A,3\nA,Z,7\nA,Nowhere,1\n',
  });
  const line = 'addLine: { route: N, headwayMinutes: 9, speedKmh: 30, stops: [A, { id: Z, lat: 11, lon: 20 }] }';
  const { runs } = await play(variant(`remove: { route: 01 }, ${line}`), [...ELASTIC, 'demand.unknownZones=skip']);
  expect(Object.fromEntries(sql(TRIPS))).toEqual({ AE: 33.333333, AB: 10, AA: 3, AZ: 7, ANowhere: 1 });
  expect(runs[1].totals).toMatchObject(near({ tripsUnassigned: 11, tripsIntrazonal: 3 }));
});

test('each class responds by its own elasticity, on top of a variant’s growth, and to fares that it feels', async () => {
  const { play, sql, db } = town({ 'demand.csv': 'origin,destination,trips\nA,E,100\n' });
  await play(`fares: [{ first: 1 }]
classes:
  free: { demand: { elasticity: -2 }, cost: { valueOfTimePerHour: 6 } }
  captive: {}
${variant('', '    fares: [{ first: 2 }]\n    demand: { scale: 1.5 }\n')}`);
  const trips = sql("SELECT class, round(trips_total, 6) FROM run_summary_by_class WHERE run_name = 'x'");
  expect(Object.fromEntries(trips)).toEqual({ free: 150 * (50 / 40) ** -2, captive: 150 });
  const { warnings } = await compare(db, 'base', 'x');
  expect(warnings).toEqual([expect.stringMatching(/^The fares differ/), expect.stringMatching(/class captive has no/)]);
});

test.each(['crowded', 'capacitated'])('when %s, trips and costs agree', async (model) => {
  const { play, sql, db } = town();
  const crowding = `vehicles: [{ places: 11 }]\ncongestion: { model: ${model}, gap: 0.00001, maxIterations: 400 }\n`;
  const { runs } = await play(crowding + variant('setHeadway: { route: 01, minutes: 8 }'), ['demand.elasticity=-2']);
  const pairs = sql(`SELECT trips_b, trips_a * (cost_minutes_a / cost_minutes_b) * (cost_minutes_a / cost_minutes_b)
    FROM compare_pairs WHERE run_name_a = 'base' AND run_name_b = 'x'`);
  expect(pairs).toHaveLength(3);
  for (const [trips, wanted] of pairs) expect(Number(trips) / Number(wanted)).toBeCloseTo(1, 3);
  expect(runs[1].totals.tripsTotal).toBeGreaterThan(140);
  expect(runs[1].notices.map(({ code }) => code)).not.toContain('demand_not_settled');
  const [metro] = (await compare(db, 'base', 'x')).routes;
  expect(metro).toMatchObject(near({ boardingsMoved: 0 }));
});

test('compare warns of other information, and of a route with no running cost', async () => {
  const { play, db } = town();
  const edit = 'scaleHeadway: { factor: 2 }';
  await play(`vehicles: [{ mode: metro, costPerHour: 9 }]\n${variant(edit, '    cost: { information: countdown }\n')}`);
  const { warnings, appraisal } = await compare(db, 'base', 'x');
  expect(warnings).toEqual([
    expect.stringMatching(/differ in cost.information \(none and countdown\).*evenly interleaved/),
    expect.stringMatching(/costPerHour for route Slow/),
  ]);
  expect(appraisal.runningCost).toBeNull();
  await expect(compare(db, 'base', 'x', { valueOfTime: -1 })).rejects.toThrow(/valueOfTime/);
});

test('a feed that an edit leaves without lines is still the same feed', async () => {
  const other = townFeed();
  other['stops.txt'] = other['stops.txt'].replaceAll(',20,', ',21,');
  const { play, db, folder } = town({
    ...inFolder('other', other),
    'demand.csv': 'origin,destination,trips\ntown:A,town:E,1\n',
  });
  await play(variant('remove: { feed: other }'), [`feeds=[${folder}/town, ${folder}/other]`]);
  expect((await compare(db, 'base', 'x')).notes).toEqual([expect.stringMatching(/^Edit in x: remove/)]);
});
