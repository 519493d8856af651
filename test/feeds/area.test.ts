import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readArea } from '../../src/feeds/read-area.js';
import { NoticeLog } from '../../src/model/notices.js';
import { areaSchema } from '../../src/model/settings/feeds.js';
import { codesOf, FEED, project, renamed } from './support.js';

const BOX: [number, number, number, number] = [19.9, 10.05, 20.1, 10.35];
const [WEST, SOUTH, EAST, NORTH] = BOX;
const RING = [
  [WEST, SOUTH],
  [EAST, SOUTH],
  [EAST, NORTH],
  [WEST, NORTH],
  [WEST, SOUTH],
];

/** Stops lie due north of each other. B, C and D are in the box, and X is a detour out of it. */
const COUNTRY = {
  'agency.txt': FEED['agency.txt'],
  'stops.txt': `stop_id,stop_lat,stop_lon,location_type,parent_station
A,10,20,,\nB,10.1,20,,S\nC,10.2,20,,\nD,10.3,20,,\nE,10.4,20,,\nX,10.25,21,,\nS,10.1,20,1,\nnode,,,3,S\n`,
  'routes.txt': 'route_id,route_type\nR,2\nFar,2\n',
  'trips.txt': `trip_id,route_id,service_id,shape_id\nblank,R,W,\nnight,R,W,\noften,R,W,\ntouches,Far,V,s\n`,
  'stop_times.txt': `trip_id,stop_sequence,stop_id,arrival_time
blank,1,A,08:00:00\nblank,2,B,\nblank,3,C,\nblank,4,D,\nblank,5,E,08:40:00
night,1,A,23:50:00\nnight,2,B,00:10:00\nnight,3,X,00:20:00\nnight,4,D,00:30:00
often,1,A,00:00:00\noften,2,B,00:15:00\noften,3,C,00:20:00
touches,1,D,08:00:00\ntouches,2,E,08:10:00\n`,
  'calendar_dates.txt': 'service_id,date,exception_type\nW,20260304,1\nV,20260304,1\n',
  'frequencies.txt':
    'trip_id,start_time,end_time,headway_secs\noften,07:00:00,08:00:00,600\ntouches,07:00:00,08:00:00,600\n',
  'transfers.txt': 'from_stop_id,to_stop_id,transfer_type\nB,C,0\nD,E,0\n',
  'pathways.txt': 'pathway_id,from_stop_id,to_stop_id,is_bidirectional\n1,B,node,1\n2,A,E,1\n',
  'shapes.txt': FEED['shapes.txt'],
};
const FILES = {
  ...renamed(COUNTRY, (name) => `country/${name}`),
  ...renamed(FEED, (name) => `town/${name}`),
  'city.geojson': JSON.stringify({
    type: 'FeatureCollection',
    features: [{ type: 'Feature', geometry: { type: 'Polygon', coordinates: [RING] } }],
  }),
};

test('an area keeps the part of each trip within it, at its clock times, and only what those trips need', async () => {
  const { add, tables, query, folder } = project(FILES);
  const [feed] = await add(['country'], { area: BOX });
  const kept = tables(feed);
  const column = (table: string) => kept[table].map(([id]) => id);
  expect(kept.stop_times.map(([trip, , stop, time]) => `${trip} ${stop} ${time && Number(time) / 60}`)).toEqual([
    'blank B 490',
    'blank C null',
    'blank D 510',
    'night B 1450',
    'night X 1460',
    'night D 1470',
    'often B 15',
    'often C 20',
  ]);
  expect(kept.frequencies).toEqual([['often', 7.25 * 3600, 8.25 * 3600, 600, null]]);
  expect(['stops', 'routes', 'calendar_dates', 'transfers', 'shapes'].map(column)).toEqual([
    ['B', 'C', 'D', 'S', 'X', 'node'],
    ['R'],
    ['W'],
    ['B'],
    [],
  ]);
  expect(query('SELECT from_stop_id, to_stop_id FROM gtfs_pathways')).toEqual([['B', 'node']]);
  expect(feed.notices).toMatchObject([
    { code: 'cut_to_area', examples: [{ text: 'country: 3 of 4 trips were kept' }] },
  ]);

  const [again] = await add(['country'], { area: BOX });
  const [byPolygon] = await add(['country'], { area: join(folder, 'city.geojson') });
  const [whole] = await add(['country']);
  expect([again.reused, whole.reused, tables(whole).trips.length]).toEqual([true, false, 4]);
  expect(tables(byPolygon)).toEqual(kept);
});

test('a feed with nothing in the area is a warning, unless no feed has anything', async () => {
  const { add, query } = project(FILES);
  await expect(add(['town'], { area: BOX })).rejects.toThrow('The stops of town lie in [-20.12, 10.50, 20.25, 10.54]');
  const feeds = await add(['town', 'country'], { area: BOX });
  expect(feeds.map(codesOf)).toEqual([['nothing_in_area'], ['cut_to_area']]);
  expect(query('SELECT count(*) FROM gtfs_trips')).toEqual([[3]]);
});

test('a box may cross the 180th meridian, but not be inside out', async () => {
  const { holds } = await readArea(areaSchema.parse([177, -19, -178, -16]), new NoticeLog());
  expect([178, -179, 0].map((lon) => holds({ lat: -17, lon }))).toEqual([true, true, false]);
  for (const box of [
    [8.6, 47.1, 8.4, 47.2],
    [8.4, 47.2, 8.6, 47.1],
    [34, 135, 35, 136],
    [1, 2, 3],
  ]) {
    expect(areaSchema.safeParse(box).error?.message).toContain('west, south, east, north');
  }
});
