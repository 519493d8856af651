import type { Trial } from '../parallel/assigner.js';
import { Total } from '../strategy/codes.js';
import { emptyFlows, type Flows, setToSum, total } from '../strategy/flows.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { BoardingsByDestination } from './by-destination.js';

/** One class's flows in a capacitated run, kept by block of destinations so that one block can move at a time. */
export class ClassMix {
  /** Of all blocks. */
  readonly flows: Flows;
  private readonly ofBlock: Flows[] = [];
  private readonly byDestination: BoardingsByDestination;

  constructor(graph: TransitGraph) {
    this.flows = emptyFlows(graph);
    this.byDestination = new BoardingsByDestination(graph);
  }

  /** A block's first trial is taken whole. */
  move(block: number, trial: Trial, step: number): void {
    this.byDestination.move(block, trial.boardings, step);
    this.ofBlock[block] ??= trial.flows;
    const [sum, old, towards] = [this.flows.all, this.ofBlock[block].all, trial.flows.all];
    for (let at = 0; at < sum.length; at++) {
      const change = step * (towards[at] - old[at]);
      old[at] += change;
      sum[at] += change;
    }
  }

  /** Clears what rounding has left in the sum. */
  addUpAfresh(): void {
    setToSum(this.flows, this.ofBlock);
  }

  /** Sets the waiting to what the flows incur at these costs, which is not the mean of the trials' own. */
  priceWaiting(costs: TransitCosts): void {
    const { totals, exposure } = this.flows;
    const { first, transfer } = this.byDestination.headwaysWaited(costs, this.flows);
    const minutesIfEmpty = totals[Total.waitMinutes] - totals[Total.crowdingWaitMinutes];
    totals[Total.waitCost] = costs.firstWait * first + costs.transferWait * transfer;
    totals[Total.waitMinutes] = costs.headwayFraction * (first + transfer);
    totals[Total.crowdingWaitMinutes] = totals[Total.waitMinutes] - minutesIfEmpty;
    // Each trial's exposures add up to its own waiting cost. Scaled, the mix's add up to this one.
    const scale = totals[Total.waitCost] / (total(exposure) || 1);
    for (let boarding = 0; boarding < exposure.length; boarding++) exposure[boarding] *= scale;
  }
}
