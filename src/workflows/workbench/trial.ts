import type { CostedTrips } from '../../analysis/compare/pairs.js';
import { checkCostRows } from '../../assignment/choice-checks.js';
import { pairsOfUnknownZones } from '../../assignment/join-demand.js';
import { matchZones } from '../../assignment/match-zones.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { shareAGraph } from '../../assignment/transit-graph-of.js';
import type { Store } from '../../db/store.js';
import type { MixedPass } from '../../equilibrium/mix.js';
import { unpackCongestion } from '../../equilibrium/packed-congestion.js';
import { solveRun } from '../../equilibrium/solve-run.js';
import { sumOf } from '../../model/grouping.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { HeadwayPlan } from '../../model/planning/headways.js';
import type { Supervision } from '../../model/progress.js';
import type { Results, RunSettings } from '../../model/runs/results.js';
import { applyEdits, type PlacedEdit, placedFault } from '../../network/edits/apply.js';
import { copyOfService, type Service } from '../../network/service.js';
import { Assigner, type AssignOptions } from '../../parallel/assigner.js';
import type { Pool } from '../../parallel/pool.js';
import type { HeadwaySettings } from '../../planning/headways/routes.js';
import { Skim } from '../../strategy/codes.js';
import type { Riders } from '../../strategy/riders.js';
import { congested } from '../../strategy/transit-costs.js';
import type { Trips } from '../../strategy/trips.js';
import { type MatchedDemand, matchDemand, tripsOf, withFares } from '../assignment/prepare-class.js';
import { linksOf } from '../network/network-parts.js';
import { optimiseHeadways } from '../planning/optimise-headways.js';
import { costsByCell, respond } from '../planning/respond.js';
import type { SolvedRun } from '../runs/open-run.js';
import { withExtract } from '../streets/extract.js';
import type { Ground } from './ground.js';

export interface Bench extends Supervision {
  store: Store;
  pool: Pool;
}

/** A ground with edits, ready to be assigned. Its network borrows the ids of the ground's. */
interface Edited extends Pick<SolvedRun, 'network' | 'settings'> {
  ground: Ground;
  service: Service;
  demands: MatchedDemand[];
  notices: NoticeLog;
}

/** A run that is held in memory and never stored. */
export interface Trial extends SolvedRun, Pick<Edited, 'ground' | 'service'> {
  /** With no `optimiseHeadways` among them. */
  edits: PlacedEdit[];
  results: Results;
  /** By class, at the costs of empty vehicles. */
  classes: Riders[];
  costed: CostedTrips[];
  mix: MixedPass[];
  notices: Notice[];
}

/** Joining millions of pairs to the zones takes longer than many an edit, and most edits leave the zones alone. */
const joined: WeakMap<MatchedDemand, Trips> = new WeakMap();

function tripsOn({ network, demands }: Edited): Trips[] {
  return demands.map((demand) => {
    if (!joined.has(demand)) joined.set(demand, tripsOf(demand, network));
    return joined.get(demand) as Trips;
  });
}

async function edit(bench: Bench, ground: Ground, given: RunSettings, edits: PlacedEdit[]): Promise<Edited> {
  const { store, signal, onProgress } = bench;
  signal?.throwIfAborted();
  onProgress?.({ step: 'Building the network', done: 0 });
  const [service, notices] = [copyOfService(ground.parts.service), new NoticeLog()];
  applyEdits(service, edits, notices);
  const settings = { ...given, edits: edits.map((placed) => placed.edit) };
  const request = { service, zoneSystem: ground.parts.zoneSystem, settings: ground.asked.network, notices };
  const built = await withExtract(store, request.settings.streets, bench, (extract) =>
    linksOf(store, extract, request, bench),
  );
  const { networkId, firstStop, firstLine, firstNode, firstLink } = ground.network;
  const links = { ...built.network, networkId, firstStop, firstLine, firstNode, firstLink };
  checkCostRows(links, settings, notices);
  const network = await withFares(store, links, settings, notices);
  const demands: MatchedDemand[] = [];
  for (const [at, known] of ground.demands.entries()) {
    const stored = { ...ground.request.demands[at], matrix: known.matrix };
    const matched = await matchDemand(store, stored, settings.classes[at], network.zones, networkId);
    demands.push(matched.matches.every((zone, id) => zone === known.matches[id]) ? known : matched);
  }
  return { ground, service, network, settings, demands, notices };
}

/** Searches on the network that these plain edits make. */
export async function bestHeadways(
  bench: Bench,
  { ground, settings, edits }: Pick<Trial, 'ground' | 'settings' | 'edits'>,
  wanted: HeadwaySettings,
): Promise<HeadwayPlan> {
  const edited = await edit(bench, ground, settings, edits);
  const { periodMinutes } = edited.service;
  return optimiseHeadways({ ...bench, ...edited, trips: tripsOn(edited), periodMinutes }, wanted);
}

/** Each search for headways, by the edits up to it, so that a later edit does not repeat it. */
const searches: WeakMap<Ground, Map<string, HeadwayPlan>> = new WeakMap();

async function plainEdits(
  bench: Bench,
  ground: Ground,
  settings: RunSettings,
  edits: PlacedEdit[],
): Promise<PlacedEdit[]> {
  const plans = searches.get(ground) ?? new Map<string, HeadwayPlan>();
  searches.set(ground, plans);
  const plain: PlacedEdit[] = [];
  for (const placed of edits) {
    const wanted = placed.edit.optimiseHeadways;
    if (!wanted) {
      plain.push(placed);
      continue;
    }
    const key = JSON.stringify([plain, wanted]);
    const plan =
      plans.get(key) ??
      (await bestHeadways(bench, { ground, settings, edits: plain }, wanted).catch((error: unknown) => {
        throw placedFault(placed, error);
      }));
    plans.set(key, plan);
    plain.push(...plan.edits.map((found) => ({ ...placed, edit: found })));
  }
  return plain;
}

/** By a variant's ground: what each cell of its demand costs in the base. */
const costsInBase: WeakMap<Ground, Float64Array[]> = new WeakMap();

async function withResponse(bench: Bench, edited: Edited, base: Trial): Promise<Edited> {
  const { ground, settings, demands } = edited;
  const elasticities = settings.classes.map(({ demand }) => demand.elasticity);
  if (!elasticities.some(Boolean)) return edited;
  const baseCosts = costsInBase.get(ground) ?? [];
  for (const { matrix } of demands.slice(baseCosts.length)) {
    const { costs, walks } = base.classes[baseCosts.length];
    const prices = { costs: congested(costs, base.finalCongestion), walks };
    const demand = { matrix, matches: matchZones(matrix, base.network.zones, bench.store.path, true) };
    baseCosts.push(await costsByCell(new Assigner(base.graph, bench.pool), prices, demand, bench.signal));
  }
  costsInBase.set(ground, baseCosts);
  const { trips } = await respond({ ...bench, ...edited, baseCosts });
  return {
    ...edited,
    demands: demands.map((demand, at) =>
      elasticities[at] ? { ...demand, matrix: { ...demand.matrix, trips: trips[at] } } : demand,
    ),
  };
}

async function assign(bench: Bench, edited: Edited, base?: Trial): Promise<Omit<Trial, 'edits'>> {
  const { signal, onProgress } = bench;
  const { network, settings, demands, notices } = edited;
  const trips = tripsOn(edited);
  const skipped = demands.map(({ matrix, matches }) => [...pairsOfUnknownZones(matrix, matches)]);
  const minutes: Float64Array[] = trips.map((each) => new Float64Array(each.trips.length));
  const firstPass = (at: number): AssignOptions => ({
    onDone: (done, total) => onProgress?.({ step: 'Assigning', done: at * total + done, total: trips.length * total }),
    skims: {
      columns: [Skim.costMinutes],
      take: (position, rows) => minutes[at].set(rows, trips[at].firstCell[position]),
    },
  });
  const tripsSkipped = skipped.map((pairs) => sumOf(pairs, (pair) => pair.trips));
  const known = base && shareAGraph(base.network, network) ? base.graph : undefined;
  const solution = await solveRun({
    ...bench,
    network,
    graph: known,
    settings,
    notices,
    trips,
    tripsSkipped,
    firstPass,
  });
  const { graph, assigner, equilibrium, results, mix } = solution;
  const [finalCongestion] = unpackCongestion(
    graph,
    settings.congestion.model,
    equilibrium?.iterations.at(-1)?.congestion,
  );
  const classes = equilibrium
    ? settings.classes.map((each, at) => ({
        ...pricesOfClass(network, graph, settings, each),
        trips: trips[at],
      }))
    : solution.classes;
  for (const [at, riders] of equilibrium ? classes.entries() : [])
    minutes[at] = await assigner.pairCosts({ ...riders, costs: congested(riders.costs, finalCongestion) }, { signal });
  const costed = trips.map((each, at) => ({
    zones: network.zones,
    trips: each,
    minutes: minutes[at],
    skipped: skipped[at],
  }));
  return { ...edited, graph, results, classes, costed, mix, finalCongestion, notices: notices.list() };
}

/** Takes the steps of `run`, in its order, on what is in memory. The base itself is tried with no `base`. */
export async function tryEdits(
  bench: Bench,
  ground: Ground,
  settings: RunSettings,
  given: PlacedEdit[],
  base?: Trial,
): Promise<Trial> {
  const edits = await plainEdits(bench, ground, settings, given);
  const edited = await edit(bench, ground, settings, edits);
  return { ...(await assign(bench, base ? await withResponse(bench, edited, base) : edited, base)), edits };
}
