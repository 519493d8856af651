import { readFile, stat } from 'node:fs/promises';
import { type Connection, connect } from '../../db/file/driver.js';
import { InputError, messageOf } from '../../model/errors.js';
import { companionsOf } from '../gis/companions.js';
import { chooseLayer, type Layer, type LayerOptions, requireSmall } from '../gis/layer.js';
import { shapeOf } from '../gis/shape.js';
import { cellOf } from '../table/cells.js';
import { decodeGeometry } from './geometry.js';

interface Listed {
  name: string;
  geometry: string;
  type: string;
  organization: string | null;
  code: number | null;
  definition: string | null;
}

const LAYERS = `SELECT table_name AS name, column_name AS geometry, geometry_type_name AS type,
  organization, organization_coordsys_id AS code, definition
  FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY g.rowid`;

/** From a copy in memory, since SQLite would leave side files by a file in WAL mode, or fail in a read-only folder. */
async function open(file: string): Promise<Connection> {
  requireSmall(file, (await stat(file)).size);
  if ((await companionsOf(file, 'sqlite')).length > 0) return connect(file, { readonly: true });
  const image = await readFile(file);
  return connect(image.fill(1, 18, 20) as unknown as string, { readonly: true });
}

function crsOf({ organization, code, definition }: Listed): string[] {
  const coded = /^(epsg|esri)$/i.test(organization ?? '') ? [`${organization}:${code}`] : [];
  return [...coded, ...(/^(undefined|LOCAL_CS)/i.test(definition ?? 'undefined') ? [] : [String(definition)])];
}

function layerIn(file: string, connection: Connection, options: LayerOptions): Layer {
  const isPackage = connection.prepare("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'").get();
  const all = isPackage ? connection.prepare<[], Listed>(LAYERS).all() : [];
  const layers = all.filter(({ type }) => !/^(MULTI)?LINESTRING/i.test(type));
  if (layers.length === 0) {
    const remedy = 'Export the layer as a GeoPackage, or a table of coordinates as CSV.';
    throw new InputError('This SQLite file is not a GeoPackage with a layer of points or polygons.', { file, remedy });
  }
  const layer =
    layers[
      chooseLayer(
        file,
        layers.map(({ name }) => name),
        options,
      )
    ];
  const query = connection.prepare<[], unknown[]>(`SELECT * FROM "${layer.name.replaceAll('"', '""')}"`);
  const names = query.columns().map((column) => column.name);
  const place = names.findIndex((name) => name.toLowerCase() === layer.geometry.toLowerCase());
  const features = Array.from(query.raw().safeIntegers().iterate(), (row) => ({
    cells: row.filter((_, at) => at !== place).map((value) => (Buffer.isBuffer(value) ? '' : cellOf(value))),
    shape: shapeOf(Buffer.isBuffer(row[place]) ? decodeGeometry(row[place]) : null),
  }));
  return { columns: names.filter((_, at) => at !== place), features, crs: crsOf(layer) };
}

export async function readGeoPackage(file: string, options: LayerOptions): Promise<Layer> {
  let connection: Connection | undefined;
  try {
    connection = await open(file);
    return layerIn(file, connection, options);
  } catch (error) {
    if (!(error instanceof RangeError) && !String((error as { code?: unknown }).code).startsWith('SQLITE')) throw error;
    const remedy = 'Check that it was copied whole, or export the layer again.';
    throw new InputError(`The GeoPackage cannot be read: ${messageOf(error)}.`, { file, remedy });
  } finally {
    connection?.close();
  }
}
