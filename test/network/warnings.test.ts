import { expect, it } from 'vitest';
import { assigned } from '../support/town.js';
import { frequencies, stopsFile, withSecondFeed } from './support.js';

const LINE = 'R every 10: A 0, B 5';
const warningsOf = (run: Awaited<ReturnType<typeof assigned>>) =>
  run.notices.filter(({ severity }) => severity === 'warning').map(({ code, examples }) => [code, ...examples]);

it('names a transfer that is faster than anyone walks', async () => {
  const run = await assigned('R every 10: A 0, B 5\nS every 10: C 0, D 5', 'A D 1', {
    stops: { A: 0, B: 2000, C: 6400, D: 6600, Z: 50_000 },
    feed: {
      'transfers.txt':
        'from_stop_id,to_stop_id,transfer_type,min_transfer_time\nC,D,2,0\nB,C,2,60\nA,B,2,1200\nA,Z,2,0',
      'pathways.txt': 'pathway_id,from_stop_id,to_stop_id,pathway_mode,is_bidirectional\np,A,D,1,0',
    },
  });
  expect(warningsOf(run)).toEqual([
    [
      'transfer_too_fast',
      { file: 'feed/transfers.txt', line: 3, text: 'B to C: 4,400 m in 60 seconds' },
      { file: 'feed/pathways.txt', line: 2, text: 'A to D: 6,600 m in 15 seconds' },
    ],
  ]);
});

it('names a platform far from its station', async () => {
  const run = await assigned(LINE, 'A B 1', { feed: stopsFile('S 600 - 1', 'A 0 S', 'B 2000 S') });
  expect(warningsOf(run)).toEqual([
    ['platform_far_from_station', { file: 'feed/stops.txt', line: 4, text: 'stop B is 1.4 km from station S' }],
  ]);
});

it('names a feed far from the zones, and guesses that its coordinates are swapped', async () => {
  const feed = { 'stops.txt': 'stop_id,stop_name,stop_lat,stop_lon\nC,C,20,10\nD,D,20,10.02' };
  expect(warningsOf(await withSecondFeed(LINE, 'S every 10: C 0, D 5', { feed }))).toEqual([
    ['feed_far_away', { file: 'other/stops.txt', line: 2, text: expect.stringMatching(/1,5\d\d km away.*swapped/) }],
  ]);
});

it('lets a feed be far from the zones if another leads there', async () => {
  const stops = { C: 100_000, D: 102_000 };
  const first = { stops: { A: 0, B: 2000, C: 100_000 } };
  const run = await withSecondFeed('R every 10: A 0, B 5, C 90', 'S every 10: C 0, D 5', { stops }, {}, first);
  expect(warningsOf(run)).toEqual([]);
});

it('names a stop on another clock than its agency, and not one whose zone has another name', async () => {
  const run = await assigned(LINE, 'A B 1', { feed: stopsFile('A 0 - 0 Europe/Berlin', 'B 2000 - 0 Europe/London') });
  const text = 'stop B is in Europe/London, its agency in Europe/Paris';
  expect(warningsOf(run)).toEqual([['stop_in_other_time_zone', { file: 'feed/stops.txt', line: 3, text }]]);
});

it.each([
  ['2026-03-28', '23:00-28:00', true],
  ['2026-03-29', '00:00-01:00', true],
  ['2026-03-29', '04:00-08:00', false],
  ['2026-03-21', '23:00-28:00', false],
])('on %s, %s, a change of the clocks is %s', async (date, period, warned) => {
  const feed = {
    'calendar_dates.txt': 'service_id,date,exception_type\nSAT,20260329,1',
    ...frequencies('R-1,00:00:00,24:00:00,600,0'),
  };
  const run = await assigned('R every 10 service=SAT: A 0, B 5', 'A B 1', { feed, date, period });
  expect(run.codes.includes('clock_change')).toBe(warned);
});

it('names routes that must be booked, and not one with request stops', async () => {
  const calls = (trip: string, pickUp: number) =>
    `${trip},07:00:00,07:00:00,A,1,${pickUp}\n${trip},07:05:00,07:05:00,B,2,0`;
  const header = 'trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type';
  const feed = { 'stop_times.txt': [header, calls('R-1', 0), calls('S-1', 2), calls('T-1', 3)].join('\n') };
  const run = await assigned('R every 10 type=715: A 0, B 5\nS every 10: A 0, B 5\nT every 10: A 0, B 5', 'A B 1', {
    feed,
  });
  expect(warningsOf(run)).toEqual([
    [
      'on_demand_as_regular',
      { file: 'feed', text: 'route R: route_type 715' },
      { file: 'feed', text: 'route S: trip S-1 has pickup_type 2' },
    ],
  ]);
});

it('names a headway of seconds, unless it is a cableway’s', async () => {
  const feed = frequencies('R-1,07:00:00,09:00:00,10,0\nS-1,07:00:00,09:00:00,10,0\nT-1,07:00:00,09:00:00,60,0');
  const run = await assigned('R every 1: A 0, B 5\nS every 1 type=6: A 0, B 5\nT every 1: A 0, B 5', 'A B 1', { feed });
  expect(warningsOf(run)).toEqual([
    ['headway_of_seconds', { file: 'feed/frequencies.txt', line: 2, text: 'trip R-1 of route R: every 10 seconds' }],
  ]);
});
