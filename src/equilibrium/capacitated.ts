import type { Trial } from '../parallel/assigner.js';
import { addFlows, emptyFlows, type Flows, loadsOf, moveFlows, TOTAL, total } from '../strategy/flows.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { BoardingsByDestination } from './by-destination.js';
import type { Capacity } from './capacity.js';
import type { Method } from './method.js';

/** However full a line is, riders get on a vehicle this often. */
const LONGEST_HEADWAY_MINUTES = 999;

/** The effective frequencies of Cepeda, Cominetti and Florian, solved by successive averages. */
export class Capacitated implements Method {
  readonly flows: Flows[];
  shares: number[] = [1];
  private readonly byDestination: BoardingsByDestination[];
  private readonly sum: Flows;
  private lastGap: number = Infinity;
  private divisor = 1;

  constructor(
    private readonly graph: TransitGraph,
    private readonly capacity: Capacity,
    private readonly beta: number,
    first: Trial[],
  ) {
    this.flows = first.map((trial) => trial.flows);
    this.byDestination = first.map((trial) => new BoardingsByDestination(graph, trial.boardings));
    this.sum = emptyFlows(graph);
  }

  congestion(): Congestion {
    const { graph, sum, beta } = this;
    const { places, headwayMinutes } = this.capacity;
    sum.all.fill(0);
    for (const flows of this.flows) addFlows(sum, flows);
    const { ride } = loadsOf(graph, sum);
    const frequencyFactor = Float64Array.from(graph.boardings.member, (call, at) => {
      const boarding = sum.firstBoard[at] + sum.transferBoard[at];
      const room = places[call] - ride[call];
      const floor = Math.min(1, headwayMinutes[call] / LONGEST_HEADWAY_MINUTES);
      return room > 0 ? Math.max(floor, 1 - (boarding / (room + boarding)) ** beta) : floor;
    });
    return { frequencyFactor };
  }

  priceWaiting(costs: TransitCosts[]): void {
    this.flows.forEach(({ totals, exposure }, at) => {
      const { headwayFraction, firstWait, transferWait } = costs[at];
      const { first, transfer } = this.byDestination[at].headwaysWaited(costs[at]);
      const minutesIfEmpty = totals[TOTAL.waitMinutes] - totals[TOTAL.crowdingWaitMinutes];
      totals[TOTAL.waitCost] = firstWait * first + transferWait * transfer;
      totals[TOTAL.waitMinutes] = headwayFraction * (first + transfer);
      totals[TOTAL.crowdingWaitMinutes] = totals[TOTAL.waitMinutes] - minutesIfEmpty;
      // Each trial's exposures add up to its own waiting cost. Scaled, the mix's add up to this one.
      const scale = totals[TOTAL.waitCost] / (total(exposure) || 1);
      for (let boarding = 0; boarding < exposure.length; boarding++) exposure[boarding] *= scale;
    });
  }

  move(trials: Trial[], gap: number): number {
    const [up, down] = (process.env.STEP ?? '1,1').split(',').map(Number);
    this.divisor += gap > this.lastGap ? up : down;
    this.lastGap = gap;
    const step = 1 / this.divisor;
    trials.forEach(({ flows, boardings }, at) => {
      moveFlows(this.flows[at], flows, step);
      this.byDestination[at].move(boardings, step);
    });
    this.shares = [...this.shares.map((share) => share * (1 - step)), step];
    return step;
  }
}
