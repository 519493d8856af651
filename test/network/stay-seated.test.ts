import { expect, it } from 'vitest';
import { assigned } from '../support/town.js';

const network = { staySeated: true };
const SEATED = `SELECT minutes FROM links WHERE kind = 'seated'`;
const rule = (row: string) => ({
  'transfers.txt': `from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type\n${row}`,
});

it('rides a ring through its terminus', async () => {
  const ring = 'R at 07:00 07:30 08:00 08:30 09:00 block=b: A 0, B 10, C 20, A 30';
  const seated = await assigned(ring, 'C B 1', { network });
  expect([seated.boardings, seated.costMinutes]).toEqual([1, 50]);
  const changing = await assigned(ring, 'C B 1');
  expect(changing.boardings).toBe(2);
  expect(changing.codes).toContain('ring_without_stay_seated');
});

it('counts the mean layover as riding', async () => {
  const timetable = `R at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: B 0, C 10
    R at 08:00 block=b: A 0, B 10\nS at 08:16 block=b: B 0, C 10`;
  const run = await assigned(timetable, 'A C 1', { network, skims: true });
  expect(run.rows(SEATED)).toEqual([[4]]);
  expect([run.boardings, run.rideMinutes, run.volume('S', 'B')]).toEqual([1, 24, 1]);
  expect(run.value('SELECT ride_minutes FROM skims')).toBe(24);
});

it.each([
  ['the layover is over 15 minutes', 'R at 07:00 block=a: A 0, B 10\nS at 07:26 block=a: B 0, C 10', {}],
  ['the next trip starts elsewhere', 'R at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: D 0, C 10', {}],
  ['only half go on', 'R at 07:00 block=a: A 0, B 10\nR at 08:00: A 0, B 10\nS at 07:12 block=a: B 0, C 10', {}],
  ['type 5 forbids it', 'R at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: B 0, C 10', rule('B,B,R-1,S-1,5')],
])('makes no link where %s', async (_, timetable, feed) => {
  const run = await assigned(timetable, 'A B 1', { network, feed });
  expect(run.rows(SEATED)).toEqual([]);
  expect(run.codes).toContain('no_seated_links');
});

it('follows a transfer of type 4 without blocks', async () => {
  const run = await assigned('R at 07:00: A 0, B 10\nS at 07:13: B 0, C 10', 'A C 1', {
    network,
    feed: rule(',,R-1,S-1,4'),
  });
  expect(run.rows(SEATED)).toEqual([[3]]);
});

it('joins a ring in frequencies.txt to itself', async () => {
  expect((await assigned('R every 10 block=b: A 0, B 10, C 20, A 30', 'C B 1', { network })).boardings).toBe(1);
});
