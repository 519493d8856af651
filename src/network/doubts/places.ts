import { greatCircleMeters } from '../../model/geography.js';
import type { NoticeLog } from '../../model/notices.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { rowExample } from '../rows.js';
import { isLocated, type LocatedPlace, type Pathway, type Place, type Service, type TransferRule } from '../service.js';
import { PLATFORM_FAR_FROM_STATION, TRANSFER_TOO_FAST } from './notices.js';

/** The largest interchanges reach about half as far from their middle. */
const STATION_RADIUS_METERS = 1000;
/** A steady run of 10.8 km/h. */
const FASTEST_METERS_PER_MINUTE = 180;
/** A platform is long, and its coordinates are one point of it. */
const SLACK_METERS = 250;
/** Feeds join a platform to its furthest exits by pathways of no stated length. */
const PATHWAY_SLACK_METERS = 500;

export function doubtPlatforms(served: LocatedPlace[], places: Map<string, Place>, notices: NoticeLog): void {
  // A parent that stops.txt lacks, or does not place, still groups its platforms. The first stands for it.
  const middles = new Map<string, LocatedPlace>();
  for (const stop of served) {
    if (stop.parentStation === null) continue;
    const station = places.get(stop.parentStation);
    const middle = middles.get(stop.parentStation) ?? (isLocated(station) ? station : stop);
    middles.set(stop.parentStation, middle);
    const meters = greatCircleMeters(stop, middle);
    if (meters <= STATION_RADIUS_METERS) continue;
    const text = `stop ${stop.id} is ${formatNumber(meters / 1000, 1)} km from station ${stop.parentStation}`;
    notices.add(PLATFORM_FAR_FROM_STATION, rowExample(stop.feed, 'stops', stop.line, text));
  }
}

/** Rows between stops that the period does not serve change nothing, and are not judged. */
export function doubtWalkingTimes(
  { transferRules, pathways = [] }: Pick<Service, 'transferRules' | 'pathways'>,
  served: LocatedPlace[],
  notices: NoticeLog,
): void {
  if (transferRules.length + pathways.length === 0) return;
  const used = new Set(served.flatMap((stop) => [stop.id, stop.parentStation ?? stop.id]));
  // An entrance or a node of pathways is in use if its station is.
  const isUsed = (place: Place): boolean => used.has(place.locationType > 1 ? (place.parentStation ?? '') : place.id);
  const judge = (table: string, slackMeters: number, { from, to, minutes, line }: TransferRule | Pathway): void => {
    if (minutes === null || !isLocated(from) || !isLocated(to) || !isUsed(from) || !isUsed(to)) return;
    const meters = greatCircleMeters(from, to);
    if (meters <= slackMeters + FASTEST_METERS_PER_MINUTE * minutes) return;
    const text = `${from.id} to ${to.id}: ${formatNumber(meters)} m in ${counted(60 * minutes, 'second')}`;
    notices.add(TRANSFER_TOO_FAST, rowExample(from.feed, table, line, text));
  };
  for (const rule of transferRules) judge('transfers', SLACK_METERS, rule);
  for (const pathway of pathways) judge('pathways', PATHWAY_SLACK_METERS, pathway);
}
