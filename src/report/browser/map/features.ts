import { RIGHT_THEN_LEFT } from './name-sides.js';
import type { Area, Band, Dot } from './scene.js';

const NAMES_AT_FIRST = 36;
const DOTS_AT_FIRST = 350;

export function areaFeatures(areas: Area[]): GeoJSON.Feature[] {
  return areas.map(({ outline, color }, index) => ({
    type: 'Feature',
    geometry: { type: 'MultiPolygon', coordinates: outline },
    properties: { index, color },
  }));
}

export function bandFeatures(bands: Band[]): GeoJSON.Feature[] {
  return bands.map(({ path, size, layer, color, style = 'solid' }, index) => ({
    type: 'Feature',
    geometry: { type: 'LineString', coordinates: path },
    properties: { index, size, layer, color, style },
  }));
}

/** How far to zoom in before the dot of this rank has room, given that each step makes room for three times as many. */
function zoomsToShow(rank: number, atFirst: number): number {
  return rank < atFirst ? -9 : Math.ceil(Math.log((rank + 1) / atFirst) / Math.log(3));
}

export function dotFeatures(dots: Dot[], sideOf: (dot: Dot) => number): GeoJSON.Feature[] {
  const ranked = dots.map((dot, index) => ({ dot, index })).sort((a, b) => b.dot.size - a.dot.size);
  const namesAtFirst = dots.length <= 2 * NAMES_AT_FIRST ? dots.length : NAMES_AT_FIRST;
  return ranked.map(({ dot, index }, rank) => {
    const { at, size, name, fill = '#ffffff' } = dot;
    const zooms = { zoomsToName: zoomsToShow(rank, namesAtFirst), zoomsToDot: zoomsToShow(rank, DOTS_AT_FIRST) };
    const properties = {
      index,
      size,
      name,
      fill,
      ...zooms,
      side: rank < DOTS_AT_FIRST ? sideOf(dot) : RIGHT_THEN_LEFT,
    };
    return { type: 'Feature', geometry: { type: 'Point', coordinates: at }, properties };
  });
}
