import { type Connection, connect } from '../../db/file/driver.js';
import { writeWhole } from '../files/whole-file.js';
import type { OutputFeature } from '../geojson/writer.js';
import { encodeGeometry } from './geometry.js';

const WGS_84 = 4326;
const WGS_84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
  'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]';

/** What version 1.3 of the standard requires of every file. The application id spells GPKG. */
const CORE = `
  PRAGMA journal_mode = OFF; PRAGMA application_id = 0x47504B47; PRAGMA user_version = 10300; BEGIN;
  CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL), ('WGS 84', 4326, 'EPSG', 4326, '${WGS_84_WKT}', NULL);
  CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
  CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
    PRIMARY KEY (table_name, column_name))`;

function quoted(name: string): string {
  return `"${name.replaceAll('\0', '').replaceAll('"', '""')}"`;
}

/** A layer has one type of geometry where it can: lines among multi-lines are written as multi-lines. */
function typeOfLayer(features: OutputFeature[]): string {
  const types = [...new Set(features.flatMap(({ geometry }) => geometry?.type ?? []))];
  const singles = new Set(types.map((type) => type.replace('Multi', '')));
  return singles.size !== 1 ? 'Geometry' : types.length === 1 ? types[0] : `Multi${[...singles][0]}`;
}

function extentOf(features: OutputFeature[]): (number | null)[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  const visit = (value: unknown): void => {
    if (!Array.isArray(value)) return;
    if (typeof value[0] !== 'number') value.forEach(visit);
    else
      for (const at of [0, 1])
        [box[at], box[at + 2]] = [Math.min(box[at], value[at]), Math.max(box[at + 2], value[at])];
  };
  for (const { geometry } of features) visit(geometry?.coordinates);
  return box.map((edge) => (Number.isFinite(edge) ? edge : null));
}

function addLayer(connection: Connection, name: string, features: OutputFeature[]): void {
  const rows = features.map(({ properties }) => new Map<string, unknown>(Object.entries(properties)));
  const keys = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  // SQLite's names ignore case, and a zone's own columns may be called anything.
  const taken = new Set(['fid', 'geom']);
  const columns = keys.map((key) => {
    let column = key;
    while (taken.has(column.toLowerCase())) column += '_';
    taken.add(column.toLowerCase());
    const values = rows.map((row) => row.get(key) ?? null).filter((value) => value !== null);
    const isKey = /(_id|^sequence)$/.test(key) && values.every(Number.isInteger);
    const isText =
      values.some((value) => typeof value !== 'number') || (values.length === 0 && /name|color|sign/.test(key));
    return `, ${quoted(column)} ${isText ? 'TEXT' : isKey ? 'INTEGER' : 'REAL'}`;
  });
  const type = typeOfLayer(features);
  const table = quoted(name);
  connection.exec(
    `CREATE TABLE ${table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type.toUpperCase()}${columns.join('')})`,
  );
  connection
    .prepare(`INSERT INTO gpkg_contents (table_name, identifier, data_type, min_x, min_y, max_x, max_y, srs_id)
      VALUES (?, ?, 'features', ?, ?, ?, ?, ${WGS_84})`)
    .run(name, name, ...extentOf(features));
  connection
    .prepare(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ${WGS_84}, 0, 0)`)
    .run(name, type.toUpperCase());
  const insert = connection.prepare(`INSERT INTO ${table} VALUES (NULL, ?${', ?'.repeat(keys.length)})`);
  for (const [at, { geometry }] of features.entries()) {
    const isPromoted = type === `Multi${geometry?.type}`;
    const blob =
      geometry &&
      encodeGeometry(
        isPromoted ? type : geometry.type,
        isPromoted ? [geometry.coordinates] : geometry.coordinates,
        WGS_84,
      );
    insert.run(blob, ...keys.map((key) => rows[at].get(key) ?? null));
  }
}

/** Writes layers in longitude and latitude, whole or not at all. Returns the number of features. */
export function writeGeoPackage(path: string, layers: Map<string, OutputFeature[]>): Promise<number> {
  return writeWhole(path, (temporary) => {
    const connection = connect(temporary);
    try {
      connection.exec(CORE);
      for (const [name, features] of layers) addLayer(connection, name, features);
      connection.exec('COMMIT');
    } finally {
      connection.close();
    }
    return [...layers.values()].reduce((sum, features) => sum + features.length, 0);
  });
}
