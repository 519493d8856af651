import type { ZoneColumn, ZoneReach } from '../../model/accessibility.js';
import type { WalkTimes } from './walk-times.js';

/** A time of exactly the limit must not miss it by rounding. */
const ROUNDING_MINUTES = 1e-7;
const EXACT_BITS = 51;

/** Rounds off the last bits, after which every sum of the values is exact, and so the same in any order. */
function addingExactly(values: Float64Array): Float64Array {
  const total = values.reduce((sum, value) => sum + value, 0);
  const step = 2 ** Math.max(-1000, Math.ceil(Math.log2(total)) - EXACT_BITS);
  return values.map((value) => Math.round(value / step) * step);
}

/** Adds up what each zone reaches, one destination at a time and in any order, so that no matrix is held. */
export class ReachTally {
  private readonly minutes: number[];
  private readonly limits: Float64Array;
  private readonly values: Float64Array[];
  /** By opportunity, then time and origin: what is reached within that time and not within a shorter one. */
  private readonly gained: Float64Array[];

  constructor(
    private readonly opportunities: ZoneColumn[],
    minutes: number[],
    private readonly walks: WalkTimes,
  ) {
    this.minutes = [...new Set(minutes)].sort((a, b) => a - b);
    this.limits = Float64Array.from(this.minutes, (limit) => limit + ROUNDING_MINUTES);
    this.values = opportunities.map(({ values }) => addingExactly(values));
    this.gained = this.values.map(({ length }) => new Float64Array(length * this.limits.length));
  }

  /** The zones that have anything to reach. */
  destinations(): number[] {
    return [...this.values[0].keys()].filter((zone) => this.values.some((values) => values[zone] > 0));
  }

  /** Takes the minutes by transit from every zone, which are NaN where there is no path. */
  add(destination: number, transitMinutes: ArrayLike<number>): void {
    const { limits, values, gained, walks } = this;
    const zoneCount = values[0].length;
    for (let origin = 0; origin < zoneCount; origin++) {
      const riding = origin === destination ? 0 : transitMinutes[origin];
      let time = limits.length;
      while (time > 0 && riding <= limits[time - 1]) time--;
      // The walk matters only if it comes within a shorter limit than the ride.
      const walking = time > 0 ? walks.minutes(destination, origin, limits[time - 1]) : Infinity;
      while (time > 0 && walking <= limits[time - 1]) time--;
      if (time === limits.length) continue;
      for (let at = 0; at < values.length; at++) gained[at][time * zoneCount + origin] += values[at][destination];
    }
  }

  finish(): ZoneReach[] {
    return this.opportunities.flatMap(({ name }, at) => {
      const total = this.values[at].reduce((sum, value) => sum + value, 0);
      let reached = new Float64Array(this.values[at].length);
      return this.minutes.map((minutes, time) => {
        reached = reached.map((sooner, zone) => sooner + this.gained[at][time * reached.length + zone]);
        return { opportunity: name, minutes, total, reached };
      });
    });
  }
}
