import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { rowsIn } from '../support/database.js';
import { assigned, PLAIN_COSTS, townOf } from '../support/town.js';
import { walk } from './support.js';

const network = { timedTransfers: true };
const FEEDER = 'R at 07:00 08:00: A 0, B 20';
const MEETING = `${FEEDER}\nS at 07:24 08:24: B 0, C 15`;
const FOUND = `SELECT from_route_id, from_stop_id, to_route_id, to_stop_id, round(timetable_wait_minutes, 6),
  round(wait_minutes, 6), round(riders, 6) FROM timed_transfers ORDER BY 1, 2, 3`;

describe('a timed transfer', () => {
  it('costs its real wait, and counts as a transfer and a boarding', async () => {
    const timed = await assigned(MEETING, 'A C 1', { network });
    expect([timed.costMinutes, timed.boardings, timed.waitMinutes]).toEqual([60 + 20 + 5 + 2 * 4 + 15, 2, 34]);
    expect(timed.rows(`SELECT alightings, transfer_boardings FROM stop_volumes WHERE stop_id = 'B'`)).toEqual([[1, 1]]);
    expect(timed.rows(FOUND)).toEqual([['R', 'B', 'S', 'B', 4, 4, 1]]);
  });

  it('is suggested while the option is off, but not where the lines miss each other', async () => {
    const plain = await assigned(MEETING, 'A C 1');
    expect([plain.costMinutes, plain.rows(FOUND)]).toEqual([160, []]);
    expect(plain.notice('timed_transfers_off')?.examples[0].text).toBe(
      'route R to S at stop B: 4 min, at a headway of 60',
    );
    expect((await assigned(`${FEEDER}\nS at 07:10 08:10: B 0, C 15`, 'A C 1')).codes).not.toContain(
      'timed_transfers_off',
    );
  });

  it('takes the mean wait, and looks past the end of the period', async () => {
    const timed = await assigned('R at 07:50 08:50: A 0, B 20\nS at 07:12 08:12 09:16: B 0, C 15', 'A C 1', {
      network,
    });
    expect(timed.rows(FOUND)).toEqual([['R', 'B', 'S', 'B', 4, 4, 1]]);
  });

  it('costs the same where its vehicles are listed under two routes', async () => {
    const twins = `${MEETING}\n${MEETING.replace('R at', 'P at').replace('S at', 'Q at')}`;
    expect((await assigned(twins, 'A C 1', { network })).costMinutes).toBeCloseTo(60 + 20 + 5 + 2 * 4 + 15, 9);
  });

  it('waits from the end of the walk', async () => {
    const timed = await assigned(`${FEEDER}\nS at 07:24 08:24: D 0, C 15`, 'A C 1', { network, stops: { D: 2200 } });
    expect(timed.walkMinutes).toBeCloseTo(walk(200), 6);
    expect(timed.waitMinutes).toBeCloseTo(30 + 4 - walk(200), 6);
  });

  it.each([
    ['the walk is too long', `${FEEDER}\nS at 07:24 08:24: D 0, C 15`, { stops: { D: 2300 } }],
    ['the wait is over half a headway', `${FEEDER}\nS at 07:51 08:51: B 0, C 15`, {}],
    ['the line is frequent', `${FEEDER}\nS at 07:21 07:31 07:41 07:51 08:01 08:11 08:21 08:31 08:41: B 0, C 15`, {}],
    ['a line has only a headway', `${FEEDER}\nS every 60: B 0, C 15`, {}],
    [
      'transfers.txt forbids it',
      MEETING,
      { feed: { 'transfers.txt': 'from_stop_id,to_stop_id,transfer_type\nB,B,3' } },
    ],
  ])('is not made where %s', async (_, timetable, town) => {
    const timed = await assigned(timetable, 'A B 1', { network, ...town });
    expect([timed.rows(FOUND), timed.codes.includes('no_timed_transfers')]).toEqual([[], true]);
  });

  it('gains nothing from a second feeder that meets the same departure', async () => {
    // Whichever feeder they take, riders wait half an hour on average for the hour's two buses, and then 4 to 6 minutes.
    const timetable = `${MEETING}\nQ at 07:00 08:00: A 0, B 18`;
    const timed = await assigned(timetable, 'A C 1', { network, cost: PLAIN_COSTS });
    expect(timed.costMinutes).toBeCloseTo(30 + 24 + 15, 9);
    expect(timed.rows(FOUND).filter((row) => row[2] === 'S')).toEqual([
      ['Q', 'B', 'S', 'B', 6, 21, 0.5],
      ['R', 'B', 'S', 'B', 4, 19, 0.5],
    ]);
  });

  it('is made once where lines run together, at the first stop that they share', async () => {
    const timetable = 'R at 07:00 08:00: A 0, B 10, C 15, D 20, E 25\nS at 07:02 08:02: F 0, B 10, C 15, D 20, G 25';
    const timed = await assigned(timetable, 'A G 1', { network });
    expect(timed.rows(FOUND).map((row) => [...row.slice(0, 5), row[6]])).toEqual([['R', 'B', 'S', 'B', 2, 1]]);
  });
});

it('edits remove the timed transfers of the lines whose headway or speed they change, and no others', async () => {
  const { scenario, db } = townOf(
    'R at 07:00 08:00: A 0, X 10, B 20\nS at 07:24 08:24: B 0, C 15\nT every 10: D 0, E 5',
    'A C 1',
  );
  const variants = {
    headway: { edits: [{ scaleHeadway: { route: 'S', factor: 0.9 } }] },
    speed: { edits: [{ scaleSpeed: { route: 'R', factor: 1.1 } }] },
    elsewhere: { edits: [{ scaleHeadway: { route: 'T', factor: 2 } }] },
    closed: { edits: [{ closeStop: { stop: 'X' } }] },
  };
  await run({ ...scenario, network, variants });
  expect(rowsIn(db, 'SELECT run_name, wait_minutes FROM timed_transfers ORDER BY 1')).toEqual([
    ['base', 4],
    ['closed', 4],
    ['elsewhere', 4],
  ]);
});
