import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { Outline, Position } from '../../model/outline.js';
import { type FileKind, kindOfFile } from '../files/kind.js';
import type { Layer, LayerOptions } from './layer.js';
import { CRS_ASSUMED } from './notices.js';
import { type Projection, projectionOf } from './projection.js';

type LayerReader = (file: string, options: LayerOptions) => Promise<Layer>;

const READERS: Partial<Record<FileKind, () => Promise<LayerReader>>> = {
  json: async () => (await import('../geojson/reader.js')).readGeoJson,
  shapefile: async () => (await import('../shapefile/reader.js')).readShapefile,
  zippedShapefile: async () => (await import('../shapefile/reader.js')).readZippedShapefile,
  sqlite: async () => (await import('../geopackage/reader.js')).readGeoPackage,
};

export function isLayer(kind: FileKind): boolean {
  return kind in READERS;
}

/** Reads GeoJSON, a shapefile (loose or zipped) or a GeoPackage, in its own coordinates. */
export async function readLayer(file: string, options: LayerOptions): Promise<Layer> {
  const load = READERS[await kindOfFile(file)];
  if (load) return (await load())(file, options);
  throw new InputError('This is not a map layer.', { file, remedy: 'Give GeoJSON, a shapefile or a GeoPackage.' });
}

/** Undoes the system that the user `stated`, or else the layer's own. `setting` names the former in messages. */
export function projectionOfLayer(
  file: string,
  layer: Layer,
  notices: NoticeLog,
  stated?: string,
  setting?: string,
): Promise<Projection> {
  const definitions = stated === undefined ? layer.crs : [stated];
  if (definitions.length === 0) {
    notices.add(CRS_ASSUMED, { file, text: `If that is wrong, ${setting ? `set ${setting}` : 'export it again'}.` });
  }
  return projectionOf(definitions, { file, notices, setting });
}

/** To a ten-millionth of a degree, which is about a centimetre. */
export function outlineInDegrees(outline: Outline, { toDegrees }: Projection): Outline {
  const convert = (position: Position): Position =>
    toDegrees(position).map((degrees) => Math.round(degrees * 1e7) / 1e7) as Position;
  return outline.map((polygon) => polygon.map((ring) => ring.map(convert)));
}

/** All the polygons of a layer, as one area in degrees of WGS 84. Hash the file with `hashInput`. */
export async function readOutline(file: string, options: LayerOptions): Promise<Outline> {
  const layer = await readLayer(file, options);
  const polygons = layer.features.flatMap((feature) => feature.shape.outline);
  if (polygons.length === 0) {
    throw new InputError('The layer has no polygons.', { file, remedy: 'Give a layer of areas, not points or lines.' });
  }
  const outline = outlineInDegrees(polygons, await projectionOfLayer(file, layer, options.notices));
  if (outline.every(([ring]) => ring.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90))) return outline;
  throw new InputError('The coordinates are not degrees, and the layer does not say what they are.', {
    file,
    remedy: 'Export it again with its coordinate system. A shapefile needs its .prj file.',
  });
}
