import type { FeedCall, FeedTiming } from '../../model/feeds/timetable.js';
import type { Store } from '../store.js';

type Numbers = (number | null)[];
type Json = string | null;

interface Pattern {
  id: number;
  stopIds: string[];
  pickupTypes: Numbers;
  dropOffTypes: Numbers;
}

function listOf(json: Json): Numbers {
  return json === null ? [] : JSON.parse(json);
}

function patternReader(
  { db, connection }: Store,
  feedId: number,
  stopIds: Map<number, string>,
): (id: number) => Pattern {
  const query = db
    .selectFrom('stored_feed_patterns')
    .select(['stops', 'pickup_types', 'drop_off_types'])
    .where('feed_id', '=', feedId)
    .where('pattern_id', '=', 0);
  const statement = connection.prepare(query.compile().sql).raw();
  const byId = new Map<number, Pattern>();
  // Stored patterns also differ by their stop_sequence, which means nothing to a line.
  const byContent = new Map<string, Pattern>();
  return (id) => {
    const known = byId.get(id);
    if (known) return known;
    const row = statement.get(feedId, id) as Json[];
    const [stops, pickupTypes, dropOffTypes] = row.map(listOf);
    const named = stops.map((stop) => stopIds.get(Number(stop)) as string);
    const pattern = byContent.get(row.join()) ?? { id, stopIds: named, pickupTypes, dropOffTypes };
    byContent.set(row.join(), pattern);
    byId.set(id, pattern);
    return pattern;
  };
}

/** Fetches a feed's timings one by one. `stopIds` goes by the stops' numbers. */
export function timingReader(store: Store, feedId: number, stopIds: Map<number, string>): (id: number) => FeedTiming {
  const patternOf = patternReader(store, feedId, stopIds);
  const query = store.db
    .selectFrom('stored_feed_timings')
    .select(['pattern_id', 'arrivals', 'dwells'])
    .where('feed_id', '=', feedId)
    .where('timing_id', '=', 0);
  const statement = store.connection.prepare(query.compile().sql).raw();
  return (timingId) => {
    const row = statement.get(feedId, timingId) as [number, Json, Json];
    const { id, stopIds, pickupTypes, dropOffTypes } = patternOf(row[0]);
    const dwells = listOf(row[2]);
    const calls = listOf(row[1]).map((arrival, at): FeedCall => {
      const departure = arrival === null ? null : arrival + (dwells[at] ?? 0);
      return [stopIds[at], arrival, departure, pickupTypes[at] ?? null, dropOffTypes[at] ?? null];
    });
    return { patternId: id, calls };
  };
}
