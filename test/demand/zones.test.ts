import { describe, expect, test } from 'vitest';
import { greatCircleMeters } from '../../src/model/geography.js';
import { NoticeLog } from '../../src/model/notices.js';
import { zonesSchema } from '../../src/model/settings/zones.js';
import { hashZones, readZones } from '../../src/zones/read-zones.js';
import { fileOf } from './support.js';

const STOPS = [
  { lat: 10, lon: 20 },
  { lat: 10.05, lon: 20 },
];
const PLAIN = 'zone_id,lat,lon\n1,10.125,20.5\n2,10,20';

async function read(text: string | undefined, options: object = {}) {
  const notices = new NoticeLog();
  const file = text === undefined ? undefined : fileOf(text, 'zones.csv');
  const system = await readZones(zonesSchema.parse({ file, ...options }), STOPS, notices);
  const places = system.zones.map(({ id, lat, lon }) => [id, lat, lon]);
  return { ...system, places, codes: notices.list().map((notice) => notice.code) };
}

function collection(...features: object[]) {
  return JSON.stringify({ type: 'FeatureCollection', features });
}

const point = (lon: number, lat: number) => ({ type: 'Point', coordinates: [lon, lat] });
const box = (west: number, south: number, side: number) => [
  [west, south],
  [west + side, south],
  [west + side, south + side],
  [west, south + side],
  [west, south],
];

describe('zone files', () => {
  test.each([
    ['plain', PLAIN],
    ['x and y', 'TAZ,X,Y\n1,20.5,10.125\n2,20,10'],
    [
      'degrees beside projected x and y',
      'id,x,y,Latitude (deg),Longitude (deg)\n1,5e5,4e6,10.125,20.5\n2,5e5,4e6,10,20',
    ],
    ['a row number beside the id', 'id,taz,lat,lng\n0,1,10.125,20.5\n1,2,10,20'],
    ['a spreadsheet', 'Zones of 2018\n\nZone;Lat;Long;Pop\n1,0;10,125;20,5;3\n2,0;10;20;4\nTotal;;;7\nSource: census'],
    ['a row of units', PLAIN.replace('\n', '\n,(deg),(deg)\n')],
    ['a repeated row', `${PLAIN}\n2,10,20`],
    [
      'GeoJSON',
      collection(
        { properties: { TAZ: 1 }, geometry: point(20.5, 10.125) },
        { properties: { TAZ: '2' }, geometry: point(20, 10) },
      ),
    ],
    [
      'feature ids',
      collection({ id: 1, geometry: point(20.5, 10.125) }, { id: 2, properties: null, geometry: point(20, 10) }),
    ],
  ])('%s', async (_, text) => {
    expect((await read(text)).places).toEqual([
      ['1', 10.125, 20.5],
      ['2', 10, 20],
    ]);
  });

  test('other columns of numbers become attributes', async () => {
    const { zones } = await read('code;name;lat;lon;jobs;kind\n1;Centre;10;20;1.200,5;a\n2;;10;20;;b');
    expect(zones).toEqual([
      { id: '1', name: 'Centre', lat: 10, lon: 20, attributes: { jobs: 1200.5 } },
      { id: '2', name: null, lat: 10, lon: 20, attributes: {} },
    ]);
  });

  test('a bad cell in another column stops nothing', async () => {
    const { zones, codes } = await read('id,lat,lon,jobs\n1,10,20,5\n2,10,20,6\n3,10,20,many');
    expect(zones.map((zone) => zone.attributes)).toEqual([{}, {}, {}]);
    expect(codes).toEqual(['zone_column_not_numeric']);
  });

  test('the id column can be named', async () => {
    expect((await read('id,SA2,lat,lon\n1,x,10,20', { idColumn: 'sa2' })).places).toEqual([['x', 10, 20]]);
  });

  test('a polygon stands at its centre of area, whichever way its rings run', async () => {
    const holed = { type: 'Polygon', coordinates: [box(20, 10, 0.4).reverse(), box(20, 10, 0.2).reverse()] };
    const islands = { type: 'MultiPolygon', coordinates: [[box(20, 10, 0.2)], [box(20.5, 10, 0.1).reverse()]] };
    const { zones } = await read(
      collection({ id: 'a', geometry: holed }, { id: 'b', geometry: islands, properties: { pop: 5 } }),
    );
    expect(zones[0].lon).toBeCloseTo(20 + (16 * 0.2 - 4 * 0.1) / 12, 9);
    expect(zones[1].lon).toBeCloseTo(20 + (4 * 0.1 + 0.55) / 5, 9);
    expect(zones[1].lat).toBeCloseTo(10 + (4 * 0.1 + 0.05) / 5, 9);
    expect(zones[1].attributes).toEqual({ pop: 5 });
  });

  test('a stray zone draws a warning', async () => {
    expect((await read(`${PLAIN}\n3,0,0`)).codes).toEqual(['zone_coordinates_doubtful']);
  });

  test.each([
    ['projected coordinates', 'id,x,y\n1,"333,200.5",7394500', /zones.csv, line 2: .*projected/],
    ['projected GeoJSON', collection({ id: 1, geometry: point(333200, 7394500) }), /projected/],
    ['swapped coordinates', 'id,lat,lon\n1,20,10\n2,20,10.02', /line 2: .*swapped/],
    ['a latitude beyond the pole', 'id,lat,lon\n1,-122.3,37.8', /swapped/],
    ['zones of another city', 'id,lat,lon\n1,48.8,2.3', /no zone is within 500 km/],
    ['an id at two places', `${PLAIN}\n1,10,20`, /line 4: Zone "1" .* line 2/],
    ['a missing coordinate', 'id,lat,lon\n1,,20', /line 2: lat of zone "1" is empty/],
    ['a missing id', 'id,lat,lon\n,10,20', /line 2: id is empty/],
    ['no latitude column', 'id,north,lon\n1,10,20', /no lat column/],
    ['no id column', 'area,lat,lon\n1,10,20', /zones.idColumn/],
    ['no rows', 'id,lat,lon', /no zones/],
    ['a line', collection({ id: 1, geometry: { type: 'LineString', coordinates: box(20, 10, 1) } }), /neither/],
    ['features with no id', collection({ properties: { area: 1 }, geometry: point(20, 10) }), /zones.idColumn.*area/],
    ['broken JSON', '{"type": "FeatureCollection",\n"features": [}', /not valid JSON/],
  ])('refuses %s', async (_, text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

test('a grid has a cell near each served stop', async () => {
  const { zones } = await read(undefined, { h3Resolution: 8 });
  expect(zones).toHaveLength(2);
  for (const stop of STOPS) expect(Math.min(...zones.map((zone) => greatCircleMeters(zone, stop)))).toBeLessThan(600);
  await expect(read(PLAIN, { h3Resolution: 8 })).rejects.toThrow(/Both/);
});

describe('connectors', () => {
  test('the quickest of a repeated one is kept', async () => {
    const { connectors, codes } = await read(PLAIN, {
      connectors: fileOf('Stop;TAZ;Time (min)\nA;1;4,5\nB;2;0\nA;1;3'),
    });
    expect(connectors.map(({ zoneId, stopId, minutes, line }) => [zoneId, stopId, minutes, line])).toEqual([
      ['1', 'A', 3, 4],
      ['2', 'B', 0, 3],
    ]);
    expect(codes).toEqual(['connector_repeated']);
  });

  test.each([
    ['zone,stop,minutes\n1,A,-1', /line 2: minutes is negative/],
    ['zone,stop,minutes\n1,A,', /line 2: minutes is empty/],
    ['zone,stop,time (s)\n1,A,60', /not in minutes/],
    ['zone,stop,meters\n1,A,60', /no minutes column/],
  ])('refuses %j', async (text, message) => {
    await expect(read(PLAIN, { connectors: fileOf(text) })).rejects.toThrow(message);
  });

  test('need zones', async () => {
    await expect(read(undefined, { connectors: fileOf('zone,stop,minutes\n1,A,1') })).rejects.toThrow(/no zones/);
  });
});

test('the hash follows contents and options, not paths', async () => {
  const hash = await hashZones({ file: fileOf(PLAIN, 'a.csv') });
  expect(await hashZones({ file: fileOf(PLAIN, 'b.csv') })).toBe(hash);
  expect(await hashZones({ file: fileOf(`${PLAIN}1`) })).not.toBe(hash);
  expect(await hashZones({ file: fileOf(PLAIN), idColumn: 'lat' })).not.toBe(hash);
});
