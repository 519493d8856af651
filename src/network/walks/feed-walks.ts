import type { FeedPathway, Timetable } from '../../model/feeds/timetable.js';
import type { NoticeLog } from '../../model/notices.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import { isAboutSeats } from '../lines/onward-trips.js';
import { rowExample } from '../rows.js';
import { BOARDING_AREA, type Pathway, type Place, type TransferRule } from '../service.js';
import { TRANSFER_RULE_NOT_APPLIED, TRANSFER_STOP_UNKNOWN } from './notices.js';

const TIMED = 2;
const FORBIDDEN = 3;
/** Of a pathway with neither a time nor a length, such as a fare gate. */
const SHORTEST_PATHWAY_SECONDS = 15;

interface PlacedFeed {
  timetable: Timetable;
  places: Map<string, Place>;
}

interface Reading {
  settings: NetworkSettings;
  notices: NoticeLog;
}

/** A boarding area stands for its platform. */
function placeOf(places: Map<string, Place>, id: string | null): Place | undefined {
  const place = places.get(id ?? '');
  return (place?.locationType === BOARDING_AREA && places.get(place.parentStation ?? '')) || place;
}

/** The rows of transfers.txt that hold for everyone who walks between two stops. */
export function transferRulesOf({ timetable, places }: PlacedFeed, { settings, notices }: Reading): TransferRule[] {
  const rules: TransferRule[] = [];
  for (const row of timetable.transfers) {
    if (isAboutSeats(row) && settings.staySeated) continue;
    const [from, to] = [placeOf(places, row.fromStopId), placeOf(places, row.toStopId)];
    const isLimited = isAboutSeats(row) || row.fromRouteId || row.toRouteId || row.fromTripId || row.toTripId;
    if (isLimited || !from || !to) {
      const text = `${row.fromStopId ?? row.fromTripId} to ${row.toStopId ?? row.toTripId}`;
      const example = rowExample(timetable.feed, 'transfers', row.line, text);
      notices.add(isLimited ? TRANSFER_RULE_NOT_APPLIED : TRANSFER_STOP_UNKNOWN, example);
    } else {
      const minutes = row.type === TIMED && row.minSeconds !== null ? Math.max(0, row.minSeconds) / 60 : null;
      rules.push({ from, to, forbidden: row.type === FORBIDDEN, minutes, line: row.line });
    }
  }
  return rules;
}

function minutesOf({ traversalSeconds, lengthMeters }: FeedPathway, walkSpeedKmh: number): number {
  if (traversalSeconds !== null && traversalSeconds >= 0) return traversalSeconds / 60;
  if (lengthMeters !== null && lengthMeters >= 0) return (60 * lengthMeters) / 1000 / walkSpeedKmh;
  return SHORTEST_PATHWAY_SECONDS / 60;
}

/** Each direction of the rows of pathways.txt, or none if they are switched off. */
export function pathwaysOf({ timetable, places }: PlacedFeed, { settings }: Reading): Pathway[] {
  return (settings.pathways ? timetable.pathways : []).flatMap((row) => {
    const [from, to] = [placeOf(places, row.fromStopId), placeOf(places, row.toStopId)];
    // The import has reported these.
    if (!from || !to) return [];
    const forth = { from, to, minutes: minutesOf(row, settings.walkSpeedKmh), line: row.line };
    return row.bidirectional ? [forth, { ...forth, from: to, to: from }] : [forth];
  });
}
