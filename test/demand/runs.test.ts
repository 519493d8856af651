import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { query, run } from '../../src/index.js';
import { scratch } from '../support/scratch.js';

// Line 1 calls at A, at platform B1 of station B, and at C, every 10 minutes. Line 2 goes back from B2 to A every 20.
const FEED = {
  'feed/agency.txt': 'agency_name,agency_url,agency_timezone\nTransit,https://example.org,UTC',
  'feed/routes.txt': 'route_id,route_short_name,route_type\n1,1,3\n2,2,3',
  'feed/trips.txt': 'route_id,service_id,trip_id\n1,S,T1\n2,S,T2',
  'feed/calendar_dates.txt': 'service_id,date,exception_type\nS,20260304,1',
  'feed/frequencies.txt':
    'trip_id,start_time,end_time,headway_secs\nT1,07:00:00,09:00:00,600\nT2,07:00:00,09:00:00,1200',
  'feed/stops.txt': `stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
A,A,10,20,0,\nB,B,10.02,20,1,\nB1,B,10.02,20,0,B\nB2,B,10.02,20.0001,0,B\nC,C,10.04,20,0,\nUnserved,U,10.1,20,0,`,
  'feed/stop_times.txt': `trip_id,arrival_time,departure_time,stop_id,stop_sequence
T1,00:00:00,00:00:00,A,1\nT1,00:05:00,00:05:00,B1,2\nT1,00:10:00,00:10:00,C,3
T2,00:00:00,00:00:00,B2,1\nT2,00:05:00,00:05:00,A,2`,
};

function project(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratch({ ...FEED, ...files });
  const path = (name: string) => join(folder, name);
  const db = path('test.db');
  return {
    path,
    run: async (scenario: object) =>
      (await run({ db, feeds: [path('feed')], date: '2026-03-04', threads: 1, ...scenario })).runs[0],
    demand: async () => {
      const sql =
        "SELECT origin || '>' || destination AS pair, trips FROM demand WHERE demand_id = (SELECT max(demand_id) FROM demands)";
      return Object.fromEntries(
        (await query<{ pair: string; trips: number }>(db, sql)).map((row) => [row.pair, row.trips]),
      );
    },
  };
}

describe('demand from a file', () => {
  test("a spreadsheet's CSV is assigned", async () => {
    const city = project({
      'demand.csv': Buffer.from('\ufeffMorning peak\r\n\r\nFrom;To;Demand\r\nA;B;2,5\r\n;;\r\n', 'utf16le'),
    });
    expect((await city.run({ demand: city.path('demand.csv') })).totals.boardings).toBeCloseTo(2.5, 9);
  });

  test('a square matrix joins on zone ids, not on their order', async () => {
    const city = project({ 'demand.csv': ',1,2\n1,0,6\n2,0,0', 'zones.csv': 'zone_id,lat,lon\n2,10.02,20\n1,10,20' });
    const { totals } = await city.run({ demand: city.path('demand.csv'), zones: city.path('zones.csv') });
    expect(totals.costMinutes).toBeCloseTo(6 * (2 * 5 + 5), 9);
  });

  test('an id that matches nothing is named, or its trips are unassigned', async () => {
    const city = project({ 'demand.csv': 'origin,destination,trips\nA,B,1\nA,Nowhere,4' });
    const file = city.path('demand.csv');
    await expect(city.run({ demand: file })).rejects.toThrow(/demand.csv, line 3: "Nowhere"/);
    const { totals } = await city.run({ demand: { file, unknownZones: 'skip' } });
    expect(totals).toMatchObject({ tripsTotal: 5, tripsAssigned: 1, tripsUnassigned: 4 });
  });

  test('connectors take the place of straight lines', async () => {
    const city = project({
      'demand.csv': 'origin,destination,trips\nfar,2,1',
      'zones.csv': 'zone_id,lat,lon\nfar,9.9,20\n2,10.02,20',
      'connectors.csv': 'zone,stop,minutes\nfar,A,7',
    });
    const zones = { file: city.path('zones.csv'), connectors: city.path('connectors.csv') };
    expect((await city.run({ demand: city.path('demand.csv'), zones })).totals.costMinutes).toBeCloseTo(2 * 7 + 15, 9);
  });
});

describe('gravity demand', () => {
  const ZONES = 'id,lat,lon,Population,jobs,shops\n1,10,20,300,0,1\n2,10.02,20,100,10,\n3,10.04,20,0,30,0';
  const KM_APART = 2.2239;

  test('goes from population to jobs, falls with distance, and is labelled', async () => {
    const city = project({ 'zones.csv': ZONES });
    const scenario = { zones: city.path('zones.csv'), demand: { gravity: { trips: 1000, decayKm: 2 } } };
    const result = await city.run(scenario);
    const pairs = await city.demand();
    expect(Object.keys(pairs).sort()).toEqual(['1>2', '1>3', '2>3']);
    expect(pairs['1>2'] + pairs['1>3']).toBeCloseTo(750, 9);
    expect(pairs['2>3']).toBeCloseTo(250, 9);
    expect(pairs['1>3'] / pairs['1>2']).toBeCloseTo(3 * Math.exp(-KM_APART / 2), 4);
    expect(result.synthetic).toBe(true);
    expect(result.notices.map((notice) => notice.code)).toContain('demand_synthetic');
    expect((await city.run(scenario)).reused).toBe(true);
  });

  test('takes other columns, and names those that there are', async () => {
    const city = project({ 'zones.csv': ZONES });
    const to = (attractions: string) =>
      city.run({ zones: city.path('zones.csv'), demand: { gravity: { trips: 8, attractions } } });
    await expect(to('schools')).rejects.toThrow(/"schools".\n.*Population, jobs, shops, service/);
    await to('shops');
    expect(await city.demand()).toEqual({ '2>1': expect.closeTo(8, 9) });
  });

  test('with only a feed, joins each served place once, from its departures to its arrivals', async () => {
    const city = project();
    await city.run({ demand: { gravity: { trips: 150 } } });
    // Six vehicles an hour leave A, nine leave B, and none leaves C.
    const demand = await city.demand();
    expect(Object.keys(demand).sort()).toEqual(['A>B', 'A>C', 'B>A', 'B>C']);
    expect(demand['A>B'] + demand['A>C']).toBeCloseTo(60, 9);
    // Three reach A and six reach C, which are equally far from B.
    expect([demand['B>A'], demand['B>C']]).toEqual([expect.closeTo(30, 6), expect.closeTo(60, 6)]);
  });

  test('runs on a grid, and is made again for another network', async () => {
    const city = project();
    const demand = { gravity: { trips: 150 } };
    await city.run({ demand });
    const { totals } = await city.run({ demand, zones: { h3Resolution: 9 } });
    expect(totals.tripsAssigned).toBeCloseTo(150, 9);
    expect(Object.keys(await city.demand())[0]).toMatch(/^89\w{13}>89\w{13}$/);
  });
});
