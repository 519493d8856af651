import { type FitBoundsOptions, LngLatBounds } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import { sumOf } from '../numbers.js';
import type { Dot } from './scene.js';

const LARGE_NETWORK_DOTS = 1000;
const OUTLYING_SHARE = 0.02;

export function boundsOf(points: LonLat[]): LngLatBounds {
  return points.reduce((bounds, point) => bounds.extend(point), new LngLatBounds(points[0], points[0]));
}

/** Leaves room at the sides for the names of termini. */
export function fitFor({ clientWidth }: HTMLElement): FitBoundsOptions {
  const side = Math.min(100, clientWidth / 12);
  return { padding: { top: 26, bottom: 36, left: side, right: side }, maxZoom: 15 };
}

/** What the map opens on. A few long lines would shrink a large city to a blot, so its quiet fringes are left out. */
export function coreOf(dots: Dot[], extent: LonLat[]): LonLat[] {
  const outlying = OUTLYING_SHARE * sumOf(dots, (dot) => dot.size);
  if (dots.length < LARGE_NETWORK_DOTS || outlying === 0) return extent;
  const edge = (axis: 0 | 1, sign: number): number => {
    const inwards = [...dots].sort((a, b) => sign * (a.at[axis] - b.at[axis]));
    let [index, passed] = [0, inwards[0].size];
    while (passed < outlying) passed += inwards[++index].size;
    return inwards[index].at[axis];
  };
  return [1, -1].map((sign) => [edge(0, sign), edge(1, sign)]);
}
