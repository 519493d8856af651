import { loadFares } from '../../db/feeds/fares.js';
import { inTransaction } from '../../db/file/writer.js';
import { loadNetwork } from '../../db/network/load-network.js';
import type { FeedRecord } from '../../db/network/records.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { DEFAULT_PERIOD } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import type { FeedStop } from '../../model/feeds/timetable.js';
import { greatCircleMeters } from '../../model/geography.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { KIND, type Line } from '../../model/network/network.js';
import type { Supervision } from '../../model/progress.js';
import { networkSchema } from '../../model/settings/network.js';
import type { Suggestion } from '../../model/suggestion.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { formatPeriod, type Period, parsePeriod } from '../../model/time.js';
import { buildNetwork } from '../network/build-network.js';

/** What `inspect` has found out about some feeds. */
export interface Findings {
  feeds: FeedRecord[];
  date: string | null;
  stops: FeedStop[];
  /** One list of 24 for each feed. */
  vehicleTripsByHour: number[][];
}

const PERIOD_HOURS = 2;
const LONG_HEADWAY_MINUTES = 30;
/** Feeds with more stops than this, over a wider region, are seldom studied whole. */
const REGION = { stops: 20_000, km: 200 };

const STAY_SEATED: Suggestion = {
  key: 'network.staySeated',
  value: true,
  reason: 'Some vehicles go round a ring or run on as another line, and their riders need not change.',
};

/** By the code of the notice that calls for it. */
const BY_NOTICE: Record<string, Suggestion> = {
  transfers_take_no_time: {
    key: 'network.minTransferMinutes',
    value: 2,
    reason: 'Some stops or platforms share one position, so changing between them would take no time.',
  },
  service_changing: {
    key: 'network.tripTime',
    value: 'midpoint',
    reason: 'Service rises or falls quickly around the period, so a trip is best counted where it is halfway.',
  },
};

function periodSuggestion({ vehicleTripsByHour }: Findings): Suggestion | undefined {
  const tripsFrom = (hour: number): number =>
    sumOf(vehicleTripsByHour, (byHour) => sumOf(byHour.slice(hour, hour + PERIOD_HOURS), Number));
  const starts = Array.from({ length: 25 - PERIOD_HOURS }, (_, hour) => hour);
  const busiest = starts.reduce((best, hour) => (tripsFrom(hour) > tripsFrom(best) ? hour : best));
  const usual = tripsFrom((parsePeriod(DEFAULT_PERIOD) as Period).startSeconds / 3600);
  if (usual * 2 >= tripsFrom(busiest)) return undefined;
  return {
    key: 'period',
    value: formatPeriod({ startSeconds: busiest * 3600, endSeconds: (busiest + PERIOD_HOURS) * 3600 }),
    reason: `These hours have ${counted(tripsFrom(busiest), 'vehicle trip')}, and ${DEFAULT_PERIOD} has ${formatNumber(usual)}.`,
  };
}

function areaSuggestion({ stops }: Findings): Suggestion | undefined {
  if (stops.length < REGION.stops) return undefined;
  // The outermost stops may be misplaced.
  const [lat, lon] = (['lat', 'lon'] as const).map((axis) =>
    Float64Array.from(stops.flatMap((stop) => stop[axis] ?? [])).sort(),
  );
  const corner = (share: number): { lat: number; lon: number } => ({
    lat: lat[Math.floor(share * lat.length)],
    lon: lon[Math.floor(share * lon.length)],
  });
  const km = greatCircleMeters(corner(0.05), corner(0.95)) / 1000;
  if (!(km > REGION.km)) return undefined;
  const reason = `The feed has ${counted(stops.length, 'stop')} over some ${formatNumber(km)} km. To study one city, give [west, south, east, north].`;
  return { key: 'area', value: null, reason };
}

function headwaySuggestions(lines: Line[]): Suggestion[] {
  const routes = [...groupBy(lines, (line) => JSON.stringify([line.feed, line.routeId, line.directionId])).values()];
  const rare = routes.filter((own) => 1 / sumOf(own, (line) => 1 / line.headwayMinutes) >= LONG_HEADWAY_MINUTES - 1e-9);
  // By vehicles, since a city's many rare routes carry few of its riders.
  if (2 * sumOf(rare.flat(), (line) => line.vehicleTrips) <= sumOf(lines, (line) => line.vehicleTrips)) return [];
  const finding = `Most service runs every ${LONG_HEADWAY_MINUTES} minutes or less often`;
  return [
    {
      key: 'cost.longHeadway',
      value: { aboveMinutes: 15, slope: 0.4 },
      reason: `${finding}, so riders time their arrival and do not wait half a headway.`,
    },
    {
      key: 'network.timedTransfers',
      value: true,
      reason: `${finding}, so connections that the timetable holds matter.`,
    },
  ];
}

async function networkSuggestions(
  store: Store,
  { feeds, date }: Findings,
  period: string,
  supervision: Supervision,
): Promise<Suggestion[]> {
  if (!date) return [];
  const network = networkSchema.parse({ staySeated: true });
  const request = { date, period, network, edits: [], baseTripTime: network.tripTime };
  try {
    const built = await inTransaction(store, () => buildNetwork(store, feeds, request, supervision));
    const { lines, links } = built.network ?? (await loadNetwork(store, built.record.network_id));
    const notices = await loadNotices(store, 'network_id', built.record.network_id);
    return [
      ...(links.kind.includes(KIND.seated) ? [STAY_SEATED] : []),
      ...notices.flatMap(({ code }) => BY_NOTICE[code] ?? []),
      ...headwaySuggestions(lines),
    ];
  } catch (error) {
    // That nothing runs is reported beside the suggestions.
    if (error instanceof InputError) return [];
    throw error;
  }
}

async function fareSuggestions(store: Store, { feeds }: Findings): Promise<Suggestion[]> {
  for (const { feedId } of feeds) {
    const { tables } = await loadFares(store, feedId);
    if (tables.fare_attributes.length + tables.fare_leg_rules.length === 0) return [];
  }
  return [{ key: 'fares', value: 'feed', reason: 'The feed has fares, from which each run can work out revenue.' }];
}

/** The settings that suit these feeds, judged from a trial network in `store`. */
export async function suggestionsFor(
  store: Store,
  findings: Findings,
  supervision: Supervision,
): Promise<Suggestion[]> {
  const [area, period] = [areaSuggestion(findings), periodSuggestion(findings)];
  // What suits a whole country says little about the city that is to be cut from it.
  const others = area
    ? [area]
    : await networkSuggestions(store, findings, String(period?.value ?? DEFAULT_PERIOD), supervision);
  return [...(period ? [period] : []), ...others, ...(await fareSuggestions(store, findings))];
}
