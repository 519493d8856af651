import type { Trial } from '../parallel/assigner.js';
import { addFlows, emptyFlows, type Flows, loadsOf, moveFlows, TOTAL, total } from '../strategy/flows.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { BoardingsByDestination } from './by-destination.js';
import type { Capacity } from './capacity.js';
import { type Boarding, frequencyFactor } from './effective-frequency.js';
import type { Method } from './method.js';
import { Steering } from './steering.js';

/** Effective frequencies, solved by successive averages that weigh the later trials more. */
export class Capacitated implements Method {
  readonly flows: Flows[];
  shares: number[] = [1];
  private readonly byDestination: BoardingsByDestination[];
  private readonly sum: Flows;
  private readonly steering: Steering;

  constructor(
    private readonly graph: TransitGraph,
    private readonly capacity: Capacity,
    private readonly beta: number,
    first: Trial[],
  ) {
    this.flows = first.map((trial) => trial.flows);
    this.byDestination = first.map((trial) => new BoardingsByDestination(graph, trial.boardings));
    this.sum = emptyFlows(graph);
    this.steering = new Steering(graph.boardings.member.length, beta);
  }

  congestion(): Congestion {
    return { frequencyFactor: Float64Array.from(this.boardings(), (boarding) => frequencyFactor(boarding, this.beta)) };
  }

  steer(): Congestion {
    const { steering, shares } = this;
    return {
      frequencyFactor: Float64Array.from(this.boardings(), (boarding, at) =>
        steering.nextFactor(at, boarding, shares.length),
      ),
    };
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

  move(trials: Trial[]): number {
    const step = 2 / (this.shares.length + 3);
    trials.forEach(({ flows, boardings }, at) => {
      moveFlows(this.flows[at], flows, step);
      this.byDestination[at].move(boardings, step);
    });
    this.shares = [...this.shares.map((share) => share * (1 - step)), step];
    return step;
  }

  private boardings(): Boarding[] {
    const { graph, sum } = this;
    const { places, headwayMinutes } = this.capacity;
    sum.all.fill(0);
    for (const flows of this.flows) addFlows(sum, flows);
    const { ride } = loadsOf(graph, sum);
    return Array.from(graph.boardings.member, (call, at) => ({
      riders: sum.firstBoard[at] + sum.transferBoard[at],
      room: places[call] - ride[call],
      places: places[call],
      headwayMinutes: headwayMinutes[call],
    }));
  }
}
