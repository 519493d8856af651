import { type Flows, TOTAL } from './flows.js';
import type { LineSearch } from './line-search.js';
import { NO_PATH, type OriginChoices, WALKS } from './origins.js';

/** Sends one destination's trips down its strategy. It notes boardings and alightings only; loads follow from them. */
export class Loader {
  /** By stop, after `load`: those who wait there to start their trip, and after a transfer. */
  readonly firstFlow: Float64Array;
  readonly transferFlow: Float64Array;

  constructor(
    private readonly search: LineSearch,
    private readonly origins: OriginChoices,
  ) {
    this.firstFlow = search.workspace.firstFlow;
    this.transferFlow = search.workspace.transferFlow;
  }

  /** Loads the trips of the origins that were last chosen for, on top of those loaded since the last `drainInto`. */
  load(trips: Float64Array): void {
    this.firstFlow.fill(0);
    this.transferFlow.fill(0);
    this.leaveOrigins(trips, this.search.workspace.flows);
    this.search.kernel.loadWaits(this.search.reachedCount);
  }

  /** Overwrites `out` with all that has been loaded, and starts afresh. */
  drainInto(out: Flows): void {
    const { flows, headwaysWaited } = this.search.workspace;
    const { firstWait, transferWait, headwayFraction } = this.search.costs;
    const [first, later, ofCrowding] = headwaysWaited;
    flows.totals[TOTAL.waitCost] = firstWait * first + transferWait * later;
    flows.totals[TOTAL.waitMinutes] = headwayFraction * (first + later);
    flows.totals[TOTAL.crowdingWaitMinutes] = headwayFraction * ofCrowding;
    out.all.set(flows.all);
    flows.all.fill(0);
    headwaysWaited.fill(0);
  }

  private leaveOrigins(trips: Float64Array, { totals, access }: Flows): void {
    const { firstFlow } = this;
    const { choice, cost, walkMinutes } = this.origins;
    const { stop } = this.search.graph.access;
    let assigned = 0;
    let labelCost = 0;
    for (let at = 0; at < trips.length; at++) {
      const taken = choice[at];
      const riders = trips[at];
      if (taken < 0) {
        this.countNonRiders(at, riders, totals);
        continue;
      }
      assigned += riders;
      labelCost += riders * cost[at];
      if (walkMinutes[at] < Infinity) totals[TOTAL.tripsBetterOnFoot] += riders;
      access[taken] += riders;
      firstFlow[stop[taken]] += riders;
    }
    totals[TOTAL.tripsAssigned] += assigned;
    totals[TOTAL.labelCost] += labelCost;
  }

  private countNonRiders(at: number, trips: number, totals: Float64Array): void {
    const { choice, cost, walkMinutes } = this.origins;
    if (choice[at] !== WALKS) {
      totals[choice[at] === NO_PATH ? TOTAL.tripsUnassigned : TOTAL.tripsIntrazonal] += trips;
      return;
    }
    totals[TOTAL.tripsWalkOnly] += trips;
    totals[TOTAL.labelCost] += trips * cost[at];
    totals[TOTAL.walkOnlyCost] += trips * cost[at];
    totals[TOTAL.walkOnlyMinutes] += trips * walkMinutes[at];
  }
}
