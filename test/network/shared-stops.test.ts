import { describe, expect, it } from 'vitest';
import { assigned, type Town } from '../support/town.js';
import { walk, withSecondFeed } from './support.js';

const zones = { 1: 0, 2: 2000 };
const WAITS = 'SELECT count(*) - count(DISTINCT wait_node) FROM stops';

describe('stops at one kerb', () => {
  it('share a wait between feeds, and keep their own boardings', async () => {
    const lines = ['R every 20: A 0, B 10', 'S every 20: C 0, D 10', { stops: { C: 15, D: 2000 } }] as const;
    const shared = await withSecondFeed(...lines);
    expect(shared.costMinutes).toBeCloseTo(20, 9);
    expect(shared.rows('SELECT stop_id, boardings FROM stop_volumes WHERE boardings > 0 ORDER BY 1')).toEqual([
      ['A', 0.5],
      ['C', 0.5],
    ]);
    expect(shared.notice('stops_shared')?.examples[0].text).toMatch(/^stops A, other:C/);
    const apart = await withSecondFeed(...lines, { network: { sharedStops: false } });
    expect([apart.costMinutes, apart.notice('stops_shared')]).toEqual([30, undefined]);
  });

  it('still share it when an edit adds a coach line', async () => {
    const addLine = { route: 'N', mode: 'coach' as const, headwayMinutes: 20, stops: ['C', 'B'], rideMinutes: [10] };
    const run = await assigned('R every 20: A 0, B 10\nS every 20: C 0, B 10', 'A B 1', {
      stops: { C: 10 },
      variants: { more: { edits: [{ addLine }] } },
    });
    expect(run.value(`SELECT cost_minutes FROM run_summary WHERE run_name = 'more'`)).toBeCloseTo(10 + 20 / 3, 9);
  });

  it.each<[string, string, Town['stops']]>([
    ['too far apart', 'S every 20: C 0, B 10', { C: 21 }],
    ['left in opposite directions', 'S every 20: C 0, D 10', { C: 5, D: -2000 }],
    ['served by trains', 'S every 20 type=2: C 0, B 10', { C: 5 }],
    ['part of a station', 'S every 20: C 0, B 10', { C: [5, 'P'], P: 5 }],
    ['only for alighting', 'S every 20: D 0, C 10', { C: 5, D: -2000 }],
  ])('stay apart where they are %s', async (_, second, stops) => {
    const run = await assigned(`R every 20: A 0, B 10\n${second}`, 'A B 1', { stops: { A: 0, B: 2000, ...stops } });
    expect(run.value(WAITS)).toBe(0);
  });

  it('form chains, which a rider enters at the nearest stop', async () => {
    const timetable = 'R every 30: A 0, B 10\nS every 30: C 0, B 10\nT every 30: D 0, B 10';
    const run = await assigned(timetable, '1 2 1', { zones, stops: { A: 100, C: 115, D: 130, B: 2000 } });
    expect(run.costMinutes).toBeCloseTo(2 * walk(100) + 10 + 10, 6);
  });
});

describe('platforms of a station', () => {
  const stops: Town['stops'] = { P: 0, A: [0, 'P'], C: [200, 'P'], Q: 2000, B: [2000, 'Q'], D: [2000, 'Q'] };

  it('share a wait where one route leaves both for the same next station', async () => {
    const run = await assigned('R every 20 type=2: A 0, B 10\nR every 20 type=2: C 0, D 10', 'P Q 1', { stops });
    expect([run.costMinutes, run.value(WAITS)]).toEqual([20, 1]);
  });

  it('do not for two routes', async () => {
    const run = await assigned('R every 20 type=2: A 0, B 10\nS every 20 type=2: C 0, D 10', 'P Q 1', { stops });
    expect(run.costMinutes).toBe(30);
  });
});
