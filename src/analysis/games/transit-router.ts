import type { Assigner } from '../../parallel/assigner.js';
import { inLaneOrder } from '../../strategy/batches.js';
import { LANES, Total } from '../../strategy/codes.js';
import { travelCostOf } from '../../strategy/flows.js';
import type { Riders } from '../../strategy/riders.js';
import { shareFloats } from '../../strategy/shared-arrays.js';
import type { TransitCosts } from '../../strategy/transit-costs.js';
import type { Router } from './network-tester.js';
import type { Plan } from './tester-program.js';
import { groupCountOf } from './trip-groups.js';

/** With waits this light, strategies are shortest paths, and riders split only among paths that tie. */
const VANISHING_WAIT = 1e-9;

/** By boarding: the largest delay d, for a first wait or a later one. */
function delaysOf({ frequency }: TransitCosts, weight: number): Float64Array {
  return frequency.map((often) => (often > 0 ? weight / often : 0));
}

function pricedBy(chance: Float64Array, costs: TransitCosts): TransitCosts {
  const withDelays = (own: Float64Array, weight: number): Float64Array =>
    shareFloats(delaysOf(costs, weight).map((delay, at) => own[at] + chance[at] * delay));
  return {
    ...costs,
    firstWait: VANISHING_WAIT,
    transferWait: VANISHING_WAIT,
    firstBoarding: withDelays(costs.firstBoarding, costs.firstWait),
    laterBoarding: withDelays(costs.laterBoarding, costs.transferWait),
    isPlain: false,
  };
}

/** Routes classes of riders on the fast kernel. Its targets are the boardings, each with its first and later waits. */
export function transitRouter(assigner: Assigner, classes: Riders[], signal?: AbortSignal): Router {
  const { graph } = assigner;
  const links = Array.from(graph.boardings.member, (call) => graph.boardLink[call]);
  const groups = classes.flatMap(({ trips }, riders) => {
    const order = inLaneOrder(graph, trips.destinations);
    const count = groupCountOf(order.length, links.length * classes.length);
    // A search takes as long for one destination as for a full set of lanes.
    const size =
      order.length > LANES * count ? LANES * Math.ceil(order.length / count / LANES) : Math.ceil(order.length / count);
    return Array.from({ length: Math.ceil(order.length / size) || 0 }, (_, at) => ({
      riders,
      order: order.subarray(at * size, (at + 1) * size),
    }));
  });
  const delays = classes.map(({ costs }) =>
    [costs.firstWait, costs.transferWait].map((weight) => delaysOf(costs, weight)),
  );
  const route = async (chance: Float64Array): Promise<Plan[]> => {
    const priced = classes.map((riders) => ({ ...riders, costs: pricedBy(chance, riders.costs) }));
    const plans: Plan[] = [];
    for (const [group, { riders, order }] of groups.entries()) {
      const { flows } = await assigner.assign(priced[riders], { order, signal });
      const { firstBoard, transferBoard, totals } = flows;
      const [first, later] = delays[riders];
      plans.push({
        group,
        cost: travelCostOf(graph, classes[riders].costs, flows),
        tripsUnassigned: totals[Total.tripsUnassigned],
        volume: new Float32Array(links.length).map((_, at) => firstBoard[at] + transferBoard[at]),
        exposure: firstBoard.map((boardings, at) => boardings * first[at] + transferBoard[at] * later[at]),
      });
    }
    return plans;
  };
  return { links, route };
}
