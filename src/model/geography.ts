export interface Point {
  lat: number;
  lon: number;
}

export const EARTH_RADIUS_METERS = 6_371_008.8;
export const RADIANS_PER_DEGREE: number = Math.PI / 180;

export function greatCircleMeters(from: Point, to: Point): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2);
  const shrink = Math.cos(from.lat * RADIANS_PER_DEGREE) * Math.cos(to.lat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_METERS * Math.asin(Math.min(1, Math.sqrt(north * north + shrink * east * east)));
}

/** Stops of one name that lie further apart than this are different places. */
const SAME_NAME_METERS = 500;

/** Whether stops that share a name are one place to riders, such as both sides of a street. */
export function areOnePlace(stops: Point[]): boolean {
  return stops.every((stop) => greatCircleMeters(stop, stops[0]) <= SAME_NAME_METERS);
}
