import { InputError } from '../model/errors.js';
import { type FeedSettings, isUrl, publicSource } from '../model/settings/feeds.js';

/** A file's or folder's name without its extension. A colon would be taken for the one in `feed:id`. */
function stemOf(name: string): string {
  return name.replace(/(\.(zip|sqlite3?|db|gtfs|php|aspx?))+$/i, '').replaceAll(':', '-');
}

function defaultName(source: string): string {
  const parts = (isUrl(source) ? publicSource(source).replace(/^\w+:\/\/([^/]*@)?|[?#].*/g, '') : source).split(
    /[\\/]/,
  );
  return stemOf(parts.findLast((part) => part !== '' && !part.includes('${')) ?? '') || 'feed';
}

function takeUnique(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}-${copy}`;
  taken.add(name);
  return name;
}

export function refuseSharedNames(names: string[]): void {
  const shared = names.find((name, index) => names.indexOf(name) < index);
  if (shared === undefined) return;
  throw new InputError(`Two feeds are named "${shared}".`, { remedy: 'Give each feed a `name` of its own.' });
}

/** The name of each source: the one given, or its file's, numbered where two are alike. */
export function sourceNames(feeds: FeedSettings[]): string[] {
  const given = feeds.flatMap((feed) => feed.name ?? []);
  refuseSharedNames(given);
  const taken = new Set(given);
  return feeds.map((feed) => feed.name ?? takeUnique(defaultName(feed.source), taken));
}

/** The names of the several feeds of one source: the parts of their places that tell them apart. */
export function innerNames(places: string[][], prefix: string): string[] {
  const taken = new Set<string>();
  return places.map((place) => {
    const telling = place.filter((part) => !places.every((other) => other.includes(part)));
    return takeUnique(prefix + (telling.map(stemOf).join('-') || 'feed'), taken);
  });
}
