import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writing } from '../../src/db/file/writer.js';
import { assign, query, readScenario, run } from '../../src/index.js';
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
    const cost = { transferWaitWeight };
    await run(
      await readScenario(SAMPLE, [
        ['db', db],
        ['cost', cost],
        ['skims', true],
      ]),
    );
    const waiting = await one(
      db,
      `select sum(trips * (2 * first_wait_minutes + ${transferWaitWeight} * transfer_wait_minutes)) from skims`,
    );
    for (const view of ['link_volumes', 'line_exposure', 'route_exposure', 'stop_exposure']) {
      expect((await one(db, `select sum(exposure_minutes) from ${view}`)) / waiting).toBeCloseTo(1, 9);
    }

    const lines = await query<Record<string, number>>(db, 'select * from line_exposure order by exposure_minutes desc');
    const base = await one(db, 'select cost_minutes from run_summary');
    let smoothLines = 0;
    for (const line of [lines[0], lines[5], lines[12], lines[20]]) {
      const costWith = async (name: string, factor: number) => {
        await writing(db, async ({ connection }) =>
          connection
            .prepare(
              'update links set frequency_per_hour = ? where link_id in (select board_link from calls where line_id = ?)',
            )
            .run((60 * factor) / line.headway_minutes, line.line_id),
        );
        return (await assign({ db, cost, name: `${name} ${line.line_id}` })).totals.costMinutes;
      };
      const [rarer, oftener] = [await costWith('rarer', Math.exp(-STEP)), await costWith('oftener', Math.exp(STEP))];
      await costWith('same', 1);
      // Where two strategies tie exactly the cost has a corner, and the exposure lies between the slopes on its sides.
      const [loss, gain] = [rarer - base, base - oftener].map((change) => change / STEP / line.exposure_minutes);
      expect(loss).toBeLessThan(1 + 1e-4);
      expect(gain).toBeGreaterThan(1 - 1e-4);
      if (gain - loss < 1e-4) smoothLines++;
      expect(line.minutes_saved_per_added_trip * line.vehicle_trips).toBeCloseTo(line.exposure_minutes, 6);
    }
    expect(smoothLines).toBeGreaterThanOrEqual(2);
  });
});
