import type { GroupChange, Measure, MeasureSummary, TravelTimes } from '../accessibility.js';
import type { Outline } from '../outline.js';
import type { LonLat } from './loaded-network.js';

/** A zone as a map shades it. */
export interface MappedZone {
  id: string;
  name: string | null;
  /** Its own polygons, or else a cell around its point. */
  outline: Outline;
}

/** The lists of the measures and groups have a value for each zone. */
export interface AccessibilityMap {
  zones: MappedZone[];
  measures: (MeasureSummary & { reached: number[] })[];
  groups: { name: string; people: number[] }[];
}

/** A value is null where its run lacks the zone. */
export interface AccessibilityChangeMap {
  zones: MappedZone[];
  measures: (Measure & Record<'before' | 'after', (number | null)[]>)[];
  groups: GroupChange[];
  notes: string[];
}

export interface TravelTimesMap extends Pick<TravelTimes, 'from'> {
  zones: (MappedZone & Pick<TravelTimes['zones'][number], 'minutes' | 'by'>)[];
}

/** Steps of a hundred-thousandth of a degree, about a metre. */
export const BACKDROP_STEPS_PER_DEGREE = 1e5;

/** Streets to draw behind a map. A line is its first longitude and latitude in steps, and then each change. */
export type Backdrop = Record<'streets' | 'mainRoads' | 'rivers', number[][]>;

export function pointsOf(line: number[]): LonLat[] {
  const points: LonLat[] = [];
  for (let at = 0, lon = 0, lat = 0; at < line.length; at += 2) {
    lon += line[at];
    lat += line[at + 1];
    points.push([lon / BACKDROP_STEPS_PER_DEGREE, lat / BACKDROP_STEPS_PER_DEGREE]);
  }
  return points;
}
