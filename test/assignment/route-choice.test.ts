import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeExplanation } from '../../src/cli/text/explanation.js';
import { compare, explain, query, run, select, transfers, writeSkims } from '../../src/index.js';
import { one, sum, town, townScenario } from '../analysis/support.js';
import { scratch } from '../support/scratch.js';
import { assigned, PLAIN_COSTS, resultOf, townOf } from '../support/town.js';

const TWO_LINES = 'R every 10: A 0, B 20\nS every 10: A 0, B 32';

describe('costs by line and stop', () => {
  it('weigh a line’s minutes and its boardings, and a later row wins', async () => {
    const lines = [{ rideWeight: 3 }, { route: 'S', rideWeight: 0.5, boardingPenaltyMinutes: 1 }];
    const result = await assigned(TWO_LINES, 'A B 10', { cost: { lines }, skims: true });
    expect([result.volume('S', 'A'), result.costMinutes, result.rideMinutes]).toEqual([10, 270, 320]);
    expect(result.value('SELECT choice_cost_minutes FROM skims')).toBeCloseTo(-15, 9);
  });

  it('name a route as edits and selections do', async () => {
    const feed = {
      'routes.txt': 'route_id,route_short_name,route_long_name,route_type\nR,1,Quay,3\nS,2,Hill Road,3\n',
    };
    const { scenario } = townOf(TWO_LINES, 'A B 10', { feed });
    const { db, runs } = await run({
      ...scenario,
      cost: { lines: [{ route: 'hill road', rideWeight: 0.1 }] },
      select: [{ routes: ['hill road'] }],
      variants: { rarer: { edits: [{ setHeadway: { route: 'hill road', minutes: 12 } }] } },
    });
    expect(runs.map(({ totals }) => totals.waitMinutes)).toEqual([50, 60]);
    expect(await one(db, 'SELECT total(trips) FROM selections')).toBe(20);
  });

  it('move a change of line away from a dear stop', async () => {
    const timetable = 'R every 10: A 0, B 5, C 10\nS every 10: B 0, C 3, D 10';
    const result = await assigned(timetable, 'A D 1', {
      cost: { stops: [{ stop: 'Stop B', transferPenaltyMinutes: 9 }] },
    });
    expect(result.value(`SELECT transfer_boardings FROM stop_volumes WHERE stop_id = 'C'`)).toBe(1);
    expect(result.costMinutes).toBeCloseTo(42, 9);
  });

  it('refuse a row that matches nothing, unless a variant has removed it', async () => {
    const { scenario } = townOf(TWO_LINES, 'A B 1');
    await expect(run({ ...scenario, cost: { lines: [{ route: 'T', rideWeight: 2 }] } })).rejects.toThrow(
      'Row 1 of cost.lines',
    );
    const stops = [{ stop: 'Stop Bb', transferPenaltyMinutes: 1 }];
    await expect(run({ ...scenario, cost: { stops } })).rejects.toThrow('Did you mean "Stop B"');
    const variants = { less: { edits: [{ remove: { route: 'S' } }] } };
    const { runs } = await run({ ...scenario, cost: { lines: [{ route: 'S', rideWeight: 2 }] }, variants });
    expect(runs.map(({ notices }) => notices.some(({ code }) => code === 'cost_row_unused'))).toEqual([false, true]);
    const fared = await run({ ...scenario, fares: [{ route: 'S', first: 2 }], variants });
    expect(fared.runs[1].notices.map(({ code }) => code)).toContain('cost_row_unused');
  });

  it('know a station by a name that its platforms lack, on a new network and a stored one', async () => {
    const { scenario } = townOf('R every 10: A 0, B 10\nS every 10: C 0, D 10', 'A D 1', {
      stops: { B: [2000, 'P'], C: [2000, 'P'], P: 2000 },
    });
    for (const transferPenaltyMinutes of [9, 1]) {
      const result = await resultOf({ ...scenario, cost: { stops: [{ stop: 'Stop P', transferPenaltyMinutes }] } });
      expect(result.costMinutes).toBeCloseTo(40 + transferPenaltyMinutes, 9);
    }
  });
});

it('a waiting place keeps its tastes when a variant numbers its stops anew', async () => {
  const timetable = 'Q every 10: X 0, C 5 -on\nR every 10: A 0, B 10\nS every 10: C 0, B 10\nT every 5: D 0, B 10';
  const { scenario } = townOf(timetable, '1 2 1', {
    stops: { A: 0, C: 10, D: 600, B: 5000, X: -5000 },
    zones: { 1: 300, 2: 5000 },
  });
  const variants = { less: { edits: [{ remove: { route: 'Q' } }] } };
  const { runs } = await run({ ...scenario, cost: { spread: 0.3, draws: 4 }, variants });
  expect(runs[1].totals.costMinutes).toBeCloseTo(runs[0].totals.costMinutes, 9);
});

it('a spread of taste gives a slower line its share, and the same tastes to a variant', async () => {
  const { scenario } = townOf('R every 1: A 0, B 40\nS every 1: A 0, B 44', 'A B 100');
  const variants = { faster: { edits: [{ scaleSpeed: { route: 'S', factor: 1.001 } }] } };
  const result = await resultOf({ ...scenario, cost: { spread: 0.2, draws: 256 }, variants });
  expect(Math.abs(result.volume('R', 'A') - 63.2)).toBeLessThan(6);
  const [base, faster] = result.rows('SELECT cost_minutes FROM run_summary ORDER BY run_id').flat() as number[];
  expect(base - faster).toBeGreaterThan(0);
  expect(base - faster).toBeLessThan(2);
});

it.each([
  ['countdown', 0.21125, 19.08458],
  ['elapsed', 0.255, 19.595],
] as const)('with %s, the slower of two lines carries %d at a cost of %d', async (information, share, cost) => {
  const result = await assigned('R every 20: A 0, B 10\nS every 20: A 0, B 17', 'A B 1', {
    cost: { ...PLAIN_COSTS, information },
  });
  expect(result.volume('S', 'A')).toBeCloseTo(share, 6);
  expect(result.costMinutes).toBeCloseTo(cost, 5);
});

it('an explanation says how informed riders choose, and what their tastes save', async () => {
  const { db } = await assigned('R every 20: A 0, B 10\nS every 20: A 0, B 11', 'A B 1', {
    cost: { information: 'countdown', spread: 0.5 },
  });
  const text = await describeExplanation(await explain(db, { from: 'A', to: 'B' }));
  expect(text).toContain('whichever the display shows to be best');
  expect(text).not.toContain('demon');
  expect(text).toMatch(/own tastes +-\d/);
});

it('a comparison warns of a new fare only where riders do not feel it', async () => {
  const fares = [{ first: 2 }];
  const { db } = await assigned(TWO_LINES, 'A B 1', {
    variants: { felt: { fares, cost: { valueOfTimePerHour: 10 } }, unfelt: { fares } },
  });
  const warns = async (name: string) => (await compare(db, 'base', name)).warnings.join().includes('The fares differ');
  expect([await warns('felt'), await warns('unfelt')]).toEqual([false, true]);
});

it('refuses by name what has no meaning', async () => {
  const { scenario } = townOf(TWO_LINES, 'A B 1');
  const congestion = { model: 'capacitated' as const };
  const refusals = [
    [{ congestion, cost: { information: 'countdown' } }, '"capacitated" cannot be combined with cost.information'],
    [{ congestion, network: { timedTransfers: true } }, '"capacitated" cannot be combined with network.timedTransfers'],
    [{ cost: { information: 'elapsed', headwayFraction: 1 } }, '"elapsed" has no meaning with cost.headwayFraction 1'],
    [{ cost: { information: 'countdown', headwayFraction: 0.7 } }, 'cost.headwayFraction 0.7'],
  ] as const;
  for (const [settings, message] of refusals) await expect(run({ ...scenario, ...settings })).rejects.toThrow(message);
  await run({ ...scenario, cost: { spread: 0.1 } });
  await expect(explain(scenario.db, { from: 'A', to: 'B', game: 'single' })).rejects.toThrow(
    'no meaning with cost.spread',
  );
});

const ALL = {
  lines: [{ mode: 'tram', rideWeight: 0.8, boardingPenaltyMinutes: 1 }],
  stops: [{ stop: 'S4', transferPenaltyMinutes: 1 }],
  valueOfTimePerHour: 15,
  transferPenaltyMinutes: 1,
};
const FARES = [{ first: 1, transfer: 0.2, perKm: 0.3 }];
const SMALL = [{ seats: 10, places: 25 }];
const TIMED = { timedTransfers: true, staySeated: true, walkOnlyMeters: 500 };
const TOGETHER = {
  'tastes and timed transfers': { cost: { ...ALL, spread: 0.3, draws: 4 }, network: TIMED },
  'a countdown and crowding': {
    cost: { ...ALL, information: 'countdown', spread: 0.2, draws: 2 },
    network: TIMED,
    congestion: { model: 'crowded', maxIterations: 4 },
  },
  'elapsed waits': { cost: { ...ALL, information: 'elapsed' } },
  'tastes and capacity': {
    cost: { ...ALL, spread: 0.3, draws: 3 },
    congestion: { model: 'capacitated', maxIterations: 4 },
  },
};

it.each(Object.entries(TOGETHER))(
  '%s go with fares, skims, explanations, selections and transfers',
  async (_, settings) => {
    const db = await town(3, { ...settings, fares: FARES, vehicles: SMALL });
    const [totals] = await query<Record<string, number>>(db, 'SELECT * FROM run_summary');
    const near = (found: number, expected: number) => expect(found / expected).toBeCloseTo(1, 6);
    near(await one(db, 'SELECT total(revenue) FROM route_volumes'), totals.revenue);
    near(await one(db, 'SELECT total(boardings) FROM stop_volumes'), totals.boardings);
    near(await one(db, 'SELECT total(cost_minutes * trips) FROM skims'), totals.cost_minutes / (1 + totals.gap));
    if (!('congestion' in settings)) near(await one(db, 'SELECT total(fare * trips) FROM skims'), totals.revenue);

    const skims = await query<Record<string, number>>(
      db,
      'SELECT * FROM skims WHERE boardings > 0 ORDER BY boardings DESC LIMIT 4',
    );
    for (const skim of skims) {
      const found = await explain(db, { from: String(skim.origin), to: String(skim.destination) });
      near(Number(found.costMinutes), skim.cost_minutes);
      near(
        sum(found.components, ({ costMinutes }) => costMinutes),
        skim.cost_minutes,
      );
      near(found.boardings, skim.boardings);
      near(Number(found.components.find(({ name }) => name === 'fare')?.costMinutes), 4 * skim.fare);
      near(sum(found.paths, ({ probability }) => probability) + found.probabilityNotShown, 1);
    }

    await select(db, { routes: ['R0', 'R1', 'R2', 'R3', 'R4', 'R5'] });
    near(
      await one(db, 'SELECT total(volume) FROM selected_link_volumes'),
      await one(db, 'SELECT total(volume) FROM link_volumes'),
    );
    await transfers(db);
    near(await one(db, 'SELECT total(volume) FROM transfer_volumes'), totals.boardings - totals.trips_assigned);
    const { matrices } = await writeSkims(db, join(scratch(), 'skims.csv'));
    expect(matrices).toEqual(expect.arrayContaining(['fare', 'choice_cost_minutes']));
  },
);

it('all of it together gives the same digits on any number of threads', async () => {
  const volumes = [];
  for (const threads of [1, 2]) {
    const { db } = await run({
      ...townScenario(3, { ...TOGETHER['a countdown and crowding'], fares: FARES, vehicles: SMALL }),
      threads,
    });
    volumes.push(await query(db, 'SELECT link_id, volume FROM link_volumes ORDER BY 1'));
  }
  expect(volumes[0].length).toBeGreaterThan(50);
  expect(volumes[1]).toEqual(volumes[0]);
});
