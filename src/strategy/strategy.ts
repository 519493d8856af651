import type { Flows } from './flows.js';
import type { KernelArrays } from './kernel-arrays.js';
import type { TransitGraph } from './transit-graph.js';
import type { Workspace } from './workspace.js';

/** Riders have come round a cycle often enough when this share of them is left. */
const TOLERANCE = 1e-14;

/**
 * What the origins just costed do to reach their destination. A node is a first wait, a later wait or an onward link.
 * Node n owns the legs from `firstLeg[n]` up to `firstLeg[n + 1]`, each a ride that a share of its riders take. It holds
 * until the next is traced.
 */
export class Strategy {
  readonly nodeCount: number;
  private readonly hasCycles: boolean;
  /**
   * - `originNode`: by origin, its first wait, or -1 if it does not ride.
   * - `nodeHeadway`: the mean wait over the headway fraction. `nodeOrder` has each node after those that it leads to.
   * - `legBoarding`: -1 after an onward link. `legFrom` and `legTo`: the calls at the ends of the ride.
   * - `legNext`: the next node, or -1 at the destination. `legExit`: the transfer or the egress that leads there.
   * - `legExposure`: for each rider at the leg's node.
   */
  readonly arrays: KernelArrays;

  constructor(
    { kernel, arrays }: Workspace,
    private readonly graph: TransitGraph,
    lane: number,
    readonly originCount: number,
  ) {
    this.nodeCount = kernel.trace(lane, originCount);
    this.hasCycles = kernel.traceHasCycles() !== 0;
    this.arrays = arrays;
  }

  isFirstWait(node: number): boolean {
    return this.arrays.nodeId[node] < this.graph.stopCount;
  }

  /** The position among the graph's onward links, or a negative number for a wait or the destination. */
  onwardOf(node: number): number {
    return node < 0 ? -1 : this.arrays.nodeId[node] - 2 * this.graph.stopCount;
  }

  /** By node: those who start there, given each origin's trips. */
  starters(trips: ArrayLike<number>, share: number = 1): Float64Array {
    const { originNode } = this.arrays;
    const riders = new Float64Array(this.nodeCount);
    for (let at = 0; at < this.originCount; at++) if (originNode[at] >= 0) riders[originNode[at]] += share * trips[at];
    return riders;
  }

  /** By node: all who pass it, given those who start at each, which it uses up. A marked leg leads no further. */
  follow(starting: Float64Array, isMarked?: Uint8Array): Float64Array {
    const { nodeOrder, firstLeg, legNext, legShare } = this.arrays;
    const passing = new Float64Array(this.nodeCount);
    for (let moved = Infinity, most = 0; moved > TOLERANCE * most; most = Math.max(most, moved)) {
      moved = 0;
      for (let at = this.nodeCount - 1; at >= 0; at--) {
        const node = nodeOrder[at];
        const riders = starting[node];
        if (riders === 0) continue;
        starting[node] = 0;
        passing[node] += riders;
        moved += Math.abs(riders);
        for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
          if (legNext[leg] >= 0 && !isMarked?.[leg]) starting[legNext[leg]] += riders * legShare[leg];
        }
      }
      if (!this.hasCycles) break;
    }
    return passing;
  }

  /** By node: the chance of taking one of some legs from there on. */
  chanceOfTaking(isMarked: Uint8Array): Float64Array {
    const { nodeOrder, firstLeg, legNext, legShare } = this.arrays;
    const chance = new Float64Array(this.nodeCount);
    for (let isRising = true; isRising; isRising &&= this.hasCycles) {
      isRising = false;
      for (let at = 0; at < this.nodeCount; at++) {
        const node = nodeOrder[at];
        let sum = 0;
        for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
          sum += legShare[leg] * (isMarked[leg] ? 1 : legNext[leg] < 0 ? 0 : chance[legNext[leg]]);
        }
        if (sum > chance[node] * (1 + TOLERANCE)) isRising = true;
        chance[node] = Math.min(1, sum);
      }
    }
    return chance;
  }

  /** Adds riders to the links at both ends of one of a node's legs. */
  addLeg(flows: Flows, node: number, leg: number, riders: number): void {
    const { legBoarding, legTo, legExit, legNext } = this.arrays;
    if (legBoarding[leg] >= 0)
      (this.isFirstWait(node) ? flows.firstBoard : flows.transferBoard)[legBoarding[leg]] += riders;
    const onward = this.onwardOf(legNext[leg]);
    if (onward >= 0) {
      flows.onward[onward] += riders;
      return;
    }
    flows.alight[legTo[leg]] += riders;
    (legNext[leg] < 0 ? flows.egress : flows.transfer)[legExit[leg]] += riders;
  }
}
