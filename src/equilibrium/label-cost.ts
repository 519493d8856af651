import type { Assigner } from '../parallel/assigner.js';
import type { Riders } from '../strategy/assignment-task.js';
import { TOTAL } from '../strategy/flows.js';
import { sharedFloats, sharedInts, shareInts } from '../strategy/shared-arrays.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import { columnOf, type Trips } from '../strategy/trips.js';

const SAMPLE_EVERY = 12;
/** A smaller sample would be a poor guide, and the whole pass is quick anyway. */
const SMALLEST_SAMPLE = 20;

function sampleOf(trips: Trips): Trips {
  const positions = [...trips.destinations.keys()].filter((position) => position % SAMPLE_EVERY === 0);
  if (positions.length < SMALLEST_SAMPLE) return trips;
  const columns = positions.map((position) => columnOf(trips, position));
  const firstCell = sharedInts(columns.length + 1);
  for (const [at, { origins }] of columns.entries()) firstCell[at + 1] = firstCell[at] + origins.length;
  const [origin, counts] = [sharedInts(firstCell[columns.length]), sharedFloats(firstCell[columns.length])];
  for (const [at, column] of columns.entries()) {
    origin.set(column.origins, firstCell[at]);
    counts.set(column.trips, firstCell[at]);
  }
  return { destinations: shareInts(columns.map((column) => column.destination)), firstCell, origin, trips: counts };
}

/** Σ trips × λ for one class, for a method whose trials are solved at other costs than the true ones. */
export class LabelCost {
  private readonly sample: Trips;
  /** The whole over the sample, when both were last known. */
  private scale: number = Number.NaN;
  private ofSample: number = 0;

  constructor(
    private readonly assigner: Assigner,
    private readonly riders: Riders,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.sample = sampleOf(riders.trips);
  }

  async estimate(costs: TransitCosts): Promise<number> {
    this.ofSample = await this.pass(costs, this.sample);
    return Number.isFinite(this.scale) ? this.scale * this.ofSample : this.measure(costs);
  }

  /** The exact value, at the costs last estimated for. */
  async measure(costs: TransitCosts): Promise<number> {
    const whole = this.sample === this.riders.trips ? this.ofSample : await this.pass(costs, this.riders.trips);
    this.scale = whole / this.ofSample;
    return whole;
  }

  private async pass(costs: TransitCosts, trips: Trips): Promise<number> {
    const { flows } = await this.assigner.assign({ ...this.riders, costs, trips }, { signal: this.signal });
    return flows.totals[TOTAL.labelCost];
  }
}
