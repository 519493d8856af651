import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { assigned, feedOf, inFolder, resultOf, townOf } from '../support/town.js';
import { walk } from './support.js';

const TWO_LEGS = 'R every 10: A 0, B 5\nS every 10: C 0, D 5';
const STATION = { A: -5000, B: [0, 'S'], C: [600, 'S'], S: 300, D: 5000 } as Record<string, number | [number, string]>;
const rules = (rows: string) => ({
  'transfers.txt': `from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id\n${rows}`,
});

describe('transfers', () => {
  it('join stops within the radius, at walking time', async () => {
    const run = await assigned(TWO_LEGS, 'A D 1', { stops: { B: 2000, C: 2399 } });
    expect(run.costMinutes).toBeCloseTo(15 + 5 + 2 * walk(399) + 15, 6);
    expect((await assigned(TWO_LEGS, 'A D 1', { stops: { B: 2000, C: 2401 } })).tripsUnassigned).toBe(1);
  });

  it('join the platforms of a station, however far apart', async () => {
    expect((await assigned(TWO_LEGS, 'A D 1', { stops: STATION })).walkMinutes).toBeCloseTo(walk(600), 6);
  });

  it.each([
    ['B,C,2,180,', 3],
    ['C,B,2,180,', walk(600)],
    ['S,S,2,240,', 4],
    ['S,S,2,240,\nB,C,2,60,', 1],
    ['B,C,2,60,\nS,S,3,,', 1],
    ['B,C,1,60,', walk(600)],
  ])('follow transfers.txt: %j', async (rows, minutes) => {
    expect((await assigned(TWO_LEGS, 'A D 1', { stops: STATION, feed: rules(rows) })).walkMinutes).toBeCloseTo(
      minutes,
      6,
    );
  });

  it('can be forbidden at one stop and timed at the next', async () => {
    const feed = rules('B,B,3,,\nC,C,2,180,');
    const run = await assigned('R every 10: A 0, B 5, C 10\nS every 10: B 0, C 1, D 6', 'A D 1', { feed });
    expect(run.costMinutes).toBeCloseTo(46);
  });

  it('ignore, and count, rules for one route', async () => {
    const run = await assigned(TWO_LEGS, 'A D 1', { stops: STATION, feed: rules('B,C,3,,R') });
    expect([run.tripsAssigned, run.notice('transfer_rule_not_applied')?.count]).toEqual([1, 1]);
  });

  it('cross the date line', async () => {
    const stops = 'stop_id,stop_name,stop_lat,stop_lon\nA,A,0,179.9\nB,B,0,179.9995\nC,C,0,-179.9995\nD,D,0,-179.9';
    const run = await assigned(TWO_LEGS, 'A D 1', { feed: { 'stops.txt': stops } });
    expect(run.walkMinutes).toBeCloseTo(walk(111.195), 3);
  });

  it('are refused where a radius would make too many', async () => {
    const calls = Array.from({ length: 6000 }, (_, at) => `S${at} ${at}`).join(', ');
    const stops = Object.fromEntries(Array.from({ length: 6000 }, (_, at) => [`S${at}`, 50 * at]));
    await expect(
      assigned(`R every 10: ${calls}`, 'S0 S1 1', { stops, network: { transferRadiusMeters: 400_000 } }),
    ).rejects.toThrow(/transferRadiusMeters of 400,000 would make about 36,000,000 links/);
  });
});

describe('stops as zones', () => {
  it('take a station for its platforms, at no cost', async () => {
    const run = await assigned(TWO_LEGS, 'S D 1, A S 1', { stops: STATION });
    expect([run.tripsAssigned, run.walkMinutes]).toEqual([2, 0]);
  });

  it('reach a twin stop at the same spot', async () => {
    const run = await assigned('R every 10: A2 0, B 5\nS every 10: A 0, C 5', 'A B 1', { stops: { A: 0, A2: 0 } });
    expect(run.costMinutes).toBeCloseTo(15);
  });

  it('leave a stop without service unconnected', async () => {
    const run = await assigned('R every 10: A 0, B 5', 'Q B 2, A Q 3', { stops: { Q: 10 } });
    expect(run.rows('SELECT trips, reason FROM unassigned_demand ORDER BY 1')).toEqual([
      [2, 'origin_not_connected'],
      [3, 'destination_not_connected'],
    ]);
  });

  it('need feed:id where two feeds share an id', async () => {
    const { folder, scenario } = townOf('R every 10: A 0, B 5', 'A C 1');
    writeFiles(folder, inFolder('rail', feedOf('R every 10: A 0, C 5', { stops: { A: 2000, C: 4000 } })));
    const both = { ...scenario, feeds: [...scenario.feeds, join(folder, 'rail')] };
    await expect(resultOf(both)).rejects.toThrow(/line 2: Several feeds have a stop "A".*feed:A or rail:A/s);
    writeFiles(folder, { 'demand.csv': 'origin,destination,trips\nfeed:A,C,1\nfeed:A,rail:C,2' });
    const run = await resultOf({ ...both, skims: true });
    expect(run.rows('SELECT origin, destination, trips, boardings FROM skims')).toEqual([['feed:A', 'C', 3, 2]]);
  });
});

describe('zones from a file', () => {
  const zones = { 1: 100, 2: 2000, 3: -1500 };

  it('keep the demand of one out of reach on the books, with no cost', async () => {
    const run = await assigned('R every 10: A 0, B 5', '1 2 5, 3 2 4', { zones, skims: true });
    expect(run.costMinutes).toBeCloseTo(5 * (15 + 2 * walk(100)), 6);
    expect(run.rows('SELECT origin, trips FROM skims WHERE cost_minutes IS NULL')).toEqual([['3', 4]]);
    expect(run.codes).toEqual(expect.arrayContaining(['zone_out_of_reach', 'large_unassigned_share']));
  });

  it('fall back on a wider radius only where they must', async () => {
    const run = await assigned('R every 10: A 0, B 5', '3 2 1', { zones, network: { fallbackRadiusMeters: 2500 } });
    expect(run.walkMinutes).toBeCloseTo(walk(1500), 6);
    expect(run.value(`SELECT count(*) FROM links WHERE kind = 'access'`)).toBe(3);
  });

  it('take connectors in place of their straight lines', async () => {
    const { folder, scenario } = townOf('R every 10: A 0, B 5', '1 2 1, 3 2 1', { zones });
    const withConnectors = (rows: string) => {
      writeFiles(folder, { 'connectors.csv': `zone,stop,minutes\n${rows}` });
      return resultOf({ ...scenario, zones: { file: scenario.zones, connectors: join(folder, 'connectors.csv') } });
    };
    expect((await withConnectors('1,A,7\n3,A,4')).walkMinutes).toBeCloseTo(11);
    await expect(withConnectors('1,A,7\n1,Z,4')).rejects.toThrow('line 3: No feed has a stop "Z"');
    await expect(withConnectors('9,A,7')).rejects.toThrow('line 2: There is no zone "9"');
  });
});
