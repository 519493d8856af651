import { writeText } from '../files/whole-file.js';

export interface OutputFeature {
  /** Positions are longitude, then latitude. */
  geometry: { type: string; coordinates: unknown } | null;
  properties: object;
}

/** Writes a FeatureCollection, whole or not at all, with one feature on each line. Returns the number of features. */
export function writeGeoJson(path: string, features: Iterable<OutputFeature>): Promise<number> {
  return writeText(path, (append) => {
    let count = 0;
    append('{"type":"FeatureCollection","features":[');
    for (const { geometry, properties } of features) {
      append(`${count++ > 0 ? ',' : ''}\n${JSON.stringify({ type: 'Feature', properties, geometry })}`);
    }
    append('\n]}\n');
    return count;
  });
}
