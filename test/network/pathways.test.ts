import { describe, expect, it } from 'vitest';
import { assigned } from '../support/town.js';
import { stopsFile, walk } from './support.js';

const TWO_LEGS = 'R every 10: A 0, B 5\nS every 10: C 0, D 5';
const station = (meters: number) =>
  stopsFile('A -2000', 'S 0 - 1', 'B 0 S', `C ${meters} S`, 'N 0 S 3', 'B1 0 B 4', 'C1 0 C 4', 'D 2000');
const pathways = (rows: string) => ({
  'pathways.txt': `pathway_id,from_stop_id,to_stop_id,pathway_mode,is_bidirectional,traversal_time,length
${rows.replace(/^(\w+),(\w+),/gm, (_, from, to, at) => `p${at},${from},${to},1,`)}`,
});
const transfers = (row: string) => ({
  'transfers.txt': `from_stop_id,to_stop_id,transfer_type,min_transfer_time\n${row}`,
});

describe('pathways', () => {
  it.each([
    ['a time before a length', 'B,C,0,360,10', 6],
    ['a length, with no detour', 'B,C,0,,160', 2],
    ['15 seconds without either', 'B,C,0,,', 0.25],
    ['the quickest way through nodes', 'B,C,0,360,\nB,N,0,60,\nC,N,1,120,', 3],
    ['a boarding area for its platform', 'B1,C1,0,240,', 4],
    ['the straight walk against a one-way row', 'C,B,0,360,', walk(50)],
  ])('take %s', async (_, rows, minutes) => {
    const run = await assigned(TWO_LEGS, 'A D 1', { feed: { ...station(50), ...pathways(rows) } });
    expect(run.walkMinutes).toBeCloseTo(minutes, 6);
    expect(run.codes).toContain('pathways_used');
  });

  it('give way to transfers.txt, and to the switch', async () => {
    const feed = { ...station(0), ...pathways('B,C,1,360,') };
    const ruled = await assigned(TWO_LEGS, 'A D 1', { feed: { ...feed, ...transfers('B,C,2,120') } });
    expect(ruled.walkMinutes).toBe(2);
    const off = await assigned(TWO_LEGS, 'A D 1', { feed, network: { pathways: false } });
    expect([off.walkMinutes, off.notice('pathways_used')]).toEqual([0, undefined]);
  });
});

it('a boarding area stands for its platform in transfers.txt and in demand', async () => {
  const feed = { ...station(50), ...transfers('B1,C1,2,300') };
  expect((await assigned(TWO_LEGS, 'A D 1', { feed })).walkMinutes).toBe(5);
  const toArea = await assigned(TWO_LEGS, 'A B1 1', { feed });
  expect(toArea.value('SELECT trips_assigned FROM run_summary')).toBe(1);
});

describe('the least time for a transfer', () => {
  const network = { minTransferMinutes: 3 };

  it('is suggested where platforms share their coordinates, and then charged', async () => {
    expect((await assigned(TWO_LEGS, 'A D 1', { feed: station(0) })).codes).toContain('transfers_take_no_time');
    const run = await assigned(TWO_LEGS, 'A D 1', { feed: station(0), network });
    expect([run.costMinutes, run.notice('transfers_take_no_time')]).toEqual([15 + 5 + 2 * 3 + 15, undefined]);
  });

  it.each([
    ['a longer walk', TWO_LEGS, station(300), walk(300)],
    ['a time of transfers.txt', TWO_LEGS, { ...station(0), ...transfers('B,C,2,60') }, 1],
    ['a time of pathways.txt', TWO_LEGS, { ...station(0), ...pathways('B,C,1,30,') }, 0.5],
    ['a change at one stop', 'R every 10: A 0, B 5\nS every 10: B 0, D 5', station(0), 0],
    [
      'a change within a waiting place',
      'R every 10: A 0, B 5, E 10\nS every 10: C 0, D 5',
      stopsFile('A -2000', 'B 0', 'C 0', 'D 2000', 'E 4000'),
      0,
    ],
  ])('leaves alone %s', async (_, timetable, feed, minutes) => {
    expect((await assigned(timetable, 'A D 1', { feed, network })).walkMinutes).toBeCloseTo(minutes, 6);
  });
});
