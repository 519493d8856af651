import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../model/errors.js';
import { decodeText } from '../encoding/decode.js';
import { type Layer, type LayerOptions, requireSmall } from '../gis/layer.js';
import { type Geometry, shapeOf } from '../gis/shape.js';
import { cellOf, printableCell } from '../table/cells.js';

interface JsonFeature {
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: Geometry | null;
}

interface Json extends Geometry, JsonFeature {
  features?: unknown;
  crs?: string | { properties?: { name?: unknown; code?: unknown; href?: unknown } } | null;
}

const REMEDY = 'Export the layer as a GeoJSON FeatureCollection.';

async function readJson(file: string, options: LayerOptions): Promise<Json> {
  requireSmall(file, (await stat(file)).size);
  let text = '';
  for await (const piece of decodeText(file, createReadStream(file), options)) text += piece;
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    const cause = `This is not valid JSON: ${printableCell(messageOf(error), 200)}.`;
    throw new InputError(cause, { file, line, remedy: REMEDY });
  }
}

function featuresIn(json: Json): unknown {
  if (json.coordinates || json.geometries) return [{ geometry: json }];
  return json.type === 'Feature' ? [json] : Array.isArray(json) ? json : json.features;
}

/** The standard has only WGS 84, but its forerunner's `crs` is still written by GDAL and others. */
function crsOf({ crs }: Json): string {
  if (typeof crs === 'string') return crs;
  return String(crs?.properties?.name ?? crs?.properties?.code ?? crs?.properties?.href ?? 'EPSG:4326');
}

export async function readGeoJson(file: string, options: LayerOptions): Promise<Layer> {
  const json = await readJson(file, options);
  const listed = featuresIn(json);
  if (!Array.isArray(listed)) throw new InputError('This JSON has no features.', { file, remedy: REMEDY });
  const features: JsonFeature[] = listed.map((feature) => feature ?? {});
  const columns = [...new Set(features.flatMap((feature) => Object.keys(feature.properties ?? {})))];
  return {
    columns,
    features: features.map(({ id, properties, geometry }) => ({
      cells: columns.map((column) => cellOf(properties?.[column])),
      ownId: id === undefined ? undefined : cellOf(id),
      shape: shapeOf(geometry),
    })),
    crs: [crsOf(json)],
  };
}
