import { pairsOfUnknownZones } from '../../assignment/join-demand.js';
import {
  matchZones,
  refuseMisnumbered,
  refuseTwinIds,
  zoneFinder,
  zonesWithTrips,
} from '../../assignment/match-zones.js';
import { UNKNOWN_ZONE_SKIPPED } from '../../assignment/notices.js';
import { loadDemandMatrix } from '../../db/demand/demand.js';
import { findNetwork } from '../../db/network/records.js';
import { loadNotices } from '../../db/notices.js';
import type { PairWriter } from '../../db/runs/save-results.js';
import type { Store } from '../../db/store.js';
import { loadStopLabels } from '../../db/zones/stop-labels.js';
import { type Label, type Translation, translateLabels } from '../../demand/labels.js';
import { DEMAND_IDS_RESPELLED, DEMAND_MATCHED_BY_LABEL, ZONE_IDS_NUMBERED } from '../../demand/notices.js';
import type { DemandMatrix } from '../../model/demand.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { NoticeKind, NoticeLog } from '../../model/notices.js';
import type { ClassSettings } from '../../model/runs/results.js';
import type { LoadedDemand } from './load-demand.js';

export interface MatchedDemand {
  matrix: DemandMatrix;
  /** For each of the matrix's zones, the network's, or -1. */
  matches: Int32Array;
  /** The matrix's ids that are a name or a stop_code. */
  translations?: Map<string, Translation>;
}

/** The ids that have trips. None if every id of the matrix is a zone's, as is usual. */
function doubtfulLabels(matrix: DemandMatrix, zones: NetworkZone[]): Label[] {
  const find = zoneFinder(zones);
  const labels = matrix.zoneIds.map((text, at) => ({
    text,
    line: matrix.zoneLines[at],
    isId: find(text).length > 0 || find(`${text}.0`).length > 0,
  }));
  if (labels.every((label) => label.isId)) return [];
  const hasTrips = zonesWithTrips(matrix);
  const used = labels.filter((_, at) => hasTrips[at]);
  return used.every((label) => label.isId) ? [] : used;
}

/**
 * Throws if the demand names a zone that the network lacks, unless the class may skip it. `networkId` says whose
 * feeds hold the stops' codes, and defaults to the network last asked for.
 */
export async function matchDemand(
  store: Store,
  demand: Pick<LoadedDemand, 'demandId' | 'source' | 'matrix'>,
  settings: ClassSettings,
  zones: NetworkZone[],
  networkId?: number,
): Promise<MatchedDemand> {
  const matrix = demand.matrix ?? (await loadDemandMatrix(store, demand.demandId));
  const { file = demand.source, unknownZones, mapping } = settings.demand;
  const notices = await loadNotices(store, 'demand_id', demand.demandId);
  const drew = (kind: NoticeKind): boolean => notices.some(({ code }) => code === kind.code);
  if (drew(DEMAND_IDS_RESPELLED)) refuseTwinIds(matrix, zones, file);
  const isNumbered = drew(ZONE_IDS_NUMBERED) && mapping === undefined;
  if (isNumbered) refuseMisnumbered(matrix, zones, file, unknownZones === 'skip');
  const labels = isNumbered ? [] : doubtfulLabels(matrix, zones);
  const areStops = labels.length > 0 && zones.some((zone) => zone.feed !== null);
  const stops = areStops ? await loadStopLabels(store, networkId ?? (await findNetwork(store)).network_id) : [];
  const translations =
    labels.length > 0 ? translateLabels(file, labels, zones, stops, unknownZones === 'skip') : undefined;
  const zoneIds = matrix.zoneIds.map((text) => translations?.get(text)?.id ?? text);
  return { matrix, translations, matches: matchZones({ ...matrix, zoneIds }, zones, file, unknownZones === 'skip') };
}

/** Stores the pairs of unknown zones as unassigned and returns their trips. Notes them, and any ids that were translated. */
export function skipUnknownZones(
  { matrix, matches, translations }: MatchedDemand,
  file: string,
  pairs: PairWriter,
  notices: NoticeLog,
): number {
  for (const [text, { id, by }] of translations ?? []) {
    notices.add(DEMAND_MATCHED_BY_LABEL, { file, text: `"${text}" is the ${by} of ${id}` });
  }
  const trips = pairs.addUnassigned(pairsOfUnknownZones(matrix, matches));
  for (const [zone, hasTrips] of trips > 0 ? zonesWithTrips(matrix).entries() : []) {
    if (matches[zone] >= 0 || !hasTrips) continue;
    notices.add(UNKNOWN_ZONE_SKIPPED, { file, line: matrix.zoneLines[zone] || undefined, text: matrix.zoneIds[zone] });
  }
  return trips;
}
