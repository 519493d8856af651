import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../model/errors.js';
import type { Point } from '../../model/geography.js';
import { decodeText, type TextOptions } from '../encoding/decode.js';
import { cellOf } from '../table/cells.js';
import { coordinateOf } from '../table/numbers.js';

const MAX_MEGABYTES = 400;

type Position = [number, number];

interface Geometry {
  type?: string;
  coordinates?: unknown;
  geometries?: Geometry[];
}

export interface Feature {
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: Geometry | null;
}

export async function readFeatures(file: string, options: TextOptions): Promise<Feature[]> {
  if ((await stat(file)).size > MAX_MEGABYTES * 1e6) {
    throw new InputError(`The file is over ${MAX_MEGABYTES} MB.`, { file, remedy: 'Export centroids, not outlines.' });
  }
  let text = '';
  for await (const piece of decodeText(file, createReadStream(file), options)) text += piece;
  const remedy = 'Export the layer as a GeoJSON FeatureCollection.';
  let json: { type?: string; features?: unknown };
  try {
    json = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(`This is not valid JSON: ${messageOf(error)}.`, { file, line, remedy });
  }
  const features = json.type === 'Feature' ? [json] : Array.isArray(json) ? json : json.features;
  if (!Array.isArray(features)) throw new InputError('This JSON has no features.', { file, remedy });
  return features.map((feature) => feature ?? {});
}

function positionsIn(value: unknown): Position[] {
  if (!Array.isArray(value)) return [];
  if (Array.isArray(value[0])) return value.flatMap(positionsIn);
  const position: Position = [coordinateOf(cellOf(value[0])), coordinateOf(cellOf(value[1]))];
  return position.every(Number.isFinite) ? [position] : [];
}

function partsOf(geometry: Geometry | null | undefined): Geometry[] {
  if (Array.isArray(geometry?.geometries)) return geometry.geometries.flatMap(partsOf);
  if (!Array.isArray(geometry?.coordinates)) return [];
  if (geometry.type === 'MultiPolygon')
    return geometry.coordinates.map((coordinates) => ({ type: 'Polygon', coordinates }));
  return ['Point', 'MultiPoint', 'Polygon'].includes(geometry.type ?? '') ? [geometry] : [];
}

/** The centre of area of polygons, less their holes, or the mean of points. Nothing for lines or an empty geometry. */
export function centreOf(geometry: Feature['geometry']): Point | undefined {
  const parts = partsOf(geometry);
  const positions = parts.flatMap((part) => positionsIn(part.coordinates));
  if (positions.length === 0) return undefined;
  // Measured from a corner, which keeps the digits of small zones and joins those cut by the 180th meridian.
  const [lon, lat] = positions[0];
  const isDegrees = Math.abs(lon) <= 180;
  const wrap = (degrees: number): number => (isDegrees ? degrees - 360 * Math.round(degrees / 360) : degrees);
  const offset = ([x, y]: Position): Position => [wrap(x - lon), y - lat];
  let [weight, east, north] = [0, 0, 0];
  for (const { type, coordinates } of parts) {
    if (type !== 'Polygon' || !Array.isArray(coordinates)) continue;
    for (const [index, ring] of coordinates.map((listed) => positionsIn(listed).map(offset)).entries()) {
      let [area, x, y] = [0, 0, 0];
      for (const [at, [x0, y0]] of ring.entries()) {
        const [x1, y1] = ring[(at + 1) % ring.length];
        const cross = x0 * y1 - x1 * y0;
        area += cross;
        x += ((x0 + x1) * cross) / 3;
        y += ((y0 + y1) * cross) / 3;
      }
      const sign = Math.sign(area) * (index === 0 ? 1 : -1);
      [weight, east, north] = [weight + sign * area, east + sign * x, north + sign * y];
    }
  }
  if (weight <= 0) {
    [weight, east, north] = positions.map(offset).reduce(([n, x, y], [dx, dy]) => [n + 1, x + dx, y + dy], [0, 0, 0]);
  }
  const centre = lon + east / weight;
  return { lat: lat + north / weight, lon: Math.abs(centre) > 180 ? wrap(centre) : centre };
}
