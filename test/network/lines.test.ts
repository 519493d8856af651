import { describe, expect, it } from 'vitest';
import { assigned } from '../support/town.js';
import { frequencies } from './support.js';

const LINES = 'SELECT route_id, vehicle_trips FROM lines ORDER BY 1, 2';
const RIDES = 'SELECT round(minutes, 6) FROM segment_volumes ORDER BY line_id, sequence';

describe('vehicle trips', () => {
  it('are those that start in the period, whatever their gaps', async () => {
    const run = await assigned('R at 06:59 07:00 07:05 08:59 09:00: A 0, B 5', 'A B 1');
    expect(run.rows('SELECT vehicle_trips, headway_minutes FROM lines')).toEqual([[3, 40]]);
    expect(run.costMinutes).toBeCloseTo(45);
  });

  it('leave out other days', async () => {
    const run = await assigned('R every 10: A 0, B 5\nR every 5 service=SAT: A 0, B 5', 'A B 1');
    expect(run.rows(LINES)).toEqual([['R', 12]]);
  });

  it('include yesterday’s past midnight, and tomorrow’s in a period past 24:00', async () => {
    const timetable = 'Y at 25:10 service=TUE: A 0, B 5\nT at 01:10 service=THU: A 0, B 5';
    expect((await assigned(timetable, 'A B 1', { period: '01:00-02:00' })).rows(LINES)).toEqual([['Y', 1]]);
    expect((await assigned(timetable, 'A B 1', { period: '25:00-26:00' })).rows(LINES)).toEqual([['T', 1]]);
  });

  it('include those that start two service days later', async () => {
    const run = await assigned('R at 55:10 service=TUE: A 0, B 5', 'A B 1', { date: '2026-03-05' });
    expect(run.rows(LINES)).toEqual([['R', 1]]);
  });

  it('are one where a row of frequencies.txt starts and ends together', async () => {
    const feed = frequencies('R-1,07:30:00,07:30:00,600,0\nR-1,09:30:00,09:30:00,600,1');
    expect((await assigned('R every 1: A 0, B 5', 'A B 1', { feed })).rows(LINES)).toEqual([['R', 1]]);
  });

  it('follow calendar_dates.txt, with or without calendar.txt', async () => {
    const timetable = 'R every 10: A 0, B 5\nS every 20 service=SAT: A 0, B 5';
    const dates = { 'calendar_dates.txt': 'service_id,date,exception_type\nWK,20260304,2\nSAT,20260304,1' };
    expect((await assigned(timetable, 'A B 1', { feed: dates })).rows(LINES)).toEqual([['S', 6]]);
    expect((await assigned(timetable, 'A B 1', { feed: { ...dates, 'calendar.txt': '' } })).rows(LINES)).toEqual([
      ['S', 6],
    ]);
  });

  it('are whole with exact times and fractions without', async () => {
    const feed = frequencies(
      'R-1,07:00:00,09:00:00,5400,1\nS-1,07:00:00,09:00:00,5400,0\nU-1,06:10:00,08:10:00,1800,1',
    );
    const run = await assigned('R every 1: A 0, B 5\nS every 1: A 0, B 5\nU every 1: A 0, B 5', 'A B 1', { feed });
    expect(run.rows(LINES)).toEqual([
      ['R', 2],
      ['S', 4 / 3],
      ['U', 2],
    ]);
  });

  it('run past midnight where end_time is before start_time', async () => {
    const feed = frequencies('R-1,23:00:00,00:30:00,600,0');
    expect((await assigned('R every 1: A 0, B 5', 'A B 1', { feed, period: '23:30-25:00' })).rows(LINES)).toEqual([
      ['R', 6],
    ]);
  });

  it('count by their middle with tripTime: midpoint', async () => {
    const timetable = 'R at 06:10 06:20 06:30 06:40 08:40: A 0, B 80';
    expect((await assigned(timetable, 'A B 1')).rows(LINES)).toEqual([['R', 1]]);
    expect((await assigned(timetable, 'A B 1', { network: { tripTime: 'midpoint' } })).rows(LINES)).toEqual([['R', 3]]);
  });

  it('bring a notice where the two ways of counting differ much', async () => {
    const starts = Array.from({ length: 10 }, (_, at) => `08:${20 + 4 * at}`).join(' ');
    expect((await assigned(`R at ${starts}: A 0, B 60`, 'A B 1')).codes).toContain('service_changing');
  });
});

describe('lines', () => {
  it('of one route add up on their trunk', async () => {
    const run = await assigned('R every 20: A 0, B 5, C 10\nR every 20: A 0, B 5', 'A B 1');
    expect(run.rows(LINES)).toHaveLength(2);
    expect(run.costMinutes).toBeCloseTo(15);
    expect(run.value('SELECT max_volume FROM route_volumes')).toBeCloseTo(1);
  });

  it('take the mean ride and dwell of their trips', async () => {
    const run = await assigned('R at 07:00 07:30: A 0, B 4/5, C 10\nR at 08:00: A 0, B 7/11, C 19', 'A C 1');
    expect(run.rows(RIDES)).toEqual([[5], [6]]);
    expect(run.rideMinutes).toBeCloseTo(13);
  });

  it('may call twice at a stop', async () => {
    const run = await assigned('R every 10: A 0, B 5, C 10, B 15, D 20', 'A D 1, B D 2');
    expect(run.rows('SELECT volume FROM segment_volumes ORDER BY sequence').flat()).toEqual([1, 1, 1, 3]);
  });

  it('take no one on or off where the feed forbids it', async () => {
    const run = await assigned('R every 10: A 0, B 5 -on, C 10 -off, D 15', 'A B 2, B D 7, A C 4, C D 1, A A 3');
    expect(run.totals).toMatchObject({ tripsTotal: 17, tripsAssigned: 3, tripsUnassigned: 11, tripsIntrazonal: 3 });
    expect(run.rows('SELECT origin, destination, trips, reason FROM unassigned_demand ORDER BY 1')).toEqual([
      ['A', 'C', 4, 'no_path'],
      ['B', 'D', 7, 'no_path'],
    ]);
  });
});

describe('times', () => {
  it('that are blank are spread by distance', async () => {
    const run = await assigned('R every 10: A 0, B ?, C ?, D 12', 'A B 1', {
      stops: { A: 0, B: 1000, C: 4000, D: 2000 },
    });
    expect(run.rows(RIDES)).toEqual([[2], [6], [4]]);
    expect(run.codes).toContain('times_interpolated');
  });

  it('that are blank are spread evenly over no distance', async () => {
    const run = await assigned('R every 10: A 0, B ?, C 12, D 15', 'A D 1', { stops: { A: 0, B: 0, C: 0 } });
    expect(run.rows(RIDES)).toEqual([[6], [6], [3]]);
  });

  it('that wrap at midnight gain a day', async () => {
    const run = await assigned('R at 00:00: A 1435, B 5, C 15', 'A C 1', { period: '23:00-24:00' });
    expect(run.rows(RIDES)).toEqual([[10], [10]]);
    expect(run.codes).toContain('times_wrapped');
  });

  it.each([
    ['A 0', 'trip_too_short'],
    ['A 0, B ?', 'trip_end_untimed'],
    ['A ?, B 5', 'trip_end_untimed'],
    ['A 10, B 5', 'trip_runs_backwards'],
  ])('of "%s" leave the trip out, as %s', async (calls, code) => {
    const run = await assigned(`R every 10: A 0, B 5\nS at 07:30: ${calls}`, 'A B 1');
    expect(run.rows(LINES)).toEqual([['R', 12]]);
    expect(run.notice(code)).toMatchObject({ count: 1, examples: [{ text: 'trip S-1' }] });
  });

  it('that no bus could keep bring a notice', async () => {
    expect((await assigned('R every 10: A 0, B 2', 'A B 1', { stops: { B: 50_000 } })).codes).toContain(
      'impossible_speed',
    );
    expect((await assigned('R every 10: A 0, B 0', 'A B 1', { stops: { B: 900 } })).codes).not.toContain(
      'impossible_speed',
    );
  });
});
