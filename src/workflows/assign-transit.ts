import { doubtResults } from '../assignment/doubts.js';
import { pairsOfUnknownZones } from '../assignment/join-demand.js';
import { UNKNOWN_ZONE_SKIPPED } from '../assignment/notices.js';
import { rollUp } from '../assignment/roll-up.js';
import { linkLoadsOf, sumOfTotals, totalsOf } from '../assignment/totals.js';
import { transitGraphOf } from '../assignment/transit-graph-of.js';
import { unassignedPairs } from '../assignment/unassigned.js';
import { vehiclesOf } from '../assignment/vehicles.js';
import type { StoredNetwork } from '../db/networks.js';
import { saveNotices } from '../db/notices.js';
import { slotOf } from '../db/runs.js';
import { PairWriter, saveResults } from '../db/save-results.js';
import type { Store } from '../db/store.js';
import { sumOf } from '../model/grouping.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { Totals } from '../model/results.js';
import { Assigner } from '../parallel/assigner.js';
import { withPool } from '../parallel/pool.js';
import type { Riders } from '../strategy/assignment-task.js';
import { addFlows, emptyFlows, type Flows, relativeGap, TOTAL } from '../strategy/flows.js';
import { SKIM_COUNT } from '../strategy/skimmer.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { RunRequest } from './assign-run.js';
import { matchDemand, pricesOfClass, tripsOf } from './prepare-class.js';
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

/** Far above rounding, and far below anything a planner could notice. */
const SELF_CHECK = 1e-7;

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
  const tripsSkipped = pairs.addUnassigned(pairsOfUnknownZones(demand.matrix, demand.matches));
  demand.matrix.zoneIds.forEach((id, zone) => {
    if (demand.matches[zone] >= 0) return;
    const line = demand.matrix.zoneLines[zone] || undefined;
    notices.add(UNKNOWN_ZONE_SKIPPED, { file: request.demands[position].source, line, text: id });
  });
  const prices = pricesOfClass(network, graph, request.settings, settings);
  return { name: settings.name, ...prices, trips: tripsOf(demand, network), slot, pairs, tripsSkipped };
}

/** Assigns a class, storing its unassigned pairs and skims as they come. */
async function assignAndStorePairs(
  { network, request, supervision }: StartedRun,
  assigner: Assigner,
  riders: RiderClass,
): Promise<Flows> {
  const { trips, pairs } = riders;
  const withSkims = request.settings.skims;
  const step = `Assigning ${request.name}${request.demands.length > 1 ? `, ${riders.name}` : ''}`;
  const total = trips.destinations.length;
  supervision.onProgress?.({ step, done: 0, total });
  const flows = await assigner.assign(riders, {
    withSkims,
    signal: supervision.signal,
    onBatch: ({ unassignedCells, skims }, [from, to]) => {
      pairs.addUnassigned(unassignedPairs(assigner.graph, network.zones, trips, unassignedCells, from));
      for (let position = from; withSkims && position < to; position++) {
        for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++) {
          const at = SKIM_COUNT * (cell - trips.firstCell[from]);
          pairs.addSkims(trips.destinations[position], trips.origin[cell], trips.trips[cell], skims, at);
        }
      }
      supervision.onProgress?.({ step, done: to, total });
    },
  });
  pairs.finish();
  return flows;
}

function checkNoneLost(totals: Totals, tripsGiven: number): void {
  if (relativeGap(totals.tripsTotal, tripsGiven) < SELF_CHECK && totals.gap < SELF_CHECK) return;
  throw new Error(
    `The result failed its own check (${totals.tripsTotal} of ${tripsGiven} trips, gap ${totals.gap}), so it was not stored.`,
  );
}

/** Assigns every class on the fast kernel and stores the results. */
export async function assignTransit(run: StartedRun): Promise<void> {
  const { store, runId, network, request } = run;
  const notices = new NoticeLog();
  const graph = transitGraphOf(network);
  const vehicles = vehiclesOf(network.lines, request.settings.vehicles, notices);
  const classes: RiderClass[] = [];
  for (const position of request.demands.keys()) classes.push(await prepareClass(run, graph, position, notices));

  const destinationCount = sumOf(classes, ({ trips }) => trips.destinations.length);
  const flows = await withPool(threadsFor(request.threads, graph.linkCount, destinationCount), async (pool) => {
    const assigner = new Assigner(graph, pool);
    const byClass: Flows[] = [];
    for (const riders of classes) byClass.push(await assignAndStorePairs(run, assigner, riders));
    return byClass;
  });

  const sum = emptyFlows(graph);
  const totals = classes.map(({ costs, tripsSkipped }, at) =>
    totalsOf(network.links, graph, costs, flows[at], tripsSkipped),
  );
  for (const [at, { slot }] of classes.entries()) {
    checkNoneLost(totals[at], request.demands[at].tripsTotal);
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
