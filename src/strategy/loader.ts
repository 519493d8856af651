import { type Flows, TOTAL } from './flows.js';
import type { LineSearch } from './line-search.js';
import { INTRAZONAL, NO_PATH, type OriginChoices, WALKS } from './origins.js';

/** Sends one destination's trips down its strategy. It notes boardings and alightings only; loads follow from them. */
export class Loader {
  /** By stop, after `load`: those who wait there to start their trip, and after a transfer. */
  readonly firstFlow: Float64Array;
  readonly transferFlow: Float64Array;

  constructor(
    private readonly search: LineSearch,
    private readonly origins: OriginChoices,
  ) {
    this.firstFlow = new Float64Array(search.graph.stopCount);
    this.transferFlow = new Float64Array(search.graph.stopCount);
  }

  /** Adds to `flows` the trips of the origins that were last chosen for. */
  load(trips: Float64Array, flows: Flows): void {
    const { firstFlow, transferFlow } = this;
    const { reached, reachedCount, firstWaitLabel, waitLabel, costs } = this.search;
    firstFlow.fill(0);
    transferFlow.fill(0);
    this.leaveOrigins(trips, flows);
    for (let at = reachedCount - 1; at >= 0; at--) {
      const stop = reached[at];
      if (firstFlow[stop] > 0) {
        this.board(stop, firstFlow[stop], firstWaitLabel[stop], costs.firstWait, flows.firstBoard, flows);
      }
    }
    for (let at = reachedCount - 1; at >= 0; at--) {
      const stop = reached[at];
      if (transferFlow[stop] > 0) {
        this.board(stop, transferFlow[stop], waitLabel[stop], costs.transferWait, flows.transferBoard, flows);
      }
    }
  }

  private leaveOrigins(trips: Float64Array, { totals, access }: Flows): void {
    const { choice, cost, walkMinutes } = this.origins;
    const { stop } = this.search.graph.access;
    for (let at = 0; at < trips.length; at++) {
      const taken = choice[at];
      const riders = trips[at];
      if (taken === NO_PATH || taken === INTRAZONAL) {
        totals[taken === NO_PATH ? TOTAL.tripsUnassigned : TOTAL.tripsIntrazonal] += riders;
        continue;
      }
      totals[TOTAL.labelCost] += riders * cost[at];
      if (taken === WALKS) {
        totals[TOTAL.tripsWalkOnly] += riders;
        totals[TOTAL.walkOnlyCost] += riders * cost[at];
        totals[TOTAL.walkOnlyMinutes] += riders * walkMinutes[at];
        continue;
      }
      totals[TOTAL.tripsAssigned] += riders;
      if (walkMinutes[at] < Infinity) totals[TOTAL.tripsBetterOnFoot] += riders;
      access[taken] += riders;
      this.firstFlow[stop[taken]] += riders;
    }
  }

  private board(
    stop: number,
    riders: number,
    label: number,
    weight: number,
    boarded: Float64Array,
    flows: Flows,
  ): void {
    const { departLabel, alightCall, exitChoice, tie, graph, costs } = this.search;
    const { first, member } = graph.boardings;
    const { frequency, emptyFrequency } = costs;
    const limit = label - tie;
    let combined = 0;
    let combinedIfEmpty = 0;
    for (let at = first[stop]; at < first[stop + 1]; at++) {
      if (departLabel[member[at]] < limit) {
        combined += frequency[at];
        combinedIfEmpty += emptyFrequency[at];
      }
    }
    const perFrequency = riders / combined;
    flows.totals[TOTAL.waitCost] += perFrequency * weight;
    flows.totals[TOTAL.waitMinutes] += perFrequency * costs.headwayFraction;
    flows.totals[TOTAL.crowdingWaitMinutes] += (perFrequency - riders / combinedIfEmpty) * costs.headwayFraction;
    for (let at = first[stop]; at < first[stop + 1]; at++) {
      const key = departLabel[member[at]];
      if (!(key < limit)) continue;
      const share = perFrequency * frequency[at];
      boarded[at] += share;
      flows.exposure[at] += share * (label - key);
      let call = alightCall[member[at]];
      for (; call < 0; call = alightCall[graph.firstCall[graph.nextLine[~call]]]) flows.seated[~call] += share;
      flows.alight[call] += share;
      const taken = exitChoice[graph.callStop[call]];
      if (taken < 0) {
        flows.egress[~taken] += share;
      } else {
        flows.transfer[taken] += share;
        this.transferFlow[graph.transferHead[taken]] += share;
      }
    }
  }
}
