import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { connect } from '../../src/db/file/driver.js';
import { writeGeoPackage } from '../../src/formats/geopackage/writer.js';
import { cutLine, cutOutline } from '../../src/formats/gis/antimeridian.js';
import { projectionOf } from '../../src/formats/gis/projection.js';
import { greatCircleMeters } from '../../src/model/geography.js';
import { NoticeLog } from '../../src/model/notices.js';
import { zonesSchema } from '../../src/model/settings/zones.js';
import { hashZones, readZones } from '../../src/zones/read-zones.js';
import { scratch } from '../support/scratch.js';
import { dbfOf, fileOf } from './support.js';

/** Longitude 20 and latitude 10 in the Mercator of web maps. */
const [X, Y] = [2226389.816, 1118889.975];
const MERCATOR =
  'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]';
const ESRI_TOKYO =
  'GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.1528128]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

const square = (x: number, y: number, half: number) =>
  [
    [-1, -1],
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([east, north]) => [x + east * half, y + north * half]);

function shpOf(ring: number[][]) {
  const bytes = Buffer.alloc(156 + 16 * ring.length);
  for (const [at, value] of [
    [0, 9994],
    [24, bytes.length / 2],
    [100, 1],
    [104, (bytes.length - 108) / 2],
  ])
    bytes.writeInt32BE(value, at);
  for (const [at, value] of [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, ring.length],
  ])
    bytes.writeInt32LE(value, at);
  for (const [at, value] of ring.flat().entries()) bytes.writeDoubleLE(value, 156 + 8 * at);
  return bytes;
}

async function read(file: string, options: object = {}) {
  const notices = new NoticeLog();
  const { zones } = await readZones(zonesSchema.parse({ file, ...options }), [{ lat: 10, lon: 20 }], notices);
  return { zones, ids: zones.map((zone) => zone.id), codes: notices.list().map((notice) => notice.code) };
}

const AT_THE_STOP = { id: '7', lat: expect.closeTo(10, 6), lon: expect.closeTo(20, 6) };
const geoJson = (...features: object[]) => fileOf(JSON.stringify({ type: 'FeatureCollection', features }));

describe('shapefiles', () => {
  const parts = {
    'taz.shp': shpOf(square(X, Y, 200)),
    'taz.DBF': dbfOf(['TAZ', 'NAME', 'POP'], [[7, '\xa3\xf3d\x9f', 120]]),
    'taz.prj': Buffer.from(MERCATOR),
    'taz.cpg': Buffer.from('1250'),
  };

  test('are read loose or zipped, with their projection, code page and polygons', async () => {
    for (const file of [join(scratch(parts), 'taz.shp'), fileOf(zipSync({ gis: parts }))]) {
      const [zone] = (await read(file)).zones;
      expect(zone).toMatchObject({ ...AT_THE_STOP, name: 'Łódź', attributes: { POP: 120 } });
      expect(zone.outline[0][0][0][0]).toBeCloseTo(20 - 200 / 111_319.49, 6);
    }
  });

  test('need zones.crs if they have no .prj, and are hashed with it if they have', async () => {
    const { 'taz.prj': prj, ...others } = parts;
    const file = join(scratch(others), 'taz.shp');
    await expect(read(file)).rejects.toThrow(/projected.*\n.*zones.crs/);
    expect((await read(file, { crs: 3857 })).zones).toMatchObject([AT_THE_STOP]);
    const before = await hashZones({ file });
    writeFileSync(file.replace(/shp$/, 'prj'), prj);
    expect(await hashZones({ file })).not.toBe(before);
  });

  test('are refused if cut short', async () => {
    const folder = scratch({ ...parts, 'taz.shp': parts['taz.shp'].subarray(0, -8) });
    await expect(read(join(folder, 'taz.shp'))).rejects.toThrow(/cut short/);
  });
});

test('a GeoPackage is read in the system that it declares, and a layer can be chosen', async () => {
  const file = join(scratch(), 'zones.gpkg');
  const layerOf = (TAZ: number) => [
    { properties: { TAZ }, geometry: { type: 'Polygon', coordinates: [square(X, Y, 200)] } },
  ];
  await writeGeoPackage(
    file,
    new Map([
      ['old', layerOf(6)],
      ['new "taz"', layerOf(7)],
    ]),
  );
  const connection = connect(file);
  connection.exec('UPDATE gpkg_spatial_ref_sys SET organization_coordsys_id = 3857; PRAGMA journal_mode = WAL').close();
  expect(await read(file)).toMatchObject({ ids: ['6'], codes: ['first_layer_used', 'coordinates_converted'] });
  expect((await read(file, { layer: 'new "taz"' })).zones).toMatchObject([AT_THE_STOP]);
});

test('a table takes zones.crs, which prefers its x and y', async () => {
  expect((await read(fileOf(`zone,lat,lon,x,y\n7,0,0,${X},${Y}`), { crs: 'EPSG:3857' })).zones).toMatchObject([
    AT_THE_STOP,
  ]);
  await expect(read(fileOf('zone,x,y\n7,1,1'), { crs: 'EPSG:999999' })).rejects.toThrow(/not known/);
});

// The degrees are GDAL's.
test.each([
  ['urn:ogc:def:crs:EPSG::4301', 139.753229, 35.596752, 139.75, 35.6],
  [ESRI_TOKYO, 139.753229, 35.596752, 139.75, 35.6],
  ['EPSG:4807', -0.5, 52, 1.886516, 46.799946],
  ['EPSG:102100', X, Y, 20, 10],
  ['EPSG:27700', 305372.2, 610575.6, -3.495, 55.38],
  ['EPSG:28992', 142892.2, 470783.9, 5.21, 52.225],
  ['EPSG:2263', 1252460.6, 263192.3, -73.03, 40.885],
  ['EPSG:2100', 494168.1, 4240480.1, 23.935, 38.315],
  ['EPSG:2046', 53858.5, 2535220.5, 14.475, -22.915],
  ['EPSG:27572', 549826.6, 2192990.7, 1.68, 46.735],
])('the datum of %s is undone', async (crs, x, y, lon, lat) => {
  const [east, north] = (await projectionOf([crs], { file: '', notices: new NoticeLog() })).toDegrees([x, y]);
  expect(greatCircleMeters({ lon, lat }, { lon: east, lat: north })).toBeLessThan(7);
});

describe('zone ids', () => {
  const at = (lat: number) => ({ type: 'Point', coordinates: [20, lat] });

  test('a row number loses to a zone column, with a warning', async () => {
    const features = [3, 1].map((TAZ2020, row) => ({
      id: row + 1,
      properties: { OBJECTID: row + 1, TAZ2020 },
      geometry: at(10),
    }));
    for (const file of [geoJson(...features), fileOf('id,TAZ2020,lat,lon\n1,3,10,20\n2,1,10,20')]) {
      expect(await read(file)).toMatchObject({ ids: ['3', '1'], codes: ['zone_id_assumed'] });
      expect(await read(file, { idColumn: 'id' })).toMatchObject({ ids: ['1', '2'], codes: [] });
    }
  });

  test.each(['id,ZONA_OD', 'fid,N', 'OBJECTID,traffic_zone', 'id,NO'])(
    'of %s, the second is the id only if it holds the row numbers in another order',
    async (headings) => {
      const zones = (one: number, other: number) => fileOf(`${headings},lat,lon\n1,${one},10,20\n2,${other},10.1,20`);
      expect(await read(zones(2, 1))).toMatchObject({ ids: ['2', '1'], codes: ['zone_id_assumed'] });
      expect((await read(zones(350, 120))).ids).toEqual(['1', '2']);
    },
  );

  test('a row number loses even if the rows were sorted since', async () => {
    expect((await read(fileOf('id,TAZ2020,lat,lon\n2,1,10,20\n1,2,10,20'))).ids).toEqual(['1', '2']);
  });

  test.each([
    ['TAZ2020', '3', '', 1],
    ['TAZ_NEW', '2', '3', 1],
    ['SIJ2019', '2', '1', 1],
    ['zone_pop', '350', '120', 0],
  ])('a row number that is kept beside %s of %j and %j draws %i warning', async (heading, one, other, warnings) => {
    const { ids, codes } = await read(fileOf(`id,${heading},lat,lon\n1,${one},10,20\n2,${other},10.1,20`));
    expect([ids, codes.length]).toEqual([['1', '2'], warnings]);
  });

  test('features are not joined unremarked by a column of larger zones', async () => {
    const features = [1, 2].map((TAZ2020) => ({ properties: { ZONE: 1, TAZ2020 }, geometry: at(10) }));
    expect((await read(geoJson(...features))).codes).toContain('zone_id_assumed');
  });

  test("the US census's gazetteer is read as it is", async () => {
    const { zones } = await read(fileOf('GEOID\tALAND\tINTPTLAT\tINTPTLONG  \n06001\t5\t+10.0\t+020.0'));
    expect(zones).toMatchObject([{ id: '06001', lat: 10, lon: 20 }]);
  });

  test('an id keeps its place beside a column of larger zones, and two zone columns are refused', async () => {
    expect((await read(fileOf('id,TAZ2020,lat,lon\n1,3,10,20\n2,3,10,20'))).ids).toEqual(['1', '2']);
    await expect(read(fileOf('id,TAZ10,TAZ20,lat,lon\n1,3,4,10,20'))).rejects.toThrow(/any of TAZ10, TAZ20/);
  });

  test('features with one id are one zone, whose own figures add up and whose repeated ones do not', async () => {
    const part = (lon: number, pop: number) => ({
      properties: { taz: 7, pop, jobs: 50 },
      geometry: { type: 'Polygon', coordinates: [square(lon, 10, 0.001)] },
    });
    const { zones } = await read(geoJson(part(19.99, 10), part(20.01, 5)));
    expect(zones).toMatchObject([{ ...AT_THE_STOP, attributes: { pop: 15, jobs: 50 }, outline: { length: 2 } }]);
  });
});

test('lines and polygons are cut at the antimeridian', () => {
  const cut = cutLine([
    [179, 0],
    [-179, 2],
    [-178, 2],
    [178, 6],
  ]);
  expect(cut.map((part) => part.join(' '))).toEqual(['179,0 180,1', '-180,1 -179,2 -178,2 -180,4', '180,4 178,6']);
  const halves = cutOutline([
    [
      [
        [179, 0],
        [-179, 0],
        [-179, 1],
        [179, 1],
        [179, 0],
      ],
    ],
  ]);
  expect(halves.map(([ring]) => ring.join(' '))).toEqual([
    '180,0 180,1 179,1 179,0 180,0',
    '-180,0 -179,0 -179,1 -180,1 -180,0',
  ]);
});
