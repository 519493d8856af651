import type { Store } from '../../db/store.js';
import type { NetworkStreets } from '../../db/streets/network-streets.js';
import type { Point } from '../../model/geography.js';
import type { Network } from '../../model/network/network.js';
import type { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { WalkDetour } from '../../model/streets.js';
import { formatNumber } from '../../model/text/wording.js';
import type { ZoneSystem } from '../../model/zones.js';
import { buildLinks } from '../../network/build-links.js';
import type { Service } from '../../network/service.js';
import { STOPS_OFF_STREETS, WALKS_DETOUR, ZONES_OFF_STREETS } from '../../network/streets/notices.js';
import { LONGEST_RULED_METERS, StreetWalker } from '../../network/streets/street-walker.js';
import { walksBetweenZones } from '../../network/streets/walks-between-zones.js';
import { LEAST_PIECE_METERS } from '../../streets/graph.js';
import { FARTHEST_JOIN_METERS } from '../../streets/snapping.js';
import type { Extract } from './extract.js';
import { streetsAround } from './stored-streets.js';

/** An absurd radius is refused later, and must not have the whole globe's cells listed first. */
const WIDEST_REACH_METERS = 50_000;

export interface StreetRequest {
  service: Service;
  zoneSystem: ZoneSystem | null;
  settings: NetworkSettings;
  notices: NoticeLog;
}

/** How far from a stop or zone a street can matter: the longest walk, and enough beyond it to judge a piece's size. */
function reachOf(settings: NetworkSettings): number {
  const { transferRadiusMeters, accessRadiusMeters, fallbackRadiusMeters, stopRadiusMeters, walkOnlyMeters } = settings;
  const radius = Math.max(
    transferRadiusMeters,
    accessRadiusMeters,
    fallbackRadiusMeters,
    stopRadiusMeters,
    walkOnlyMeters,
  );
  const longest = Math.max(radius * settings.detour, LONGEST_RULED_METERS);
  return Math.min(WIDEST_REACH_METERS, longest + FARTHEST_JOIN_METERS + LEAST_PIECE_METERS);
}

function describe({ kind, from, to, straightMeters, walkedMeters }: WalkDetour): string {
  const walked = walkedMeters === null ? 'out of reach' : `${formatNumber(walkedMeters)} m`;
  const ends = `${kind === 'access' ? 'zone' : 'stop'} ${from.id} to stop ${to.id}`;
  return `${ends}: ${formatNumber(straightMeters)} m straight, ${walked} on foot`;
}

/** The link graph with its walks along an extract's streets, and what is to be stored beside it. */
export async function linksOnStreets(
  store: Store,
  extract: Extract,
  { service, zoneSystem, settings, notices }: StreetRequest,
  supervision: Supervision,
): Promise<{ network: Network; streets: NetworkStreets }> {
  const served = new Set<Point>(service.lines.flatMap((line) => line.calls.map((call) => call.stop)));
  const places = [...served, ...(zoneSystem?.zones ?? [])];
  const { key, streets } = await streetsAround(store, extract, places, reachOf(settings), supervision);
  let walker: StreetWalker | undefined;
  const network = buildLinks(service, zoneSystem, settings, notices, (stops) => {
    walker = new StreetWalker(streets, stops, settings);
    return walker;
  });
  if (settings.walkOnlyMeters > 0) network.zoneWalks = walksBetweenZones(network.zones, streets, settings);

  for (const stop of network.stops) {
    if (!streets.isOnMap(stop)) notices.add(STOPS_OFF_STREETS, { file: stop.feed, text: `stop ${stop.id}` });
  }
  for (const zone of zoneSystem?.zones ?? []) {
    if (!streets.isOnMap(zone)) notices.add(ZONES_OFF_STREETS, { text: `zone ${zone.id}` });
  }
  const detours = (walker?.detours() ?? []).sort((a, b) => a.straightMeters - b.straightMeters);
  for (const detour of detours) notices.add(WALKS_DETOUR, { text: describe(detour) });
  return { network, streets: { key, detours } };
}
