import type { LineSearch } from './line-search.js';

/** What a pair does, where it takes no access link. */
export const NO_PATH = -1;
export const INTRAZONAL = -2;
export const WALKS = -3;

/** Walking straight from zone to zone. */
export interface StraightWalks {
  /** By zone: x, y and z on the unit sphere; NaN where the zone has no place. */
  position: Float64Array;
  /** The walking time across one radian of the Earth. */
  minutesPerRadian: number;
  weight: number;
  /** Zones this close may walk. 0 means none may. */
  withinRadians: number;
}

/** Reads off how the origins start out for the destination that a search has just solved. */
export class OriginChoices {
  /** By position among the origins: the access taken, or NO_PATH, INTRAZONAL or WALKS. */
  readonly choice: Int32Array;
  /** The cost of that choice; Infinity without one. */
  readonly cost: Float64Array;
  /** The time of a straight walk where that costs less than riding, allowed or not; else Infinity. */
  readonly walkMinutes: Float64Array;

  constructor(
    private readonly search: LineSearch,
    private readonly walks: StraightWalks,
  ) {
    this.choice = search.workspace.originChoice;
    this.cost = search.workspace.originCost;
    this.walkMinutes = new Float64Array(search.graph.zoneCount);
  }

  choose(destination: number, origins: Int32Array): void {
    const { choice, cost, walkMinutes, search } = this;
    const { position, minutesPerRadian, weight, withinRadians } = this.walks;
    const [x, y, z] = position.subarray(3 * destination, 3 * destination + 3);
    search.workspace.origins.set(origins);
    search.kernel.chooseAccess(origins.length);
    walkMinutes.fill(Infinity, 0, origins.length);
    for (let at = 0; at < origins.length; at++) {
      const origin = origins[at];
      if (origin === destination) {
        choice[at] = INTRAZONAL;
        cost[at] = Infinity;
        continue;
      }
      const dx = position[3 * origin] - x;
      const dy = position[3 * origin + 1] - y;
      const dz = position[3 * origin + 2] - z;
      // The chord is shorter than the arc, and rules out most pairs without trigonometry.
      const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (!(chord * minutesPerRadian * weight < cost[at])) continue;
      const radians = 2 * Math.asin(Math.min(1, chord / 2));
      const minutes = radians * minutesPerRadian;
      if (!(minutes * weight < cost[at])) continue;
      walkMinutes[at] = minutes;
      if (withinRadians > 0 && radians <= withinRadians) {
        choice[at] = WALKS;
        cost[at] = minutes * weight;
      }
    }
  }
}
