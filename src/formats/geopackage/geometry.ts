import type { Position } from '../../model/outline.js';
import type { Geometry } from '../gis/shape.js';

/** By their numbers in well-known binary (WKB). */
const TYPES = ['', 'Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];
/** GeometryCollection, CompoundCurve, CurvePolygon, MultiCurve and MultiSurface. */
const [COLLECTION, COMPOUND_CURVE, CURVE_POLYGON, MULTI_CURVE, MULTI_SURFACE] = [7, 9, 10, 11, 12];
const CIRCULAR_STRING = 8;
/** By the envelope's kind in the flags of a GeoPackage's header. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Decodes a GeoPackage's geometry. An arc becomes the chords between its points. Throws a RangeError if it is damaged. */
export function decodeGeometry(blob: Buffer): Geometry {
  if (blob.toString('latin1', 0, 2) !== 'GP') throw new RangeError('a geometry has no header');
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  const geometry = (): Geometry => {
    const isLittle = view.getUint8(at++) === 1;
    const whole = (): number => {
      at += 4;
      return view.getUint32(at - 4, isLittle);
    };
    const many = <T>(one: () => T): T[] => {
      const items: T[] = [];
      for (let left = whole(); left > 0; left--) items.push(one());
      return items;
    };
    // Heights and measures are flagged by thousands, or by the top two bits.
    const code = whole();
    const kind = (code & 0xffff) % 1000;
    const dimensions = [2, 3, 3, 4][Math.floor((code & 0xffff) / 1000)] + (code >>> 31) + ((code >>> 30) & 1);
    const position = (): Position => {
      const found: Position = [view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)];
      at += 8 * dimensions;
      return found;
    };
    const coordinatesOfParts = (): unknown[] => many(geometry).map((part) => part.coordinates);
    if (kind === 1) return { type: 'Point', coordinates: position() };
    if (kind === 2 || kind === CIRCULAR_STRING) return { type: 'LineString', coordinates: many(position) };
    if (kind === 3) return { type: 'Polygon', coordinates: many(() => many(position)) };
    if (kind === COMPOUND_CURVE) return { type: 'LineString', coordinates: coordinatesOfParts().flat() };
    if (kind === CURVE_POLYGON) return { type: 'Polygon', coordinates: coordinatesOfParts() };
    if (TYPES[kind] || [COLLECTION, MULTI_CURVE, MULTI_SURFACE].includes(kind)) return { geometries: many(geometry) };
    throw new RangeError(`a geometry is of type ${code}`);
  };
  return geometry();
}

function wkbOf(type: string, coordinates: unknown): Buffer[] {
  const whole = (value: number): Buffer => {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(value);
    return bytes;
  };
  const nested = (value: unknown[]): Buffer[] => {
    if (typeof value[0] !== 'number') return [whole(value.length), ...(value as unknown[][]).flatMap(nested)];
    const bytes = Buffer.alloc(16);
    bytes.writeDoubleLE(value[0]);
    bytes.writeDoubleLE(Number(value[1]), 8);
    return [bytes];
  };
  const parts = coordinates as unknown[];
  const body = type.startsWith('Multi')
    ? [whole(parts.length), ...parts.flatMap((part) => wkbOf(type.slice('Multi'.length), part))]
    : nested(parts);
  return [Buffer.of(1), whole(TYPES.indexOf(type)), ...body];
}

/** A GeoJSON geometry as a GeoPackage holds it, in the system with the id `srsId`. */
export function encodeGeometry(type: string, coordinates: unknown, srsId: number): Buffer {
  const header = Buffer.from('GP\0\x01\0\0\0\0', 'latin1');
  header.writeInt32LE(srsId, 4);
  return Buffer.concat([header, ...wkbOf(type, coordinates)]);
}
