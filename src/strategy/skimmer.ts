import type { LineSearch } from './line-search.js';
import { type OriginChoices, WALKS } from './origins.js';
import { lastCallOf } from './transit-graph.js';

/** Positions in a pair's skims, which are means per trip. Ride minutes by group of lines follow the last. */
export const SKIM = {
  costMinutes: 0,
  rideMinutes: 1,
  firstWaitMinutes: 2,
  transferWaitMinutes: 3,
  accessMinutes: 4,
  transferWalkMinutes: 5,
  egressMinutes: 6,
  boardings: 7,
  km: 8,
  crowdingCostMinutes: 9,
  crowdingWaitMinutes: 10,
} as const;
export const SKIM_COUNT: number = Object.keys(SKIM).length;

/** Splits time on board, as by mode. */
export interface LineGroups {
  count: number;
  ofLine: Int32Array;
}

/** What a ride adds up, as running sums along each line: a ride's is the arrival's less the departure's. */
interface RunningSums {
  arrive: Float64Array;
  depart: Float64Array;
}

/** Takes the expected time, distance and boardings of a solved strategy, for the origins last chosen for. */
export class Skimmer {
  /** The number of values for each pair. */
  readonly width: number;
  private readonly minutes: RunningSums;
  private readonly km: RunningSums;
  private readonly crowding: RunningSums;
  /** By stop: the skims from waiting there after a transfer, filled in when first needed. */
  private readonly fromWait: Float64Array;
  private readonly isKnown: Uint8Array;

  constructor(
    private readonly search: LineSearch,
    private readonly origins: OriginChoices,
    private readonly groups?: LineGroups,
  ) {
    const { graph, costs } = search;
    const { rideLink, dwellLink, linkMinutes, linkKm } = graph;
    this.width = SKIM_COUNT + (groups?.count ?? 0);
    this.minutes = this.sumAlongLines(
      (call) => linkMinutes[rideLink[call]],
      (call) => linkMinutes[dwellLink[call]],
    );
    this.km = this.sumAlongLines((call) => linkKm[rideLink[call]]);
    this.crowding = this.sumAlongLines((call) => costs.ride[call] - costs.emptyRide[call]);
    this.fromWait = new Float64Array(graph.stopCount * this.width);
    this.isKnown = new Uint8Array(graph.stopCount);
  }

  /** Writes `width` values for each of `count` origins. They are NaN for a pair that does not travel. */
  skim(count: number, out: Float64Array): void {
    const { choice, cost, walkMinutes } = this.origins;
    const { access } = this.search.graph;
    this.isKnown.fill(0);
    out.fill(0, 0, count * this.width);
    for (let at = 0, row = 0; at < count; at++, row += this.width) {
      const taken = choice[at];
      if (taken < 0 && taken !== WALKS) {
        out.fill(Number.NaN, row, row + this.width);
        continue;
      }
      out[row + SKIM.costMinutes] = cost[at];
      out[row + SKIM.accessMinutes] = taken === WALKS ? walkMinutes[at] : access.minutes[taken];
      if (taken === WALKS) continue;
      const stop = access.stop[taken];
      this.addWait(stop, this.search.firstWaitLabel[stop], SKIM.firstWaitMinutes, out, row);
    }
  }

  private sumAlongLines(ofRide: (call: number) => number, ofDwell?: (call: number) => number): RunningSums {
    const { graph } = this.search;
    const arrive = new Float64Array(graph.callCount);
    const depart = new Float64Array(graph.callCount);
    for (let line = 0; line < graph.nextLine.length; line++) {
      for (let call = graph.firstCall[line]; call < lastCallOf(graph, line); call++) {
        depart[call] = arrive[call] + (ofDwell && call > graph.firstCall[line] ? ofDwell(call) : 0);
        arrive[call + 1] = depart[call] + ofRide(call);
      }
    }
    return { arrive, depart };
  }

  private addWait(stop: number, label: number, waitSkim: number, out: Float64Array, row: number): void {
    const { departLabel, tie, graph, costs } = this.search;
    const { first, member } = graph.boardings;
    let combined = 0;
    let combinedIfEmpty = 0;
    for (let at = first[stop]; at < first[stop + 1]; at++) {
      if (departLabel[member[at]] < label - tie) {
        combined += costs.frequency[at];
        combinedIfEmpty += costs.emptyFrequency[at];
      }
    }
    out[row + waitSkim] += costs.headwayFraction / combined;
    out[row + SKIM.crowdingWaitMinutes] += costs.headwayFraction / combined - costs.headwayFraction / combinedIfEmpty;
    out[row + SKIM.boardings] += 1;
    for (let at = first[stop]; at < first[stop + 1]; at++) {
      if (departLabel[member[at]] < label - tie) this.addJourney(member[at], costs.frequency[at] / combined, out, row);
    }
  }

  /** Everything from boarding at a call to the destination. */
  private addJourney(boarding: number, share: number, out: Float64Array, row: number): void {
    const { alightCall, exitChoice, waitLabel, graph } = this.search;
    const { fromWait, width } = this;
    let call = boarding;
    while (alightCall[call] < 0) {
      const line = ~alightCall[call];
      this.addRide(call, lastCallOf(graph, line), graph.linkMinutes[graph.seatedLink[line]], share, out, row);
      call = graph.firstCall[graph.nextLine[line]];
    }
    this.addRide(call, alightCall[call], 0, share, out, row);
    const taken = exitChoice[graph.callStop[alightCall[call]]];
    if (taken < 0) {
      out[row + SKIM.egressMinutes] += share * graph.egress.minutes[~taken];
      return;
    }
    out[row + SKIM.transferWalkMinutes] += share * graph.transfers.minutes[taken];
    const next = graph.transferHead[taken];
    const nextRow = next * width;
    if (!this.isKnown[next]) {
      this.isKnown[next] = 1;
      for (let skim = 0; skim < width; skim++) fromWait[nextRow + skim] = 0;
      this.addWait(next, waitLabel[next], SKIM.transferWaitMinutes, fromWait, nextRow);
    }
    for (let skim = 1; skim < width; skim++) out[row + skim] += share * fromWait[nextRow + skim];
  }

  private addRide(from: number, to: number, layover: number, share: number, out: Float64Array, row: number): void {
    const { minutes, km, crowding, groups } = this;
    const onBoard = share * (minutes.arrive[to] - minutes.depart[from] + layover);
    out[row + SKIM.rideMinutes] += onBoard;
    out[row + SKIM.km] += share * (km.arrive[to] - km.depart[from]);
    out[row + SKIM.crowdingCostMinutes] += share * (crowding.arrive[to] - crowding.depart[from]);
    if (groups) out[row + SKIM_COUNT + groups.ofLine[this.search.graph.callLine[from]]] += onBoard;
  }
}
