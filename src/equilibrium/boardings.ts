import { emptyFlows, type Flows, loadsOf, setToSum } from '../strategy/flows.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { Capacity } from './capacity.js';
import type { Boarding } from './effective-frequency.js';

/** How full each line is at each stop where it can be boarded, with all classes on board. */
export class Boardings {
  private readonly sum: Flows;
  private readonly list: Boarding[];

  constructor(
    private readonly graph: TransitGraph,
    { places, headwayMinutes }: Capacity,
  ) {
    this.sum = emptyFlows(graph);
    this.list = Array.from(graph.boardings.member, (call) => ({
      riders: 0,
      room: places[call],
      places: places[call],
      headwayMinutes: headwayMinutes[call],
    }));
  }

  /** The list is written over by the next call. */
  under(flows: Flows[]): Boarding[] {
    const { graph, list } = this;
    const sum = flows.length === 1 ? flows[0] : setToSum(this.sum, flows);
    const { ride } = loadsOf(graph, sum);
    list.forEach((boarding, at) => {
      boarding.riders = Math.max(0, sum.firstBoard[at] + sum.transferBoard[at]);
      boarding.room = boarding.places - ride[graph.boardings.member[at]];
    });
    return list;
  }
}
