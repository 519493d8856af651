import { total } from './flows.js';
import { instantiateKernel, type Kernel } from './kernel-instance.js';
import { sortByLabel } from './sort-by-label.js';
import { TIE_MINUTES } from './textbook.js';
import type { TransitCosts } from './transit-costs.js';
import type { TransitGraph } from './transit-graph.js';
import { type Workspace, workspaceOf } from './workspace.js';

/** Just under the cheapest transfer, if that is between these many minutes of riding. It affects only the speed. */
const BUCKET_MINUTES = { least: 2, most: 8 };

function bucketWidthOf({ transfer, boardingPenalty, rideWeight }: TransitCosts): number {
  let cheapest = Infinity;
  for (let at = 0; at < transfer.length; at++) if (transfer[at] < cheapest) cheapest = transfer[at];
  const width = (cheapest + boardingPenalty) * (1 - 1e-9);
  return Math.min(Math.max(width, BUCKET_MINUTES.least * rideWeight), BUCKET_MINUTES.most * rideWeight);
}

/**
 * The optimal strategy to one destination at a time, on the fast kernel of `kernel/search.ts`. A thread's searches on
 * one graph share their arrays, so a result holds until any of them solves again.
 */
export class LineSearch {
  /** By stop: the expected cost from its exit. */
  readonly exitLabel: Float64Array;
  /** By stop: the transfer taken from its exit, or the complement of the egress. */
  readonly exitChoice: Int32Array;
  /** By stop: the expected cost of waiting there after a transfer, less the boarding penalty. */
  readonly waitLabel: Float64Array;
  /** The same at the start of a trip. */
  readonly firstWaitLabel: Float64Array;
  /** By call: the expected cost on leaving it on board. A boarding is attractive if this is below its stop's label. */
  readonly departLabel: Float64Array;
  /** By call: the later call at which a rider then alights, or the complement of the line on which they stay seated. */
  readonly alightCall: Int32Array;
  /** The first `reachedCount` are the stops with a strategy, each after all those to which its riders transfer. */
  readonly reached: Int32Array;
  reachedCount: number = 0;
  /** Costs closer than this are a tie. */
  readonly tie: number;
  readonly kernel: Kernel;
  readonly workspace: Workspace;
  private takeover: number = -1;

  constructor(
    readonly graph: TransitGraph,
    readonly costs: TransitCosts,
  ) {
    const workspace = workspaceOf(graph);
    if (costs.firstWait === costs.transferWait) workspace.firstWaitLabel = workspace.waitLabel;
    this.workspace = workspace;
    this.exitLabel = workspace.exitLabel;
    this.exitChoice = workspace.exitChoice;
    this.waitLabel = workspace.waitLabel;
    this.firstWaitLabel = workspace.firstWaitLabel;
    this.departLabel = workspace.departLabel;
    this.alightCall = workspace.alightCall;
    this.reached = workspace.reached;
    // A tie must stay far below the shortest wait, or a wait's best line could tie with the wait itself.
    this.tie = Math.min(TIE_MINUTES, Math.min(costs.firstWait, costs.transferWait) / total(costs.frequency) / 1000);
    this.kernel = instantiateKernel(graph, costs, workspace, { tie: this.tie, bucketWidth: bucketWidthOf(costs) });
  }

  solve(destination: number): void {
    if (this.workspace.takeovers[0] !== this.takeover) this.takeOverWorkspace();
    const count = this.kernel.solve(destination);
    this.reachedCount = count < 0 ? ~count : count;
    if (count < 0) sortByLabel(this.reached.subarray(0, this.reachedCount), this.waitLabel);
  }

  /** Writes the costs that can differ from pass to pass. */
  private takeOverWorkspace(): void {
    const { graph, costs, workspace } = this;
    const { first, member } = graph.boardings;
    this.takeover = ++workspace.takeovers[0];
    workspace.rideCost.set(costs.ride);
    workspace.frequency.set(costs.frequency);
    for (let call = 0; call < graph.callCount; call++) {
      workspace.throughCost[call] = costs.ride[call] + (costs.dwell[call + 1] ?? Infinity);
    }
    graph.alightings.member.forEach((call, at) => {
      workspace.alightingRideCost[at] = costs.ride[call - 1];
    });
    workspace.boardStop.fill(graph.stopCount);
    for (let stop = 0; stop < graph.stopCount; stop++) {
      let combined = 0;
      for (let at = first[stop]; at < first[stop + 1]; at++) {
        combined += costs.frequency[at];
        if (costs.frequency[at] > 0) workspace.boardStop[member[at]] = stop;
      }
      workspace.leastWait[stop] = costs.transferWait / combined;
    }
  }
}
