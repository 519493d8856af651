import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { solveRun } from '../../src/equilibrium/solve-run.js';
import { sumOf } from '../../src/model/grouping.js';
import { congestionSchema } from '../../src/model/settings/congestion.js';
import { costSettings } from '../../src/model/settings/cost.js';
import { demandSchema } from '../../src/model/settings/demand.js';
import { editSchema } from '../../src/model/settings/edits.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { Pool } from '../../src/parallel/pool.js';
import { inProportion, inWholeVehicles } from '../../src/planning/headways/shares.js';
import { optimiseHeadways } from '../../src/workflows/planning/optimise-headways.js';
import { randomNetwork } from '../support/random-network.js';

const pool = new Pool(1);
afterAll(() => pool.close());

const ROUTES = ['r0', 'r1', 'r2', 'r3'];
const settingsOf = (edit: object) => editSchema.parse({ optimiseHeadways: edit }).optimiseHeadways as never;

/** Four routes of two lines each, which share stops and riders. */
function runOf(seed: number, congestion = {}) {
  const { network, ridersOf } = randomNetwork(seed * 7919, { stops: 12, lines: 8, ties: false });
  const settings = {
    network: networkSchema.parse({}),
    classes: [{ name: 'all', cost: costSettings(), modes: null, demand: demandSchema.parse({}) }],
    vehicles: [{ places: 10 }],
    congestion: congestionSchema.parse(congestion),
  };
  return { pool, network, settings, trips: [ridersOf().trips], periodMinutes: 60 };
}

/** Assigns an allocation with none of the optimiser's code. */
async function resultsWith(run: ReturnType<typeof runOf>, vehicles: number[]) {
  const { lines, calls, links } = run.network;
  const busy = (id: string) => sumOf(lines, (line) => (line.routeId === id ? line.vehicleTrips * line.minutes : 0));
  const factors = lines.map(({ routeId }) => (60 * vehicles[ROUTES.indexOf(routeId)]) / busy(routeId));
  const frequencyPerHour = links.frequencyPerHour.slice();
  for (const [call, link] of calls.boardLink.entries())
    if (link >= 0) frequencyPerHour[link] *= factors[calls.firstOfLine.findLastIndex((first) => first <= call)];
  const scaled = lines.map((line, at) => ({ ...line, vehicleTrips: line.vehicleTrips * factors[at] }));
  const network = { ...run.network, lines: scaled, links: { ...links, frequencyPerHour } };
  return (await solveRun({ ...run, network })).results;
}

function allocationsOf(fleet: number, routes = ROUTES.length): number[][] {
  if (routes === 1) return [[fleet]];
  return Array.from({ length: fleet - routes + 1 }, (_, at) =>
    allocationsOf(fleet - at - 1, routes - 1).map((rest) => [at + 1, ...rest]),
  ).flat();
}

async function enumerated(run: ReturnType<typeof runOf>, fleet: number) {
  const all = [];
  for (const vehicles of allocationsOf(fleet)) {
    const { totals, routes } = await resultsWith(run, vehicles);
    all.push({ cost: totals.costMinutes, load: Math.max(...routes.map((route) => route.maxLoadFactor)) });
  }
  return all;
}

const vehiclesOf = ({ routes }: Awaited<ReturnType<typeof optimiseHeadways>>) =>
  ROUTES.map((id) => Number(routes.find((route) => route.routeId === id)?.vehiclesAfter));

const SEEDS = Array.from({ length: 6 }, (_, at) => at + 1);

describe('against every way to share 10 vehicles among 4 routes', () => {
  it.each(SEEDS)('network %d gets the best, with and without a greatest load', async (seed) => {
    const run = runOf(seed);
    const all = await enumerated(run, 10);
    const least = (some: typeof all) => Math.min(...some.map(({ cost }) => cost));
    const edit = { vehicles: 10, maxChange: 1000, wholeVehicles: true };
    const whole = await optimiseHeadways(run, settingsOf(edit));
    expect(whole.after.costMinutes).toBeCloseTo(least(all), 6);
    expect((await resultsWith(run, vehiclesOf(whole))).totals.costMinutes).toBeCloseTo(least(all), 6);

    const fractions = await optimiseHeadways(run, settingsOf({ ...edit, wholeVehicles: false }));
    expect(fractions.after.costMinutes).toBeLessThan(least(all) * (1 + 1e-9));
    expect(sumOf(vehiclesOf(fractions), Number)).toBeCloseTo(10, 9);

    const maxLoadFactor = 1.0001 * all.map(({ load }) => load).sort((a, b) => a - b)[8];
    const held = await optimiseHeadways(run, settingsOf({ ...edit, maxLoadFactor }));
    expect(Math.max(...held.routes.map((route) => route.maxLoadFactorAfter))).toBeLessThan(maxLoadFactor);
    expect(held.after.costMinutes).toBeCloseTo(least(all.filter(({ load }) => load <= maxLoadFactor)), 6);
  });
});

it('says how many vehicles a load factor needs, and that many are enough', async () => {
  for (const [seed, wholeVehicles] of [
    [1, true],
    [2, false],
    [3, false],
  ] as const) {
    const edit = { vehicles: 8, maxChange: 1000, maxLoadFactor: 0.1, wholeVehicles };
    const error = await optimiseHeadways(runOf(seed), settingsOf(edit)).catch((caught) => caught);
    const vehicles = Number(/too small for the bounds, which need ([\d.]+) vehicles/.exec(error.message)?.[1]);
    const { routes, after, firstCostMinutes } = await optimiseHeadways(runOf(seed), settingsOf({ ...edit, vehicles }));
    expect(Math.max(...routes.map((route) => route.maxLoadFactorAfter))).toBeLessThan(0.1 + 1e-9);
    expect(Math.max(...routes.map((route) => route.maxLoadFactorAfter))).toBeGreaterThan(0.07);
    expect(after.costMinutes).toBeLessThanOrEqual(firstCostMinutes);
  }
});

it('lowers the cost at equilibrium, crowding included', async () => {
  const run = runOf(2, { model: 'crowded', gap: 1e-4, exponent: 2 });
  const plan = await optimiseHeadways(run, settingsOf({}));
  const blind = await optimiseHeadways(runOf(2), settingsOf({}));
  const costOf = async (found: typeof plan) => (await resultsWith(run, vehiclesOf(found))).totals.costMinutes;
  expect(plan.after.costMinutes / (await costOf(plan))).toBeCloseTo(1, 4);
  expect(plan.after.costMinutes).toBeLessThan(Math.min(plan.before.costMinutes, await costOf(blind)));
});

it('stops at a signal', async () => {
  const stopper = new AbortController();
  let trials = 0;
  const onProgress = () => ++trials === 3 && stopper.abort(new Error('enough'));
  const search = optimiseHeadways({ ...runOf(1), signal: stopper.signal, onProgress }, settingsOf({}));
  await expect(search).rejects.toThrow('enough');
  expect(trials).toBe(3);
});

it('shares a fleet within its bounds, and in whole vehicles as well as any other way', () => {
  const route = fc.tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 3 }), fc.nat(9));
  fc.assert(
    fc.property(fc.array(route, { minLength: 1, maxLength: 4 }), fc.nat(20), (routes, extra) => {
      const [weights, least] = [0, 1].map((at) => routes.map((each) => each[at]));
      const most = routes.map(([, low, room]) => low + room);
      const fleet = Math.min(sumOf(least, Number) + extra, sumOf(most, Number));
      const fits = (shares: number[]) => shares.every((each, at) => each >= least[at] && each <= most[at]);
      const cost = (shares: number[]) => sumOf(shares.keys(), (at) => weights[at] ** 2 / shares[at]);
      const [exact, whole] = [inProportion, inWholeVehicles].map((share) => share(weights, { least, most }, fleet));
      for (const shares of [exact, whole])
        expect([fits(shares), sumOf(shares, Number)]).toEqual([true, expect.closeTo(fleet, 9)]);
      expect(cost(whole)).toBeCloseTo(Math.min(...allocationsOf(fleet, routes.length).filter(fits).map(cost)), 7);
      expect(cost(exact)).toBeLessThan(cost(whole) + 1e-7);
    }),
    { seed: 3, numRuns: 150 },
  );
});
