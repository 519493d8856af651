import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { explainPair, type SolvedPair } from '../../analysis/explain/explain-pair.js';
import { findPlace } from '../../analysis/explain/find-places.js';
import { solveOnLinkTable } from '../../analysis/explain/link-table-pair.js';
import { solveOnTransit } from '../../analysis/explain/transit-pair.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { loadLinkTable } from '../../db/link-tables/link-tables.js';
import { findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import { writeText } from '../../formats/files/whole-file.js';
import { writeGeoJson } from '../../formats/geojson/writer.js';
import { InputError } from '../../model/errors.js';
import type { Explanation } from '../../model/explain/explanation.js';
import { strategyMap } from '../../model/explain/strategy-map.js';
import type { Network } from '../../model/network/network.js';
import { NoticeLog } from '../../model/notices.js';
import type { ClassSettings, RunSettings } from '../../model/runs/results.js';
import {
  checkedOptions,
  type ExplainInput,
  type ExplainSettings,
  explainSchema,
} from '../../model/settings/analysis.js';
import { costSettings } from '../../model/settings/cost.js';
import { refuseMixedGames } from '../../model/settings/games.js';
import { STREETS_CREDIT, type StreetMap, type StreetMeasure } from '../../model/streets.js';
import { withStopZone } from '../../network/walks/stop-zone.js';
import { congested } from '../../strategy/transit-costs.js';
import { isOnLinkTable, positionOfClass, type RunChoice } from '../runs/analysed-run.js';
import { openRun, type SolvedRun } from '../runs/open-run.js';
import { streetsOfNetwork } from '../streets/stored-streets.js';
import { layWalksOnStreets } from '../streets/walk-courses.js';

const BY_STREETS =
  'Walks follow the streets, so a barrier can put a near stop out of reach. See the view walk_detours.';

/** The pair to explain, and what to work out for it. */
export interface ExplainOptions extends ExplainInput, RunChoice {
  signal?: AbortSignal;
}

export function solveOnRun(
  run: SolvedRun,
  riders: ClassSettings,
  { from, to }: ExplainSettings,
  streets: StreetMeasure | null,
): SolvedPair {
  let network: Network = run.network;
  const [start, end] = [from, to].map((text) => findPlace(run.network, text));
  const zoneOf = (place: typeof start): number => {
    if ('zone' in place) return place.zone;
    network = withStopZone(network, place.platforms, run.settings.network, streets);
    return network.zones.length - 1;
  };
  const origin = zoneOf(start);
  const destination = isDeepStrictEqual(start, end) ? origin : zoneOf(end);
  const graph = network === run.network ? run.graph : transitGraphOf(network);
  const { costs, walks } = pricesOfClass(network, graph, run.settings, riders);
  const ids = { ...run.network, linkCount: run.graph.linkCount };
  return solveOnTransit(
    { network, graph, walks, costs: congested(costs, run.finalCongestion) },
    ids,
    origin,
    destination,
  );
}

async function drawn(
  explanation: Explanation,
  out: string | undefined,
  streets?: StreetMap | null,
): Promise<Explanation> {
  if (out === undefined) return explanation;
  const map = strategyMap(explanation);
  const extension = extname(out).toLowerCase();
  if (extension === '.geojson') {
    await writeGeoJson(out, map.features);
  } else if (extension === '.html') {
    const { renderStrategyPage } = await import('../../report/pages.js');
    const { from, to, game, demons = 1 } = explanation;
    const page = renderStrategyPage(
      `${from.name} to ${to.name}${game === 'single' ? `, against ${demons > 1 ? `${demons} demons` : 'one demon'}` : ''}`,
      map,
      explanation.costMinutes,
      streets,
    );
    await writeText(out, (append) => append(page));
  } else {
    const remedy = 'End the name with .geojson or .html.';
    throw new InputError('The name does not say which format to write.', { file: out, remedy });
  }
  return explanation;
}

/** Explains one pair of a stored run. At equilibrium, that is its best strategy at the final costs. */
export async function explainRun(
  store: Store,
  runId: number,
  settings: ExplainSettings,
  signal?: AbortSignal,
): Promise<Explanation> {
  const record = await findRun(store, runId);
  const { classes }: RunSettings = JSON.parse(record.settings);
  const riders = classes[positionOfClass(classes, settings.class)];
  const pair = (await isOnLinkTable(store, record))
    ? solveOnLinkTable(await loadLinkTable(store, record.network_id), settings.from, settings.to)
    : solveOnRun(await openRun(store, runId), riders, settings, await streetsOfNetwork(store, record.network_id));
  const run = { runId, name: record.name, class: riders.name };
  const explanation: Explanation = { run, ...(await explainPair(pair, settings, signal)) };
  const { information } = costSettings(riders.cost);
  if (information !== 'none') explanation.information = information;
  const streets = await layWalksOnStreets(store, record, [explanation, explanation.ordinary]);
  if (streets && explanation.why && explanation.reason !== 'intrazonal') explanation.why += ` ${BY_STREETS}`;
  return drawn({ ...explanation, ...(streets && { credit: STREETS_CREDIT }) }, settings.out, streets);
}

export function explainStep(db: string, { run, signal, ...options }: ExplainOptions): Promise<Explanation> {
  const settings = checkedOptions(explainSchema, options);
  refuseMixedGames(settings);
  return reading(db, async (store) => explainRun(store, (await findRun(store, run)).run_id, settings, signal));
}

export async function explainLinksStep(file: string, { signal, ...options }: ExplainOptions): Promise<Explanation> {
  const settings = checkedOptions(explainSchema.omit({ class: true }), options);
  refuseMixedGames(settings);
  const { readLinkTable } = await import('../../link-tables/read-link-table.js');
  const notices = new NoticeLog();
  const pair = solveOnLinkTable(await readLinkTable(file, notices), settings.from, settings.to);
  return drawn({ ...(await explainPair(pair, settings, signal)), notices: notices.list() }, settings.out);
}
