import { describe, expect, it } from 'vitest';
import { curveOf } from '../../src/equilibrium/curves.js';
import { congestionSchema } from '../../src/model/settings/congestion.js';
import { assigned, PLAIN_COSTS } from '../support/town.js';

const cost = { ...PLAIN_COSTS, headwayFraction: 1 };

describe('crowded: two lines, one of which slows as it fills', () => {
  const crowded = (trips: number, more = {}) =>
    assigned('1 every 10: A 0, B 10\n2 every 10: A 0, B 25', `A B ${trips}`, {
      cost,
      period: '07:00-08:40',
      skims: true,
      vehicles: [{ places: 1e12 }, { route: '1', places: 10 }],
      congestion: { model: 'crowded', exponent: 1, gap: 1e-9, ...more },
    });

  it.each([
    [150, 75, 26.25],
    [60, 50, 25],
  ])('of %d trips it takes %d, at a cost of %d', async (trips, volume, each) => {
    const run = await crowded(trips);
    expect(run.volume('1', 'A')).toBeCloseTo(volume, 4);
    expect(run.costMinutes).toBeCloseTo(trips * each, 3);
    expect(run.crowdingCostMinutes).toBeCloseTo((10 * volume * volume) / 100, 3);
    expect(run.costMinutes).toBeCloseTo(run.rideMinutes + run.waitMinutes + run.crowdingCostMinutes, 6);
    expect(run.value('SELECT cost_minutes FROM skims')).toBeCloseTo(each, 4);
    expect(run.value('SELECT ride_minutes + first_wait_minutes + crowding_cost_minutes FROM skims')).toBeCloseTo(
      each,
      4,
    );
    expect(run.value('SELECT total(exposure_minutes) FROM line_exposure')).toBeCloseTo(run.waitCostMinutes, 6);
  });

  it('keeps the mix: 40 wait for the one line, and 20 take either', async () => {
    const run = await crowded(60);
    expect(run.rows('SELECT iteration, round(60 * share, 3) FROM run_iterations WHERE share > 0')).toEqual([
      [1, 40],
      [2, 20],
    ]);
    expect(run.rows('SELECT converged, end_reason FROM runs')).toEqual([[1, 'gap_reached']]);
  });

  it('says so when it stops short', async () => {
    const run = await crowded(150, { maxIterations: 1 });
    expect([run.converged, run.iterations, run.volume('1', 'A')]).toEqual([false, 1, 150]);
    expect(run.gap).toBeCloseTo(35 / 30 - 1, 9);
    expect(run.codes).toContain('not_converged');
    expect(run.rows('SELECT end_reason FROM runs')).toEqual([['max_iterations']]);
  });
});

describe('capacitated: the example of Cepeda, Cominetti and Florian', () => {
  const capacitated = (trips: number, maxIterations = 2000) =>
    assigned('L every 10: A 0, B 20, C 40\nE every 3.75: A 0, C 24', `A C ${trips}, A B 10, B C 10`, {
      cost,
      period: '07:00-08:00',
      skims: true,
      vehicles: [{ places: 20 }],
      congestion: { model: 'capacitated', beta: 0.2, gap: 1e-6, maxIterations },
    });

  it.each([
    [100, 84.184, 40],
    [350, 260.55, 97.407],
  ])('of %d trips the express takes %d, at a cost of %d', async (trips, volume, each) => {
    const run = await capacitated(trips);
    expect(run.volume('E', 'A')).toBeCloseTo(volume, 1);
    expect(run.value(`SELECT cost_minutes FROM skims WHERE origin = 'A' AND destination = 'C'`)).toBeCloseTo(each, 1);
    expect(run.costMinutes).toBeCloseTo(run.rideMinutes + run.waitMinutes, 6);
    expect(run.crowdingWaitMinutes).toBeGreaterThan(run.waitMinutes / 2);
    expect(run.value('SELECT total(exposure_minutes) FROM line_exposure')).toBeCloseTo(run.waitCostMinutes, 6);
  });

  it('finishes where the demand cannot fit, and says where and by how much', async () => {
    const run = await capacitated(1000, 50);
    expect(run.value(`SELECT total(volume_over_capacity) FROM segment_volumes WHERE from_stop_id = 'A'`)).toBeCloseTo(
      1010 - 440,
      6,
    );
    expect(run.codes).toContain('over_capacity');
  });
});

it.each(['power', 'conical', 'seated'])('the %s curve starts at 0 and never falls', (curve) => {
  const g = curveOf(congestionSchema.parse({ curve, weight: 2 }));
  const values = Array.from({ length: 60 }, (_, at) => g(at / 20, 0.5));
  expect(values[0]).toBeCloseTo(0, 12);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(g(1, 0.5)).toBeCloseTo(curve === 'seated' ? 2 * (0.5 * 0.3 + 0.5) : 2, 12);
});
