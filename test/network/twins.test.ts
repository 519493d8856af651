import { describe, expect, it } from 'vitest';
import { assigned, resultOf, townOf } from '../support/town.js';
import { frequencies, TRIPS_BY_ROUTE, withSecondFeed } from './support.js';

const tripsOf = (run: { rows(sql: string): unknown[][] }) => Object.fromEntries(run.rows(TRIPS_BY_ROUTE));

describe('twins in one feed', () => {
  it('count once with a notice, and twice with the switch off, in a run of its own', async () => {
    const calendar = { 'calendar_dates.txt': 'service_id,date,exception_type\nSAT,20260304,1' };
    const timetable = `R at 07:00 08:00: A 0, B 10\nR at 07:00 08:00 service=SAT: A 0, B 10
      S at 07:30 08:30: A 0, B 10`;
    const { scenario } = townOf(timetable, 'A B 100', { feed: calendar });
    const merged = await resultOf(scenario);
    expect([merged.volume('S', 'A'), merged.costMinutes]).toEqual([50, 4000]);
    expect(merged.notice('twins_merged')).toMatchObject({ count: 2, severity: 'info' });
    expect(merged.notice('twins_merged')?.examples[0].text).toBe('trip R-1 (route R), trip R-3 (route R) at 07:00');
    const apart = await resultOf({ ...scenario, network: { mergeTwins: false } });
    expect([apart.reused, apart.costMinutes, apart.codes.includes('twins_merged')]).toEqual([false, 3000, false]);
  });

  it('are shared among routes, whatever the dwell at their ends, and differ by any call or time', async () => {
    const run = await assigned(
      `P at 07:00: A 0, B 5, C 10\nQ at 06:58: A 0/2, B 7, C 12/20\nR at 07:00 08:00: A 0, B 5, C 10
      S at 07:00: A 0, B 6, C 10\nT at 07:00: A 0, B 5 -on, C 10\nU at 07:00: A 0, D 5, C 10`,
      'A C 1',
    );
    expect(tripsOf(run)).toEqual({ P: 0.333333333, Q: 0.333333333, R: 1.333333333, S: 1, T: 1, U: 1 });
  });

  it('may be listed on two service days', async () => {
    const run = await assigned('R at 25:10 service=TUE: A 0, B 5\nR at 01:10: A 0, B 5', 'A B 1', {
      period: '01:00-02:00',
    });
    expect(tripsOf(run)).toEqual({ R: 1 });
  });

  it('are found among exact rows, and between those and scheduled trips', async () => {
    const feed = frequencies(
      'R-1,07:00:00,09:00:00,1200,1\nR-1,07:20:00,09:00:00,1200,1\nS-1,07:00:00,08:00:00,1800,1',
    );
    const run = await assigned('R every 1: A 0, B 10\nS every 1: A 0, C 5\nT at 07:30 07:45: A 0, C 5', 'A B 1', {
      feed,
    });
    expect(tripsOf(run)).toEqual({ R: 6, S: 1.5, T: 1.5 });
  });

  it('are inexact rows only within a route, with one window and headway', async () => {
    const timetable = `R every 10: A 0, B 5\nR every 10: A 0, B 5\nR every 20: A 0, B 5\nS every 10: A 0, B 5`;
    expect(tripsOf(await assigned(timetable, 'A B 1'))).toEqual({ R: 18, S: 12 });
  });

  it('leave no overlap between the inexact rows of a trip', async () => {
    const feed = frequencies('R-1,07:30:00,09:00:00,600,0\nR-1,07:00:00,08:00:00,1200,0\nR-1,07:40:00,07:50:00,60,0');
    const run = await assigned('R every 1: A 0, B 5', 'A B 1', { feed });
    expect(tripsOf(run)).toEqual({ R: 9 });
    expect(run.notice('frequency_rows_overlap')?.examples.map(({ line }) => line)).toEqual([2, 4]);
    const added = await assigned('R every 1: A 0, B 5', 'A B 1', { feed, network: { mergeTwins: false } });
    expect(tripsOf(added)).toEqual({ R: 22 });
  });
});

describe('twins in two feeds', () => {
  const R = 'R at 07:00 08:00: A 0, M ?, B 10';
  const first = { stops: { A: 0, M: 1000, B: 2000 } };

  it.each([
    [19, 2],
    [21, 4],
  ])('with stops %d m apart make %d vehicle trips', async (meters, trips) => {
    const run = await withSecondFeed(R, R, { stops: { A: 0, M: 1000 + meters, B: 2000 } }, {}, first);
    expect(tripsOf(run)).toEqual({ R: trips });
  });

  it('have the places of one vehicle', async () => {
    const settings = { congestion: { model: 'crowded' as const }, vehicles: [{ seats: 0.5, places: 0.5 }] };
    expect((await withSecondFeed(R, R, first, settings, first)).costMinutes).toBeCloseTo(60 + 10 * (1 + 1), 6);
  });

  it('know a route of headways by its name', async () => {
    const feed = { 'routes.txt': 'route_id,route_short_name,route_type\nX,R,3' };
    expect(tripsOf(await withSecondFeed('R every 10: A 0, B 5', 'X every 10: C 0, D 5', { feed }))).toEqual({
      R: 6,
      X: 6,
    });
  });
});
