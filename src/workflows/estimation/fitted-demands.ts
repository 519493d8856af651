import { basename } from 'node:path';
import { hintAtHubs } from '../../counts/hubs.js';
import { loadDemandFit, saveDemandFit } from '../../db/counts/demand-fits.js';
import { loadDemandMatrix, reuseDemand, saveDemand } from '../../db/demand/demand.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import { networkHash } from '../../db/network/served-zones.js';
import { loadNotices, saveNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { totalTrips } from '../../demand/matrix.js';
import { adjustedMatrix, matrixOfTrips } from '../../estimation/fitted-matrix.js';
import type { DemandMatrix } from '../../model/demand.js';
import { InputError } from '../../model/errors.js';
import type { DemandFit } from '../../model/estimation.js';
import { sumOf } from '../../model/grouping.js';
import { hashOf } from '../../model/hash.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { CountsSettings } from '../../model/settings/counts.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { withPool } from '../../parallel/pool.js';
import type { RunRequest } from '../assignment/run-request.js';
import { effortOf, threadsFor } from '../assignment/threads.js';
import { countedPeriodOf, hashCounts, hoursOf } from '../counts/locate-counts.js';
import type { LoadedDemand } from '../demand/load-demand.js';
import { fitDemand } from './fit-demand.js';
import { doubtScales, doubtSize, noticesOfEstimate } from './fit-notices.js';
import { fittingOf, openInputs, usableCounts } from './open-problem.js';

const [TYPICAL_PASSES, CONGESTED_PASSES] = [3, 200];

type Estimate = Pick<LoadedDemand, 'inputHash' | 'source' | 'notices'> & { matrix: DemandMatrix; fit: DemandFit };

async function reused(store: Store, inputHash: string): Promise<LoadedDemand | undefined> {
  const stored = await reuseDemand(store, inputHash);
  return stored && { ...stored, reused: true, notices: await loadNotices(store, 'demand_id', stored.demandId) };
}

async function saved(store: Store, settings: DemandSettings, estimate: Estimate): Promise<LoadedDemand> {
  const { inputHash, source, notices, matrix, fit } = estimate;
  const summary = { inputHash, source, synthetic: false, pairs: matrix.trips.length, tripsTotal: totalTrips(matrix) };
  const demand = await saveDemand(store, summary, settings, matrix);
  await saveNotices(store, 'demand_id', demand.demandId, notices);
  await saveDemandFit(store, demand.demandId, fit);
  return { ...demand, reused: false, notices };
}

/** Covers all that can change a fit: the counts, the priors, and whatever steers riders. */
async function fitHashOf(store: Store, request: RunRequest, files: CountsSettings[]): Promise<string> {
  const { network, demands, settings, periodName } = request;
  const { record } = network;
  return hashOf({
    counts: await hashCounts(files),
    network: await networkHash(store, record.network_id),
    // Stop codes, calendars and fares are in the feeds, and not in the network's contents.
    feeds: (await feedsOfNetwork(store, record.network_id)).map((feed) => feed.inputHash),
    classes: settings.classes.map(({ demand: { fitTo, fit, scale, unknownZones }, ...riders }, at) => [
      ...[riders, demands[at].inputHash],
      ...[Boolean(fitTo?.length), fit, scale, unknownZones],
    ]),
    settings: [
      { ...settings.network, streets: null },
      settings.vehicles,
      settings.congestion,
      record.period,
      periodName,
    ],
  });
}

/**
 * The demands of a run, with those of the classes that have `fitTo` estimated and stored, unless they are stored
 * already. The request's own are the priors. Runs in the caller's transaction.
 */
export async function fittedDemands(
  store: Store,
  request: RunRequest,
  supervision: Supervision,
): Promise<LoadedDemand[]> {
  const { settings } = request;
  const demands = [...request.demands];
  const fitting = fittingOf(settings.classes);
  if (!fitting) return demands;
  const fitHash = await fitHashOf(store, request, fitting.files);
  const positions = [...demands.keys()].filter((at) => settings.classes[at].demand.fitTo?.length);
  const stored = new Map<number, LoadedDemand | undefined>();
  for (const at of positions) stored.set(at, await reused(store, hashOf([fitHash, at])));
  if ([...stored.values()].every(Boolean)) return demands.map((prior, at) => stored.get(at) ?? prior);

  const log = new NoticeLog();
  const { network, matched, trips } = await openInputs(store, request);
  const counts = await usableCounts(store, fitting.files, network, request, log);
  hintAtHubs(network, counts, log);
  doubtSize(network, settings.vehicles, counts, log);
  doubtScales(
    positions.flatMap((at) => (matched[at] ? [] : settings.classes[at].demand.scale)),
    log,
  );
  const passes = settings.congestion.model === 'none' ? TYPICAL_PASSES : CONGESTED_PASSES;
  const work = passes * network.zones.length * sumOf(settings.classes, ({ cost }) => effortOf(cost));
  const hours = hoursOf(countedPeriodOf(request.network.record, request.periodName));
  const classes = await withPool(threadsFor(request.threads, network.links.kind.length, work), (pool) =>
    fitDemand({ ...supervision, pool, network, settings, trips, counts, fit: fitting.fit }, hours, log),
  );
  const files = [...new Set(fitting.files.map(({ file }) => basename(file)))].join(', ');
  for (const { position, before, after, fit: account } of classes) {
    const given = matched[position];
    const matrix = given
      ? adjustedMatrix(given.matrix, given.matches, before, after)
      : matrixOfTrips(after, network.zones);
    if (matrix.trips.length === 0) {
      const cause = `No trips can be made from the counts for class ${settings.classes[position].name}.`;
      throw new InputError(cause, {
        remedy: 'Check that its zones reach the counted stops, and that lines join them.',
      });
    }
    const prior = given ? demands[position].source : 'a gravity model of generalised cost';
    const fit = { ...account, prior, decayMinutes: given ? null : account.decayMinutes };
    const notices: Notice[] = noticesOfEstimate(fit, demands[position].notices, log.list());
    const source = `estimated from ${files}, starting from ${given && !demands[position].synthetic ? basename(prior) : prior}`;
    const estimate = { inputHash: hashOf([fitHash, position]), source, notices, matrix, fit };
    demands[position] = stored.get(position) ?? (await saved(store, settings.classes[position].demand, estimate));
  }
  return demands;
}

/** An estimated demand times a factor, as a variant's `scale` asks. It keeps the account of the fit. */
export async function scaledEstimate(
  store: Store,
  base: LoadedDemand,
  factor: number,
  settings: DemandSettings,
): Promise<LoadedDemand> {
  const inputHash = hashOf([base.inputHash, factor]);
  const stored = factor === 1 ? base : await reused(store, inputHash);
  if (stored) return stored;
  const matrix = await loadDemandMatrix(store, base.demandId);
  return saved(store, settings, {
    inputHash,
    source: `${base.source}, times ${Number(factor.toPrecision(6))}`,
    notices: base.notices,
    matrix: { ...matrix, trips: matrix.trips.map((trips) => trips * factor) },
    fit: (await loadDemandFit(store, base.demandId)) as DemandFit,
  });
}
