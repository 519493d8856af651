import { sumOf } from '../model/grouping.js';
import { Total } from '../strategy/codes.js';
import { addFlows, emptyFlows, type Flows, loadsOf, moveFlows, travelCostOf } from '../strategy/flows.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { bestMix, type Routing } from './best-mix.js';
import { type Curve, curveOf } from './curves.js';
import type { Method, Move, Problem } from './method.js';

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
  /** By class: the best strategies at the costs last priced. */
  private newest: Flows[] = [];
  private readonly graph: TransitGraph;
  private readonly curve: Curve;

  constructor(
    private readonly problem: Problem,
    first: Flows[],
    private readonly mostKept: number = MOST_KEPT,
  ) {
    this.graph = problem.assigner.graph;
    this.curve = curveOf(problem.settings);
    this.flows = first.map(() => emptyFlows(this.graph));
    this.keep(first, 1);
    this.mix();
  }

  get shares(): number[] {
    const shares = new Array<number>(this.trialCount).fill(0);
    for (const { parts, share } of this.kept) for (const [trial, part] of parts) shares[trial] += share * part;
    return shares;
  }

  congestion(): Congestion {
    const { places, seatShare } = this.problem.capacity;
    return {
      rideFactor: this.loadOf(this.flows).map((load, call) => 1 + this.curve(load / places[call], seatShare[call])),
    };
  }

  async price(costs: TransitCosts[]): Promise<void> {
    const { assigner, classes, signal } = this.problem;
    this.newest = [];
    for (const [at, riders] of classes.entries()) {
      const { flows } = await assigner.assign({ ...riders, costs: costs[at] }, { signal });
      this.flows[at].totals[Total.labelCost] = flows.totals[Total.labelCost];
      this.newest.push(flows);
    }
  }

  async move(): Promise<Move> {
    const solvedAt = [this.congestion()];
    const { graph, curve } = this;
    const { places, seatShare } = this.problem.capacity;
    const minutes = Float64Array.from(graph.rideLink, (link) => (link < 0 ? 0 : graph.linkMinutes[link]));
    const newest = this.keep(this.newest, 0);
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
    return { step, solvedAt };
  }

  private loadOf(flows: Flows[]): Float64Array {
    const loads = flows.map((ofClass) => loadsOf(this.graph, ofClass).ride);
    return loads.reduce((sum, load) => sum.map((riders, call) => riders + load[call]));
  }

  private keep(flows: Flows[], share: number): Kept {
    // Dividing by the ride weight lets classes that mind crowding differently share one objective.
    const emptyCost = sumOf(this.problem.classes.entries(), ([at, { costs }]) => {
      return (travelCostOf(this.graph, costs, flows[at]) + flows[at].totals[Total.waitCost]) / costs.rideWeight;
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
