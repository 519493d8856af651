import type { Band, Dot } from './scene.js';

const NAMES_AT_FIRST = 36;

export function bandFeatures(bands: Band[]): GeoJSON.Feature[] {
  return bands.map(({ path, size, offset, color, style = 'solid' }, index) => ({
    type: 'Feature',
    geometry: { type: 'LineString', coordinates: path },
    properties: { index, size, offset, color, style },
  }));
}

/** Each step of zoom has room for about three times as many names. */
export function dotFeatures(dots: Dot[], sideOf: (dot: Dot) => number): GeoJSON.Feature[] {
  const ranked = dots.map((dot, index) => ({ dot, index })).sort((a, b) => b.dot.size - a.dot.size);
  return ranked.map(({ dot, index }, rank) => {
    const { at, size, name, fill = '#ffffff' } = dot;
    const zoomsToName = rank < NAMES_AT_FIRST ? -9 : Math.ceil(Math.log((rank + 1) / NAMES_AT_FIRST) / Math.log(3));
    const properties = { index, size, name, fill, zoomsToName, side: sideOf(dot) };
    return { type: 'Feature', geometry: { type: 'Point', coordinates: at }, properties };
  });
}
