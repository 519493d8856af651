import { Information, LANES, Total } from './codes.js';
import type { SparseFlows } from './flows.js';
import { setDraw, setPrices } from './kernel-costs.js';
import { type Skimming, setSkimming, skimWidthOf } from './kernel-skims.js';
import type { Prices } from './riders.js';
import { Strategy } from './strategy.js';
import type { TransitGraph } from './transit-graph.js';
import { originsOf, type Pairs } from './trips.js';
import { type Workspace, workspaceOf } from './workspace.js';

/**
 * Who boards for a group of destinations, at waits with several lines. An id is a boarding's position, plus the number
 * of boardings if it follows a transfer. Ids rise, so those of one wait are together. Each has eight `riders`.
 */
export interface GroupBoardings {
  id: Int32Array;
  riders: Float64Array;
}

export interface SearchOptions {
  /** Only the origins' costs are wanted, which spares finding where riders go. */
  costsOnly?: boolean;
  /** Needed for `skim`. */
  skimming?: Skimming;
  /** Needed for `boardings`. */
  keepsBoardings?: boolean;
}

export interface Visitor {
  /** Sees one destination at one taste, which is that of a share of its riders. `at` counts the positions given. */
  destination(at: number, share: number): void;
  /** Follows the destinations that were solved together. */
  group?(): void;
}

/**
 * The optimal strategies of one class, on the kernel of `kernel/search.ts`. A thread's searches share its memory, so
 * results are to be read within `sweep`, or straight after it.
 */
export class Search {
  workspace!: Workspace;
  private lane: number = 0;
  private originCount: number = 0;
  private strategy: Strategy | undefined;

  constructor(
    readonly graph: TransitGraph,
    readonly prices: Prices,
    private readonly options: SearchOptions = {},
  ) {}

  /** Solves the destinations at some positions, eight at a time and for each taste, and costs their origins. */
  sweep(pairs: Pairs, positions: ArrayLike<number>, visitor: Visitor): void {
    const { graph } = this;
    const { costs } = this.prices;
    const workspace = this.takeWorkspace();
    const { kernel, arrays } = workspace;
    const draws = costs.tastes?.draws ?? 1;
    for (let draw = 0; draw < draws; draw++) {
      if (costs.tastes) setDraw(workspace, graph, costs, costs.tastes, draw);
      for (let start = 0; start < positions.length; start += LANES) {
        const lanes = Math.min(LANES, positions.length - start);
        // A spare lane repeats the first, and so never asks for work of its own.
        for (let lane = 0; lane < LANES; lane++) {
          arrays.destinations[lane] = pairs.destinations[positions[start + (lane < lanes ? lane : 0)]];
        }
        kernel.solve();
        if (!this.options.costsOnly) kernel.choose();
        for (let lane = 0; lane < lanes; lane++) {
          this.costOrigins(lane, originsOf(pairs, positions[start + lane]));
          visitor.destination(start + lane, 1 / draws);
        }
        visitor.group?.();
      }
    }
    if (costs.tastes) setDraw(workspace, graph, costs, costs.tastes);
  }

  /** By origin of the destination in hand: Infinity where it does not travel. */
  costs(): Float64Array {
    return this.workspace.arrays.originCost.subarray(0, this.originCount);
  }

  trace(): Strategy {
    this.strategy ??= new Strategy(this.workspace, this.graph, this.lane, this.originCount);
    return this.strategy;
  }

  /** A row for each origin of the destination in hand: NaN where it does not travel. */
  skim(): Float64Array {
    const { kernel, arrays } = this.workspace;
    this.trace();
    kernel.skim(this.originCount);
    return arrays.originSkims.subarray(0, this.originCount * skimWidthOf(this.options.skimming ?? {}));
  }

  /** Starts a share of the trips to the destination in hand on their way. Call `load` after their group. */
  setOut(trips: Float64Array, share: number): void {
    const { kernel, arrays } = this.workspace;
    arrays.originTrips.set(trips);
    kernel.setOut(this.lane, this.originCount, share);
    if (this.prices.costs.information !== Information.None) this.loadInformed(trips, share);
  }

  load(): void {
    this.workspace.kernel.load();
  }

  /** Of the group just loaded. */
  boardings(): GroupBoardings {
    const { kernel, arrays } = this.workspace;
    const count = kernel.recordBoardings();
    return { id: arrays.recordedId.slice(0, count), riders: arrays.recordedRiders.slice(0, LANES * count) };
  }

  /** Takes all that has been loaded. */
  drain(): SparseFlows {
    const { kernel, arrays } = this.workspace;
    const count = kernel.drain();
    return { at: arrays.drainedAt.slice(0, count), volume: arrays.drainedVolume.slice(0, count) };
  }

  /** Whether those at a wait can reach the destination in hand. */
  leadsOn(wait: number): boolean {
    return this.workspace.arrays.laterLabel[LANES * wait + this.lane] < Infinity;
  }

  private takeWorkspace(): Workspace {
    const { graph, prices } = this;
    const { skimming, keepsBoardings = false } = this.options;
    const workspace = workspaceOf(graph);
    this.workspace = workspace;
    if (workspace.holder === this) return workspace;
    workspace.holder = this;
    setPrices(workspace, prices);
    if (skimming) setSkimming(workspace, graph, prices.costs, skimming);
    workspace.bind({ keepsBoardings });
    return workspace;
  }

  private costOrigins(lane: number, origins: Int32Array): void {
    const { kernel, arrays } = this.workspace;
    const { listed } = this.prices.walks;
    const destination = arrays.destinations[lane];
    const [from, to] = [listed?.first[destination] ?? 0, listed?.first[destination + 1] ?? 0];
    [this.lane, this.originCount, this.strategy] = [lane, origins.length, undefined];
    arrays.origins.set(origins);
    for (let at = from; listed && at < to; at++) arrays.listedWalk[listed.origin[at]] = listed.minutes[at];
    kernel.costOrigins(lane, origins.length);
    for (let at = from; listed && at < to; at++) arrays.listedWalk[listed.origin[at]] = Infinity;
  }

  /** Their strategies may hold cycles, which the kernel's own loading cannot follow. */
  private loadInformed(trips: Float64Array, share: number): void {
    const { firstWait, transferWait, headwayFraction } = this.prices.costs;
    const { flows } = this.workspace;
    const strategy = this.trace();
    const { firstLeg, legShare, legBoarding, legExposure, nodeHeadway } = strategy.arrays;
    const passing = strategy.follow(strategy.starters(trips, share));
    for (let node = 0; node < passing.length; node++) {
      const headways = passing[node] * nodeHeadway[node];
      flows.totals[Total.waitCost] += headways * (strategy.isFirstWait(node) ? firstWait : transferWait);
      flows.totals[Total.waitMinutes] += headways * headwayFraction;
      for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
        strategy.addLeg(flows, node, leg, passing[node] * legShare[leg]);
        if (legBoarding[leg] >= 0) flows.exposure[legBoarding[leg]] += passing[node] * legExposure[leg];
      }
    }
  }
}
