import { cleanCalendars } from './calendar.js';
import { cleanCalls } from './calls.js';
import type { Cleaning } from './cleaning.js';
import { cleanAgencies, cleanRoutes, cleanTrips } from './routes.js';
import { cleanFrequencies, cleanTransfers } from './rules.js';
import { cleanStops } from './stops.js';

export interface CleanFeed {
  timezone: string | null;
  shapeIds: Set<string>;
}

/** Rewrites the tables that we use as strictly valid GTFS, with a notice for every repair. */
export async function cleanFeed(cleaning: Cleaning): Promise<CleanFeed> {
  // One guess serves the whole feed, or an id could be read differently in two files. Stops have the most to go on.
  cleaning.onGuess = (codePage: string): void => {
    cleaning.encoding = codePage;
  };
  const stops = await cleanStops(cleaning);
  const agencies = await cleanAgencies(cleaning);
  const trips = await cleanTrips(cleaning);
  await cleanRoutes(cleaning, agencies, trips);
  await cleanCalendars(cleaning, trips);
  await cleanFrequencies(cleaning, trips);
  await cleanTransfers(cleaning, stops, trips);
  await cleanCalls(cleaning, stops, trips);
  cleaning.parts.handOn();
  return { timezone: agencies.timezone, shapeIds: trips.shapeIds };
}
