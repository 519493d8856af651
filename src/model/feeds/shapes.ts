/** Shapes are stored in whole steps of about a metre, which is finer than any map of ours shows. */
export const STEPS_PER_DEGREE = 1e5;

/** A shape as [lon, lat], from its steps east and north in turn, the first of which start at 0, 0. */
export function positionsOf(steps: number[]): [number, number][] {
  const positions: [number, number][] = [];
  for (let at = 0, east = 0, north = 0; at < steps.length; at += 2) {
    east += steps[at];
    north += steps[at + 1];
    positions.push([east / STEPS_PER_DEGREE, north / STEPS_PER_DEGREE]);
  }
  return positions;
}
