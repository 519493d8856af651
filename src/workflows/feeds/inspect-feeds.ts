import { join } from 'node:path';
import { loadFares } from '../../db/feeds/fares.js';
import { type FeedSize, feedSize } from '../../db/feeds/overview.js';
import { loadTimetable } from '../../db/feeds/timetable.js';
import { writing } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import { fareOverview } from '../../fares/tariffs/read-tariff.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import { InputError } from '../../model/errors.js';
import type { FareOverview } from '../../model/fares.js';
import type { Timetable } from '../../model/feeds/timetable.js';
import { groupBy } from '../../model/grouping.js';
import { type Mode, modeOf } from '../../model/network/modes.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { FeedSettings } from '../../model/settings/feeds.js';
import { networkSchema } from '../../model/settings/network.js';
import type { Suggestion } from '../../model/suggestion.js';
import { dateOf, dayOf, isDate, SECONDS_PER_DAY } from '../../model/time.js';
import { buildService } from '../../network/build-service.js';
import { datesCovered, ordinaryWeekday, servicesOn } from '../../network/calendar.js';
import { departuresIn } from '../../network/departures.js';
import { describeService } from '../../network/no-service.js';
import { suggestionsFor } from '../start/suggestions.js';
import { type ImportedFeed, type ImportOptions, importFeeds } from './import-feeds.js';

const SECONDS_PER_HOUR = 3600;

/** What a feed holds. */
export interface FeedOverview extends FeedSize {
  name: string;
  source: string;
  timezone: string | null;
  /** Those that have routes, most routes first. */
  agencies: { id: string | null; name: string | null; routes: number }[];
  modes: { mode: Mode; routes: number }[];
  /** The first and last dates with service. */
  dates: { first: string; last: string } | null;
  fares: FareOverview | null;
  /** The vehicle trips that start in each of the 24 hours of the date, with those of the day before that start late. */
  vehicleTripsByHour: number[];
  /** Why nothing runs on the date, if so. */
  whyNoService: string | null;
  notices: Notice[];
}

/** What some feeds hold, and the date that a run would take. */
export interface Inspection {
  /** The date shown: the one asked for, or else `ordinaryDate`. */
  date: string | null;
  /** The date that `run` picks for these feeds when it is given none. */
  ordinaryDate: string | null;
  feeds: FeedOverview[];
  /** The settings that suit these feeds better than the defaults. */
  suggestions: Suggestion[];
}

function vehicleTripsByHour({ calendar, trips, frequencies }: Timetable, date: string | null): number[] {
  const totals = new Array<number>(SECONDS_PER_DAY / SECONDS_PER_HOUR).fill(0);
  if (!date) return totals;
  const headways = groupBy(
    frequencies.filter((row) => row.headwaySeconds > 0),
    (row) => row.tripId,
  );
  for (const daysBack of [0, 1]) {
    const services = servicesOn(calendar, dateOf(dayOf(date) - daysBack));
    for (const { id, serviceId, firstDepartureSeconds } of trips) {
      if (firstDepartureSeconds === null || !services.has(serviceId)) continue;
      for (let hour = 0; hour < totals.length; hour++) {
        const startSeconds = daysBack * SECONDS_PER_DAY + hour * SECONDS_PER_HOUR;
        const window = { startSeconds, endSeconds: startSeconds + SECONDS_PER_HOUR };
        totals[hour] += departuresIn(window, firstDepartureSeconds, headways.get(id));
      }
    }
  }
  return totals;
}

/** The doubts that building a network for the whole day would raise. */
function serviceNotices(timetable: Timetable, date: string): Notice[] {
  const notices = new NoticeLog();
  const period = { startSeconds: 0, endSeconds: SECONDS_PER_DAY };
  try {
    buildService([timetable], { date, period, settings: networkSchema.parse({}), notices });
  } catch (error) {
    // That nothing runs is reported beside the notices.
    if (!(error instanceof InputError)) throw error;
  }
  return notices.list();
}

async function overviewOf(
  store: Store,
  feed: ImportedFeed,
  timetable: Timetable,
  date: string | null,
): Promise<FeedOverview> {
  const byHour = vehicleTripsByHour(timetable, date);
  const largestFirst = (a: { routes: number }, b: { routes: number }): number => b.routes - a.routes;
  const agencies = [...groupBy(timetable.routes, (route) => route.agencyId)];
  const modes = [...groupBy(timetable.routes, (route) => modeOf(route.routeType))];
  return {
    name: feed.name,
    source: feed.source,
    timezone: timetable.timezone,
    ...(await feedSize(store, feed.feedId)),
    agencies: agencies
      .map(([id, routes]) => ({ id, name: routes[0].agencyName, routes: routes.length }))
      .sort(largestFirst),
    modes: modes.map(([mode, routes]) => ({ mode, routes: routes.length })).sort(largestFirst),
    dates: datesCovered(timetable.calendar),
    fares: fareOverview(await loadFares(store, feed.feedId)),
    vehicleTripsByHour: byHour,
    whyNoService: byHour.some(Boolean) ? null : describeService(timetable, date ?? dateOf(0)),
    notices: [...feed.notices, ...feed.sourceNotices, ...(date ? serviceNotices(timetable, date) : [])],
  };
}

/** Imports the feeds into a database that is thrown away, and describes them. */
export async function inspectFeeds(
  feeds: FeedSettings[],
  options: ImportOptions & { date?: string },
): Promise<Inspection> {
  if (options.date !== undefined && !isDate(options.date)) {
    throw new InputError(`"${options.date}" is not a date.`, { remedy: 'Write it as YYYY-MM-DD.' });
  }
  const inspect = async (store: Store): Promise<Inspection> => {
    const imported = await importFeeds(store, feeds, options);
    const timetables = await Promise.all(imported.map((feed) => loadTimetable(store, feed.feedId)));
    const ordinaryDate = ordinaryWeekday(timetables.map((timetable) => timetable.calendar));
    const date = options.date ?? ordinaryDate;
    const overviews = await Promise.all(
      imported.map((feed, index) => overviewOf(store, feed, timetables[index], date)),
    );
    const stops = timetables.flatMap((timetable) => timetable.stops);
    const findings = {
      feeds: imported,
      date,
      stops,
      vehicleTripsByHour: overviews.map((feed) => feed.vehicleTripsByHour),
    };
    return { date, ordinaryDate, feeds: overviews, suggestions: await suggestionsFor(store, findings, options) };
  };
  return withTempFolder((folder) => writing(join(folder, 'inspect.db'), inspect));
}
