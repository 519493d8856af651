import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { parseShp } from 'shpjs';
import { InputError } from '../../model/errors.js';
import { fileSource } from '../csv/reader.js';
import { readDbf } from '../dbf/reader.js';
import { type Member, openZip } from '../files/zip.js';
import { companionsOf, isShapeMember } from '../gis/companions.js';
import { chooseLayer, type Layer, type LayerOptions, requireSmall } from '../gis/layer.js';
import { type Geometry, shapeOf } from '../gis/shape.js';
import type { Row } from '../table/cells.js';

async function textOf(part: Member | undefined): Promise<string | undefined> {
  return part && ((await buffer(await part.open())).toString().trim() || undefined);
}

/** A .cpg file says 1252, ANSI 1252, 88591 or UTF-8. */
function encodingIn(cpg: string | undefined): string | undefined {
  if (cpg === undefined || /^(system|oem|ldid)/i.test(cpg)) return undefined;
  return cpg
    .replace(/^65001$/, 'utf-8')
    .replace(/^8859-?(\d+)$/, 'iso-8859-$1')
    .replace(/^(?:ansi ?)?(\d+)$/i, 'cp$1');
}

async function geometriesIn(shp: Member): Promise<(Geometry | null)[]> {
  const bytes = await buffer(await shp.open());
  try {
    // The library would stop quietly where a file is cut short.
    if (bytes.readInt32BE(24) * 2 <= bytes.length) return parseShp(bytes);
  } catch {}
  throw new InputError('The shapefile is damaged or cut short, or holds neither points nor polygons.', {
    file: shp.name,
    remedy: 'Copy or export it again.',
  });
}

async function layerOf(shp: Member, others: Member[], options: LayerOptions): Promise<Layer> {
  const stem = shp.path.replace(/\.[^./]*$/, '').toLowerCase();
  const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map((ending) =>
    others.find(({ path }) => path.toLowerCase() === `${stem}.${ending}`),
  );
  if (!dbf) {
    const remedy = 'Keep the .shp, .dbf and .prj files together, under one name.';
    throw new InputError('The shapefile has no .dbf file, which holds its columns.', { file: shp.name, remedy });
  }
  requireSmall(shp.name, shp.bytes + dbf.bytes);
  const geometries = await geometriesIn(shp);
  const rows: Row[] = [];
  const encoding = options.encoding ?? encodingIn(await textOf(cpg));
  await readDbf(dbf, { ...options, encoding }, (cells, line) => rows.push({ cells, line }));
  const records = (await buffer(await dbf.open())).readUInt32LE(4);
  if (records !== geometries.length) {
    const cause = `The shapefile has ${geometries.length} shapes, but its .dbf file has ${records} rows.`;
    throw new InputError(cause, { file: shp.name, remedy: 'Export the layer again.' });
  }
  const crs = await textOf(prj);
  return {
    columns: rows[0].cells.map(String),
    features: rows.slice(1).map(({ cells, line }) => ({ cells, shape: shapeOf(geometries[line - 2]) })),
    crs: crs === undefined ? [] : [crs],
  };
}

export async function readShapefile(file: string, options: LayerOptions): Promise<Layer> {
  const memberOf = async (path: string): Promise<Member> => ({
    ...fileSource(path),
    path: basename(path),
    bytes: (await stat(path)).size,
  });
  const others = await Promise.all((await companionsOf(file, 'shapefile')).map(memberOf));
  return layerOf(await memberOf(file), others, options);
}

export async function readZippedShapefile(file: string, options: LayerOptions): Promise<Layer> {
  const { members, close } = await openZip(file, file);
  try {
    const shapes = members.filter(({ path }) => isShapeMember(path));
    const names = shapes.map(({ path }) => basename(path).slice(0, -4));
    return await layerOf(shapes[chooseLayer(file, names, options)], members, options);
  } finally {
    close();
  }
}
