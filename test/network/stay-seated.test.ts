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

it.each([
  ['in one block', 'R at 07:00 07:00 block=a: A 0, B 10\nS at 07:12 07:12 block=a: B 0, C 10'],
  ['once without its block', 'R at 07:00: A 0, B 10\nR at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: B 0, C 10'],
])('follows a vehicle that is listed twice, %s', async (_, timetable) => {
  expect((await assigned(timetable, 'A C 1', { network })).rows(SEATED)).toEqual([[2]]);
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

it('rides on in both portions of a train that parts', async () => {
  const timetable = 'R at 07:00: A 0, B 10\nS at 07:13: B 0, C 10\nT at 07:15: B 0, D 10';
  const run = await assigned(timetable, 'A C 1, A D 1', { network, feed: rule(',,R-1,S-1,4\n,,R-1,T-1,4') });
  expect([run.boardings, run.rideMinutes]).toEqual([2, 23 + 25]);
});

it('follows a linked trip into the next service day, if it runs then', async () => {
  const seated = async (service: string) => {
    const timetable = `R at 23:50: A 0, B 15\nS at 00:10 service=${service}: B 0, C 10\nS at 23:30: B 0, C 10`;
    return (await assigned(timetable, 'A C 1', { network, period: '23:00-25:00', feed: rule(',,R-1,S-1,4') })).rows(
      SEATED,
    );
  };
  expect([await seated('THU'), await seated('TUE')]).toEqual([[[5]], []]);
});

it.each([4, 5])('takes no onward trip from the block of a trip that has a row of type %d', async (type) => {
  const timetable = 'R at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: B 0, C 10\nT at 07:15: B 0, D 10';
  const run = await assigned(timetable, 'A B 1', { network, feed: rule(`,,R-1,T-1,${type}`) });
  expect(run.rows(SEATED)).toEqual(type === 4 ? [[5]] : []);
});

it('is suggested where vehicles run on as another route, and not where they turn back', async () => {
  const run = await assigned(
    `R at 07:00 block=a: A 0, B 10\nS at 07:12 block=a: B 0, C 10
    T at 07:00 block=b: D 0, E 10\nT at 07:12 block=b: E 0, D 10`,
    'A C 1',
  );
  expect(run.notice('runs_on_without_stay_seated')).toMatchObject({
    count: 1,
    examples: [{ text: 'route R goes on as S at stop B' }],
  });
});
