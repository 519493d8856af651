import { checkCostRows } from '../../assignment/choice-checks.js';
import { doubtResults } from '../../assignment/doubts.js';
import { checkTrips } from '../../assignment/self-check.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { saveNotices } from '../../db/notices.js';
import { saveIterations, slotOf, updateRun } from '../../db/runs/runs.js';
import { PairWriter, saveResults } from '../../db/runs/save-results.js';
import type { Store } from '../../db/store.js';
import type { Equilibrium } from '../../equilibrium/equilibrate.js';
import { solveRun } from '../../equilibrium/solve-run.js';
import { sumOf } from '../../model/grouping.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { PassOptions } from '../../parallel/assigner.js';
import { type Pool, withPool } from '../../parallel/pool.js';
import { Total } from '../../strategy/codes.js';
import type { Trips } from '../../strategy/trips.js';
import { matchDemand, skipUnknownZones, tripsOf, withFares } from './prepare-class.js';
import type { RunRequest } from './run-request.js';
import { storingPairs } from './store-pairs.js';
import { effortOf, threadsFor } from './threads.js';

/** A run whose row is stored, in an open transaction, and whose results are not yet. */
export interface StartedRun {
  store: Store;
  runId: number;
  network: StoredNetwork;
  request: RunRequest;
  supervision: Supervision;
}

interface RiderClass {
  name: string;
  slot: number;
  trips: Trips;
  tripsSkipped: number;
  hasFares: boolean;
  pairs: PairWriter;
}

const TYPICAL_ITERATIONS = 20;

async function prepareClass(run: StartedRun, position: number, notices: NoticeLog): Promise<RiderClass> {
  const { store, network, request } = run;
  const settings = request.settings.classes[position];
  const demand = await matchDemand(store, request.demands[position], settings, network.zones, network.networkId);
  const slot = slotOf(position, request.demands.length);
  const pairs = new PairWriter(store, run.runId, slot);
  const tripsSkipped = skipUnknownZones(demand, request.demands[position].source, pairs, notices);
  const hasFares = Boolean(settings.fares?.length);
  return { name: settings.name, trips: tripsOf(demand, network), slot, pairs, tripsSkipped, hasFares };
}

async function saveEquilibrium({ store, runId }: StartedRun, { iterations, endReason }: Equilibrium): Promise<void> {
  await saveIterations(store, runId, iterations);
  const converged = Number(endReason === 'gap_reached');
  await updateRun(store, runId, { iterations: iterations.length, converged, end_reason: endReason });
}

async function assignAndStore(run: StartedRun, pool: Pool): Promise<void> {
  const { store, runId, request, supervision } = run;
  const { settings } = request;
  const notices = new NoticeLog();
  checkCostRows(run.network, settings, notices);
  const network = await withFares(store, run.network, settings, notices);
  const classes: RiderClass[] = [];
  for (const position of request.demands.keys()) classes.push(await prepareClass(run, position, notices));
  const supervised = (verb: string, { name, trips }: RiderClass): PassOptions => {
    const step = `${verb} ${request.name}${classes.length > 1 ? `, ${name}` : ''}`;
    supervision.onProgress?.({ step, done: 0, total: trips.destinations.length });
    return { signal: supervision.signal, onDone: (done, total) => supervision.onProgress?.({ step, done, total }) };
  };
  const { zones } = network;
  const withSkims = settings.skims && settings.congestion.model === 'none';
  const solution = await solveRun({
    ...supervision,
    pool,
    network,
    settings,
    notices,
    trips: classes.map(({ trips }) => trips),
    tripsSkipped: classes.map(({ tripsSkipped }) => tripsSkipped),
    firstPass: (at, graph) => ({
      ...supervised('Assigning', classes[at]),
      skims: storingPairs({ ...classes[at], graph, zones, withUnassigned: true, withSkims }),
    }),
  });
  const { graph, assigner, equilibrium, results, flows } = solution;
  if (equilibrium) await saveEquilibrium(run, equilibrium);
  for (const [at, riders] of classes.entries()) {
    if (settings.skims && equilibrium) {
      const skims = storingPairs({ ...riders, graph, zones, withUnassigned: false, withSkims: true });
      await assigner.skim(solution.classes[at], riders.trips, skims, supervised('Skimming', riders));
    }
    riders.pairs.finish();
    if (riders.slot > 0) await saveResults(store, runId, riders.slot, network, solution.resultsOfClass(at));
  }
  checkTrips(
    results.totals,
    sumOf(request.demands, ({ tripsTotal }) => tripsTotal),
  );
  await saveResults(store, runId, 0, network, results);
  const betterOnFoot = sumOf(flows, ({ totals }) => totals[Total.tripsBetterOnFoot]);
  doubtResults(network, results, settings, betterOnFoot, notices);
  await saveNotices(store, 'run_id', runId, notices.list());
}

/** Assigns every class on the fast kernel and stores the results. */
export function assignTransit(run: StartedRun): Promise<void> {
  const { network, request } = run;
  const passes = request.settings.congestion.model === 'none' ? 1 : TYPICAL_ITERATIONS;
  const work = sumOf(request.demands.entries(), ([at, { pairs }]) => {
    return Math.min(pairs, network.zones.length) * effortOf(request.settings.classes[at].cost);
  });
  const threads = threadsFor(request.threads, network.links.kind.length, passes * work);
  return withPool(threads, (pool) => assignAndStore(run, pool));
}
