import { doubtResults } from '../../assignment/doubts.js';
import { rollUp } from '../../assignment/roll-up.js';
import { checkCertificate, checkNoneLost } from '../../assignment/self-check.js';
import { linkLoadsOf, sumOfTotals, totalsOf } from '../../assignment/totals.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { vehiclesOf } from '../../assignment/vehicles.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { saveNotices } from '../../db/notices.js';
import { saveIterations, slotOf, updateRun } from '../../db/runs/runs.js';
import { PairWriter, saveResults } from '../../db/runs/save-results.js';
import type { Store } from '../../db/store.js';
import { capacityOf } from '../../equilibrium/capacity.js';
import { type Equilibrium, equilibrate, methodOf } from '../../equilibrium/equilibrate.js';
import { NOT_CONVERGED } from '../../equilibrium/notices.js';
import { sumOf } from '../../model/grouping.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Vehicle } from '../../model/runs/results.js';
import { counted } from '../../model/text/wording.js';
import { Assigner, type Trial } from '../../parallel/assigner.js';
import { type Pool, withPool } from '../../parallel/pool.js';
import type { Riders } from '../../strategy/assignment-task.js';
import { addFlows, emptyFlows, type Flows, relativeGap, TOTAL } from '../../strategy/flows.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import type { RunRequest } from './assign-run.js';
import { matchDemand, pricesOfClass, skipUnknownZones, tripsOf } from './prepare-class.js';
import { assignAndStorePairs, type StoringPass } from './store-pairs.js';
import { threadsFor } from './threads.js';

/** A run whose row is stored, in an open transaction, and whose results are not yet. */
export interface StartedRun {
  store: Store;
  runId: number;
  network: StoredNetwork;
  request: RunRequest;
  supervision: Supervision;
}

interface RiderClass extends Riders {
  name: string;
  slot: number;
  pairs: PairWriter;
  tripsSkipped: number;
}

const TYPICAL_ITERATIONS = 20;

async function prepareClass(
  run: StartedRun,
  graph: TransitGraph,
  position: number,
  notices: NoticeLog,
): Promise<RiderClass> {
  const { store, network, request } = run;
  const settings = request.settings.classes[position];
  const demand = await matchDemand(store, request.demands[position], settings, network.zones);
  const slot = slotOf(position, request.demands.length);
  const pairs = new PairWriter(store, run.runId, slot);
  const tripsSkipped = skipUnknownZones(demand, request.demands[position].source, pairs, notices);
  const prices = pricesOfClass(network, graph, request.settings, settings);
  return { name: settings.name, ...prices, trips: tripsOf(demand, network), slot, pairs, tripsSkipped };
}

type Assigned = Pick<Equilibrium, 'flows' | 'costs'>;

async function assignClasses(
  run: StartedRun,
  assigner: Assigner,
  classes: RiderClass[],
  vehicles: Vehicle[],
  notices: NoticeLog,
): Promise<Assigned> {
  const { store, runId, network, request, supervision } = run;
  const { congestion: settings, skims } = request.settings;
  const pass = (riders: RiderClass, verb: string, wanted: Partial<StoringPass>): Promise<Trial> =>
    assignAndStorePairs(assigner, riders, {
      ...supervision,
      step: `${verb} ${request.name}${classes.length > 1 ? `, ${riders.name}` : ''}`,
      zones: network.zones,
      pairs: riders.pairs,
      ...wanted,
    });
  const withSkims = skims && settings.model === 'none';
  const first: Flows[] = [];
  for (const riders of classes) {
    const { flows } = await pass(riders, 'Assigning', { withUnassigned: true, withSkims });
    checkCertificate(assigner.graph, riders, flows);
    first.push(flows);
  }
  if (settings.model === 'none') return { flows: first, costs: classes.map(({ costs }) => costs) };

  const capacity = capacityOf(assigner.graph, network.lines, vehicles);
  const problem = { ...supervision, assigner, classes, capacity, settings };
  const method = await methodOf(problem, first);
  const { flows, costs, iterations, endReason } = await equilibrate(problem, method);
  const converged = endReason === 'gap_reached';
  await saveIterations(store, runId, iterations);
  await updateRun(store, runId, {
    iterations: iterations.length,
    converged: Number(converged),
    end_reason: endReason,
  });
  if (!converged) {
    const text = `gap ${iterations[iterations.length - 1].gap.toPrecision(2)} after ${counted(iterations.length, 'iteration')}, for ${settings.gap} asked`;
    notices.add(NOT_CONVERGED, { text });
  }
  for (const [at, riders] of skims ? classes.entries() : [])
    await pass({ ...riders, costs: costs[at] }, 'Skimming', { withSkims: true });
  return { flows, costs };
}

async function assignAndStore(run: StartedRun, pool: Pool): Promise<void> {
  const { store, runId, network, request } = run;
  const notices = new NoticeLog();
  const graph = transitGraphOf(network);
  const vehicles = vehiclesOf(network.lines, request.settings.vehicles, notices);
  const classes: RiderClass[] = [];
  for (const position of request.demands.keys()) classes.push(await prepareClass(run, graph, position, notices));
  const { flows, costs } = await assignClasses(run, new Assigner(graph, pool), classes, vehicles, notices);

  const sum = emptyFlows(graph);
  const totals = classes.map(({ tripsSkipped }, at) =>
    totalsOf(network.links, graph, costs[at], flows[at], tripsSkipped),
  );
  for (const [at, { slot }] of classes.entries()) {
    checkNoneLost(totals[at].tripsTotal, request.demands[at].tripsTotal, flows[at]);
    addFlows(sum, flows[at]);
    if (slot === 0) continue;
    await saveResults(
      store,
      runId,
      slot,
      network,
      rollUp(network, vehicles, linkLoadsOf(graph, flows[at]), totals[at]),
    );
  }
  const gap = relativeGap(
    sumOf(totals, (each) => each.costMinutes),
    sum.totals[TOTAL.labelCost],
  );
  const results = rollUp(network, vehicles, linkLoadsOf(graph, sum), sumOfTotals(totals, gap));
  await saveResults(store, runId, 0, network, results);
  doubtResults(network, results, request.settings, sum.totals[TOTAL.tripsBetterOnFoot], notices);
  await saveNotices(store, 'run_id', runId, notices.list());
}

/** Assigns every class on the fast kernel and stores the results. */
export function assignTransit(run: StartedRun): Promise<void> {
  const { network, request } = run;
  const passes = request.settings.congestion.model === 'none' ? 1 : TYPICAL_ITERATIONS;
  const mostDestinations = sumOf(request.demands, ({ pairs }) => Math.min(pairs, network.zones.length));
  const threads = threadsFor(request.threads, network.links.kind.length, passes * mostDestinations);
  return withPool(threads, (pool) => assignAndStore(run, pool));
}
