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
    const { zoneCount } = search.graph;
    this.choice = new Int32Array(zoneCount);
    this.cost = new Float64Array(zoneCount);
    this.walkMinutes = new Float64Array(zoneCount);
  }

  choose(destination: number, origins: Int32Array): void {
    const { choice, cost, walkMinutes } = this;
    const { firstWaitLabel, tie, costs, graph } = this.search;
    const { first, stop } = graph.access;
    const { position, minutesPerRadian, weight, withinRadians } = this.walks;
    const [x, y, z] = position.subarray(3 * destination, 3 * destination + 3);
    const accessCost = costs.access;
    for (let at = 0; at < origins.length; at++) {
      const origin = origins[at];
      let best = Infinity;
      let taken = NO_PATH;
      for (let access = first[origin], end = first[origin + 1]; access < end; access++) {
        const key = accessCost[access] + firstWaitLabel[stop[access]];
        if (key + tie < best) {
          best = key;
          taken = access;
        }
      }
      best += costs.boardingPenalty;
      walkMinutes[at] = Infinity;
      // The chord is shorter than the arc, and rules out most pairs without trigonometry.
      const chord = Math.sqrt(
        (position[3 * origin] - x) ** 2 + (position[3 * origin + 1] - y) ** 2 + (position[3 * origin + 2] - z) ** 2,
      );
      if (origin === destination) {
        best = Infinity;
        taken = INTRAZONAL;
      } else if (chord * minutesPerRadian * weight < best) {
        const radians = 2 * Math.asin(Math.min(1, chord / 2));
        const minutes = radians * minutesPerRadian;
        if (minutes * weight < best) {
          walkMinutes[at] = minutes;
          if (withinRadians > 0 && radians <= withinRadians) {
            best = minutes * weight;
            taken = WALKS;
          }
        }
      }
      choice[at] = taken;
      cost[at] = best;
    }
  }
}
