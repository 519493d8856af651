import { sumOf } from '../model/grouping.js';
import type { Trial } from '../parallel/assigner.js';
import { addFlows, emptyFlows, type Flows, loadsOf, moveFlows, TOTAL, travelCostOf } from '../strategy/flows.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { bestMix, type Routing } from './best-mix.js';
import type { Capacity } from './capacity.js';
import type { Curve } from './curves.js';
import type { Method } from './method.js';

/** Each holds a set of flows for every class. With 1, the method is Frank-Wolfe. */
const MOST_KEPT = 16;

interface Kept extends Routing {
  flows: Flows[];
  share: number;
  /** The trials that it consists of, each with its part. */
  parts: Map<number, number>;
}

/**
 * Simplicial decomposition. Where Frank-Wolfe searches one line, towards the newest trial, this finds the best mix of
 * all the trials kept, and so can take riders off a poor early one at once.
 */
export class Crowded implements Method {
  readonly flows: Flows[];
  private kept: Kept[] = [];
  private trialCount: number = 0;

  constructor(
    private readonly graph: TransitGraph,
    private readonly emptyCosts: TransitCosts[],
    private readonly capacity: Capacity,
    private readonly curve: Curve,
    first: Trial[],
    private readonly mostKept: number = MOST_KEPT,
  ) {
    this.flows = first.map(() => emptyFlows(graph));
    this.keep(first, 1);
    this.mix();
  }

  get shares(): number[] {
    const shares = new Array<number>(this.trialCount).fill(0);
    for (const { parts, share } of this.kept) for (const [trial, part] of parts) shares[trial] += share * part;
    return shares;
  }

  congestion(): Congestion {
    const { places, seatShare } = this.capacity;
    return {
      rideFactor: this.loadOf(this.flows).map((load, call) => 1 + this.curve(load / places[call], seatShare[call])),
    };
  }

  move(trials: Trial[]): number {
    const { graph, curve } = this;
    const { places, seatShare } = this.capacity;
    const minutes = Float64Array.from(graph.rideLink, (link) => (link < 0 ? 0 : graph.linkMinutes[link]));
    const newest = this.keep(trials, 0);
    const shares = bestMix(
      this.kept,
      this.kept.map(({ share }) => share),
      (call, load) => minutes[call] * curve(load / places[call], seatShare[call]),
    );
    const whole = sumOf(shares, (share) => share);
    for (const [at, kept] of this.kept.entries()) kept.share = shares[at] / whole;
    const step = newest.share;
    this.kept = this.kept.filter(({ share }) => share > 0);
    if (this.kept.length > this.mostKept) this.mergeOldest();
    this.mix();
    return step;
  }

  private loadOf(flows: Flows[]): Float64Array {
    const loads = flows.map((ofClass) => loadsOf(this.graph, ofClass).ride);
    return loads.reduce((sum, load) => sum.map((riders, call) => riders + load[call]));
  }

  private keep(trials: Trial[], share: number): Kept {
    const flows = trials.map((trial) => trial.flows);
    // Dividing by the ride weight lets classes that mind crowding differently share one objective.
    const emptyCost = sumOf(this.emptyCosts.entries(), ([at, costs]) => {
      return (travelCostOf(this.graph, costs, flows[at]) + flows[at].totals[TOTAL.waitCost]) / costs.rideWeight;
    });
    const kept = { flows, load: this.loadOf(flows), emptyCost, share, parts: new Map([[this.trialCount++, 1]]) };
    this.kept.push(kept);
    return kept;
  }

  private mergeOldest(): void {
    const [into, other] = this.kept;
    const part = other.share / (into.share + other.share);
    for (const [at, flows] of into.flows.entries()) moveFlows(flows, other.flows[at], part);
    into.load = this.loadOf(into.flows);
    into.emptyCost += part * (other.emptyCost - into.emptyCost);
    into.share += other.share;
    for (const [trial, earlier] of into.parts) into.parts.set(trial, earlier * (1 - part));
    for (const [trial, earlier] of other.parts) into.parts.set(trial, earlier * part);
    this.kept.splice(1, 1);
  }

  private mix(): void {
    this.flows.forEach((mixed, at) => {
      mixed.all.fill(0);
      for (const { flows, share } of this.kept) addFlows(mixed, flows[at], share);
    });
  }
}
