import { join } from 'node:path';
import { findPlace } from '../../analysis/explain/find-places.js';
import { describeCritical, type PlayedGame, playCritical } from '../../analysis/games/critical-links.js';
import { graphRouter } from '../../analysis/games/graph-router.js';
import type { Router } from '../../analysis/games/network-tester.js';
import { transitRouter } from '../../analysis/games/transit-router.js';
import { tripsBetween } from '../../analysis/games/trip-groups.js';
import { graphOfTable } from '../../analysis/link-tables/link-graph.js';
import { unknown } from '../../assignment/stations.js';
import { loadLinkTable } from '../../db/link-tables/link-tables.js';
import { loadNetwork } from '../../db/network/load-network.js';
import { loadCritical, saveCritical } from '../../db/planning/critical.js';
import { classesOfRun, findRun, type RunRecord } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import { InputError } from '../../model/errors.js';
import type { Critical, CriticalRiders } from '../../model/explain/critical.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { RunSettings } from '../../model/runs/results.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import {
  type CriticalInput,
  type CriticalSettings,
  criticalSchema,
  refuseNonPlayers,
} from '../../model/settings/games.js';
import { Assigner } from '../../parallel/assigner.js';
import { withPool } from '../../parallel/pool.js';
import { congested } from '../../strategy/transit-costs.js';
import type { Trips } from '../../strategy/trips.js';
import { refuseUnwritable } from '../additions/run-files.js';
import { matchDemand, tripsOf } from '../assignment/prepare-class.js';
import { addingToRun, type Effort, positionOfClass, type RunChoice, threadsOf } from '../runs/analysed-run.js';
import { openRun } from '../runs/open-run.js';
import { writeCriticalMap } from './critical-map.js';

/** Whose riders play against the demon, and when to stop. */
export interface CriticalOptions extends CriticalInput, RunChoice, Effort {}

const TYPICAL_ROUNDS = 20;

interface Game extends CriticalRiders {
  record: RunRecord;
  settings: CriticalSettings;
  /** Keeps the trips that play. */
  limit(trips: Trips): Trips;
}

function zoneOf(network: Network, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const ids = network.zones.map(({ id }) => id);
  if (network.lines.length === 0 && !ids.includes(text)) throw unknown(text, 'node', ids);
  const place = findPlace(network, text);
  if ('zone' in place) return place.zone;
  throw new InputError(`"${text}" is a stop, and this run's trips begin and end at zones.`, {
    remedy: 'Give the id or name of a zone. The table `zones` lists them.',
  });
}

function play(game: Game, router: Router, trips: Trips[], effort: Effort): Promise<PlayedGame> {
  const { origin, destination, settings } = game;
  const count = sumOf(trips, (own) => own.trips.reduce((sum, each) => sum + each, 0));
  if (count === 0) {
    const ends = `${origin === null ? '' : ` from ${origin}`}${destination === null ? '' : ` to ${destination}`}`;
    throw new InputError(`Run ${game.record.name} has no trips${ends} that leave their zone.`, {
      remedy: 'Name places that the demand has trips for. For a trip of your own, use `explain --game single`.',
    });
  }
  return playCritical(router, { origin, destination, class: game.class, trips: count }, { ...settings, ...effort });
}

async function playOnLinkTable(store: Store, game: Game, effort: Effort): Promise<PlayedGame> {
  const { record } = game;
  const table = await loadLinkTable(store, record.network_id);
  const [{ demand_id }] = await classesOfRun(store, record.run_id);
  const { classes }: RunSettings = JSON.parse(record.settings);
  const demand = await matchDemand(store, { demandId: Number(demand_id), source: store.path }, classes[0], table.zones);
  const trips = game.limit(tripsOf(demand, table));
  return play(game, graphRouter(graphOfTable(table), trips, effort.signal), [trips], effort);
}

/** At equilibrium, rides and headways are as the final loads make them. */
async function playOnTransit(store: Store, game: Game, effort: Effort): Promise<PlayedGame> {
  const { graph, classes, finalCongestion } = await openRun(store, game.record.run_id);
  const riders: Parameters<typeof transitRouter>[1] = [];
  for (const { settings, costs, walks, loadTrips } of classes) {
    if (settings.name !== (game.class ?? settings.name)) continue;
    refuseNonPlayers(settings.cost);
    riders.push({ costs: congested(costs, finalCongestion), walks, trips: game.limit(await loadTrips()) });
  }
  const trips = riders.map((each) => each.trips);
  const passes = TYPICAL_ROUNDS * sumOf(trips, (each) => each.destinations.length);
  return withPool(threadsOf(effort, graph.linkCount, passes), (pool) =>
    play(game, transitRouter(new Assigner(graph, pool), riders, effort.signal), trips, effort),
  );
}

async function criticalOfRun(
  store: Store,
  runId: number,
  settings: CriticalSettings,
  effort: Effort,
): Promise<Critical> {
  const record = await findRun(store, runId);
  const network = await loadNetwork(store, record.network_id);
  const isLinkTable = network.lines.length === 0;
  if (settings.out && isLinkTable)
    throw new InputError('There is nothing to draw: nodes have no coordinates.', { remedy: 'Leave out --out.' });
  if (settings.out) refuseUnwritable(settings.out);
  positionOfClass((JSON.parse(record.settings) as RunSettings).classes, settings.class);
  const [from, to] = [settings.from, settings.to].map((text) => zoneOf(network, text));
  const [origin, destination] = [from, to].map((zone) => (zone === undefined ? null : network.zones[zone].id));
  const limit = (trips: Trips): Trips => tripsBetween(trips, from, to);
  const game = { record, settings, origin, destination, class: settings.class ?? null, limit };

  const stored = await loadCritical(store, { runId, firstLink: network.firstLink }, game);
  const reused = stored !== undefined && (stored.summary.endReason === 'exact' || stored.summary.gap <= settings.gap);
  const { summary, ranked } = reused
    ? stored
    : await (isLinkTable ? playOnLinkTable : playOnTransit)(store, game, effort);
  const links = describeCritical(network, ranked);
  if (!reused) await saveCritical(store, runId, summary, links);
  const [originName, destinationName] = [from, to].map(
    (zone) => (zone !== undefined && network.zones[zone].name) || null,
  );
  const critical = {
    run: { runId, name: record.name },
    ...summary,
    originName,
    destinationName,
    upperBoundMinutes: summary.valueMinutes,
    reused,
    links,
  };
  if (settings.out) await writeCriticalMap(settings.out, critical, network);
  return critical;
}

export function criticalStep(
  db: string,
  { run, threads, signal, onProgress, ...options }: CriticalOptions,
): Promise<Critical> {
  const settings = checkedOptions(criticalSchema, options);
  const effort = { threads, signal, onProgress };
  return addingToRun(db, run, effort, (store, runId) => criticalOfRun(store, runId, settings, effort));
}

/** Runs a link table and its demand in a database of their own, which is then thrown away. */
export function criticalLinksStep(links: string, demand: string, options: CriticalOptions): Promise<Critical> {
  const { threads, signal, onProgress } = options;
  return withTempFolder(async (folder) => {
    const db = join(folder, 'links.db');
    const { readScenario } = await import('../scenario/read-scenario.js');
    const { runScenario } = await import('../scenario/run-scenario.js');
    const { runs } = await runScenario(await readScenario({ db, links, demand, threads }), { signal, onProgress });
    const { run: _, ...critical } = await criticalStep(db, options);
    return { ...critical, links: critical.links.map((link) => ({ ...link, linkId: null })), notices: runs[0].notices };
  });
}
