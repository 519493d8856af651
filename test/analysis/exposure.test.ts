import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { query, readScenario, run } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { amounts, expectSame, FOUR_LINES, one, SAMPLE } from './support.js';

const STEP = 1e-6;

it('shares the four lines’ waiting cost as their demons do', async () => {
  const { db } = await run(await readScenario(FOUR_LINES, [['db', join(scratch(), 'four.db')]]));
  const expected = new Map(Object.entries({ 1: 1.375, 2: 1.625, 3: 0.625, 4: 0.625 }));
  expectSame(await amounts(db, 'select route_id, exposure_minutes from line_exposure'), expected);
});

describe.each([2, 3.5])('in the sample city, with a transfer wait weight of %s', (transferWaitWeight) => {
  it('exposures add up to the waiting cost, and are the derivative of the cost by the headway’s logarithm', async () => {
    const db = join(scratch(), 'sample.db');
    const settings: [string, unknown][] = Object.entries({ db, cost: { transferWaitWeight } });
    await run(await readScenario(SAMPLE, [...settings, ['skims', true]]));
    const waiting = await one(
      db,
      `select sum(trips * (2 * first_wait_minutes + ${transferWaitWeight} * transfer_wait_minutes)) from skims`,
    );
    for (const view of ['link_volumes', 'line_exposure', 'route_exposure', 'stop_exposure']) {
      expect((await one(db, `select sum(exposure_minutes) from ${view}`)) / waiting).toBeCloseTo(1, 9);
    }

    const routes = await query<Record<string, number>>(
      db,
      'select * from route_exposure order by exposure_minutes desc',
    );
    const base = await one(db, 'select cost_minutes from run_summary');
    let smoothRoutes = 0;
    for (const { route_id, exposure_minutes } of [routes[0], routes[3], routes[7], routes[12]]) {
      const scaled = (factor: number) => ({ edits: [{ scaleHeadway: { route: String(route_id), factor } }] });
      const variants = { rarer: scaled(Math.exp(STEP)), oftener: scaled(Math.exp(-STEP)) };
      const { runs } = await run(await readScenario(SAMPLE, [...settings, ['variants', variants]]));
      const [rarer, oftener] = runs.slice(1).map(({ totals }) => totals.costMinutes);
      // Where two strategies tie exactly the cost has a corner, and the exposure lies between the slopes on its sides.
      const [loss, gain] = [rarer - base, base - oftener].map((change) => change / STEP / exposure_minutes);
      expect(loss).toBeLessThan(1 + 1e-4);
      expect(gain).toBeGreaterThan(1 - 1e-4);
      if (gain - loss < 1e-4) smoothRoutes++;
    }
    const [line] = await query<Record<string, number>>(
      db,
      'select * from line_exposure order by exposure_minutes desc',
    );
    expect(line.minutes_saved_per_added_trip * line.vehicle_trips).toBeCloseTo(line.exposure_minutes, 6);
    expect(smoothRoutes).toBeGreaterThanOrEqual(2);
  });
});
