import type { FareTables } from '../../model/feeds/fare-tables.js';
import { type Area, boxRound, cutToArea, WHOLE_FEED } from '../area.js';
import { NO_TIMING } from '../calls/feed-calls.js';
import { readCalls } from '../calls/read-calls.js';
import type { Timings } from '../calls/timings.js';
import { CUT_TO_AREA, NOTHING_IN_AREA } from '../notices.js';
import { readShapes } from '../shapes.js';
import { cleanCalendars } from './calendar.js';
import type { Cleaning } from './cleaning.js';
import { cleanFares } from './fares.js';
import { cleanAgencies, cleanRoutes } from './routes.js';
import { cleanFrequencies, cleanPathways, cleanTransfers } from './rules.js';
import { readStops, stopList, writeStops } from './stops.js';
import { readTrips, writeTrips } from './trips.js';

/** What does not go through the `gtfs` package. */
export interface CleanFeed {
  timezone: string | null;
  timings: Timings;
  shapes: Map<string, string>;
  fares: Partial<FareTables>;
}

/** Reads calls and shapes, and rewrites the other tables as strictly valid GTFS, with a notice for every repair. */
export async function cleanFeed(cleaning: Cleaning, area?: Area): Promise<CleanFeed> {
  // One guess serves the whole feed, or an id could be read differently in two files. Stops have the most to go on.
  cleaning.onGuess = (codePage: string): void => {
    cleaning.encoding = codePage;
  };
  const stops = await readStops(cleaning);
  const agencies = await cleanAgencies(cleaning);
  const trips = await readTrips(cleaning);
  // The calls decide what lies in an area. Without one they come last, while another thread stages the rest.
  const cut = area && cutToArea(area, stops, trips, await readCalls(cleaning, stops, trips));
  const extent = cut?.extent ?? WHOLE_FEED;
  const keptTrips = [...trips.list.keys()].filter((trip) => extent.trips.has(trips.list[trip].id));
  writeStops(
    cleaning,
    stopList(stops).filter((stop) => extent.stops.has(stop.id)),
  );
  writeTrips(
    cleaning,
    keptTrips.map((trip) => trips.list[trip]),
  );
  await cleanRoutes(cleaning, agencies, trips, extent.routes);
  const fares = await cleanFares(cleaning);
  await cleanCalendars(cleaning, trips, { has: (id) => extent.services.has(id) || fares.services.has(id) });
  await cleanFrequencies(cleaning, trips, extent);
  await cleanTransfers(cleaning, stops, trips, extent);
  await cleanPathways(cleaning, stops, extent);
  cleaning.parts.handOn();

  const { timings, timingOfTrip, startOfTrip } = cut?.calls ?? (await readCalls(cleaning, stops, trips));
  cleaning.beside.trips = {
    timing_id: keptTrips.map((trip) => (timingOfTrip[trip] === NO_TIMING ? null : timingOfTrip[trip])),
    start_seconds: keptTrips.map((trip) => startOfTrip[trip]),
  };
  if (area && keptTrips.length > 0) {
    cleaning.notices.add(CUT_TO_AREA, {
      text: `${cleaning.feed.name}: ${keptTrips.length} of ${trips.list.length} trips were kept`,
    });
  } else if (area) {
    cleaning.notices.add(NOTHING_IN_AREA, { text: `The stops of ${cleaning.feed.name} lie in ${boxRound(stops)}` });
  }
  const shapes = await readShapes(cleaning, new Set(keptTrips.map((trip) => trips.list[trip].shape)));
  return { timezone: agencies.timezone, timings, shapes, fares: fares.unstaged };
}
