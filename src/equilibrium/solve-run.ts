import { addRevenue } from '../assignment/call-loads.js';
import { refuseMeaninglessChoices } from '../assignment/choice-checks.js';
import { type FaredNetwork, faresOfClass, pricesOfClass } from '../assignment/pricing.js';
import { rollUp } from '../assignment/roll-up.js';
import { checkCertificate, checkNoneLost } from '../assignment/self-check.js';
import { linkLoadsOf, sumOfTotals, totalsOf } from '../assignment/totals.js';
import { transitGraphOf } from '../assignment/transit-graph-of.js';
import { vehiclesOf } from '../assignment/vehicles.js';
import { sumOf } from '../model/grouping.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { Results, RunSettings } from '../model/runs/results.js';
import { counted } from '../model/text/wording.js';
import { Assigner, type AssignOptions } from '../parallel/assigner.js';
import type { Pool } from '../parallel/pool.js';
import { Total } from '../strategy/codes.js';
import { emptyFlows, type Flows, relativeGap, setToSum, total } from '../strategy/flows.js';
import type { Riders } from '../strategy/riders.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { Trips } from '../strategy/trips.js';
import { capacityOf } from './capacity.js';
import { type Equilibrium, equilibrate, methodOf } from './equilibrate.js';
import { type MixedPass, mixOf } from './mix.js';
import { NOT_CONVERGED } from './notices.js';

/** A run that needs no database. */
export interface RunToSolve extends Supervision {
  pool: Pool;
  network: FaredNetwork;
  /** That of an earlier solution, if the network differs from its own in frequencies alone. */
  graph?: TransitGraph;
  settings: Pick<RunSettings, 'network' | 'classes' | 'vehicles' | 'congestion'>;
  /** By class. */
  trips: Trips[];
  /** By class: those of unknown zones, which count as unassigned. */
  tripsSkipped?: number[];
  notices?: NoticeLog;
  /** More to be had from a class's pass on empty vehicles, such as its skims. */
  firstPass?: (position: number, graph: TransitGraph) => AssignOptions;
}

export interface Solution {
  graph: TransitGraph;
  assigner: Assigner;
  /** At the costs that the flows cause, so that further passes find the best strategies at equilibrium. */
  classes: Riders[];
  /** By class. */
  flows: Flows[];
  /** The passes that the flows are a mix of. */
  mix: MixedPass[];
  results: Results;
  resultsOfClass(position: number): Results;
  /** Absent without congestion. */
  equilibrium?: Equilibrium;
}

function doubtConvergence({ iterations, endReason }: Equilibrium, gapAsked: number, notices: NoticeLog): void {
  if (endReason === 'gap_reached') return;
  const { gap } = iterations[iterations.length - 1];
  const text = `gap ${gap.toPrecision(2)} after ${counted(iterations.length, 'iteration')}, for ${gapAsked} asked`;
  notices.add(NOT_CONVERGED, { text });
}

/** Assigns every class, to equilibrium if there is congestion, and checks the result. */
export async function solveRun(run: RunToSolve): Promise<Solution> {
  const { pool, network, settings, trips, tripsSkipped, notices = new NoticeLog(), signal, onProgress } = run;
  refuseMeaninglessChoices(settings);
  const graph = run.graph ?? transitGraphOf(network);
  const assigner = new Assigner(graph, pool);
  const vehicles = vehiclesOf(network.lines, settings.vehicles, notices);
  const empty = settings.classes.map((each, at) => ({
    ...pricesOfClass(network, graph, settings, each),
    trips: trips[at],
  }));
  let flows: Flows[] = [];
  for (const [at, riders] of empty.entries()) {
    flows.push((await assigner.assign(riders, { signal, ...run.firstPass?.(at, graph) })).flows);
    checkCertificate(graph, riders, flows[at]);
  }
  let equilibrium: Equilibrium | undefined;
  if (settings.congestion.model !== 'none') {
    const capacity = capacityOf(graph, network.lines, vehicles);
    const problem = { signal, onProgress, assigner, classes: empty, capacity, settings: settings.congestion };
    equilibrium = await equilibrate(problem, await methodOf(problem, flows));
    doubtConvergence(equilibrium, settings.congestion.gap, notices);
    flows = equilibrium.flows;
  }
  const classes = empty.map((riders, at) => ({ ...riders, costs: equilibrium?.costs[at] ?? riders.costs }));
  const totals = classes.map(({ costs }, at) => {
    const skipped = tripsSkipped?.[at] ?? 0;
    const ofClass = totalsOf(network.links, graph, costs, flows[at], skipped);
    checkNoneLost(ofClass.tripsTotal, total(trips[at].trips) + skipped, flows[at]);
    return ofClass;
  });
  const sum = flows.length === 1 ? flows[0] : setToSum(emptyFlows(graph), flows);
  const gap = relativeGap(
    sumOf(totals, ({ costMinutes }) => costMinutes),
    sum.totals[Total.labelCost],
  );
  const revenueOf = (positions: Iterable<number>): Float64Array | undefined => {
    let revenue: Float64Array | undefined;
    for (const at of positions) {
      const fares = faresOfClass(network, settings.classes[at].name);
      if (!fares) continue;
      revenue ??= new Float64Array(network.lines.length);
      addRevenue(revenue, network, linkLoadsOf(graph, flows[at]), fares);
    }
    return revenue;
  };
  return {
    graph,
    mix: mixOf(graph, settings.congestion.model, equilibrium?.iterations),
    assigner,
    classes,
    flows,
    equilibrium,
    results: rollUp(network, vehicles, linkLoadsOf(graph, sum), sumOfTotals(totals, gap), revenueOf(flows.keys())),
    resultsOfClass: (at) => rollUp(network, vehicles, linkLoadsOf(graph, flows[at]), totals[at], revenueOf([at])),
  };
}
