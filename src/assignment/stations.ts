import { InputError } from '../model/errors.js';
import { areOnePlace } from '../model/geography.js';
import { groupBy } from '../model/grouping.js';
import type { Network, Stop } from '../model/network/network.js';
import { qualified } from '../model/network/stop-names.js';
import { mostSimilar, namedAs } from '../model/text/similar.js';

const CHOICES_SHOWN = 8;

export function ambiguous(text: string, kind: string, choices: string[]): InputError {
  const shown = choices.slice(0, CHOICES_SHOWN).join(', ') + (choices.length > CHOICES_SHOWN ? ' and more' : '');
  return new InputError(`"${text}" names ${choices.length} ${kind}.`, { remedy: `Give one of these ids: ${shown}.` });
}

export function unknown(text: string, kind: string, known: (string | null)[]): InputError {
  const alike = mostSimilar(text, known);
  return new InputError(`The network has no ${kind} "${text}".`, { remedy: `Did you mean "${alike}"?` });
}

export function stationOf({ feed, id, parentStation }: Stop): string {
  return qualified({ feed, id: parentStation ?? id });
}

/**
 * The served stops that an id or a name means, grouped by station. A station's id stands for its platforms, and a name
 * for all its stops if they are at one place.
 */
export function stationsNamed({ stops }: Network, text: string): number[][] {
  const tests: ((stop: Stop) => boolean)[] = [
    (stop) => stop.id === text || stop.parentStation === text,
    (stop) => qualified(stop) === text || stationOf(stop) === text,
  ];
  for (const test of tests) {
    const found = [...stops.keys()].filter((stop) => test(stops[stop]));
    if (found.length > 0) return [...groupBy(found, (stop) => stationOf(stops[stop])).values()];
  }
  const isNamed = namedAs(text);
  const named = [...stops.keys()].filter(
    (stop) => isNamed(stops[stop].name) || isNamed(stops[stop].stationName ?? null),
  );
  if (named.length > 0 && areOnePlace(named.map((stop) => stops[stop]))) return [named];
  return [...groupBy(named, (stop) => stationOf(stops[stop])).values()];
}

/** The served stops of the one stop or station that an id or a name means, if any. */
export function findStation(network: Network, text: string): number[] | undefined {
  const { stops } = network;
  const stations = stationsNamed(network, text);
  if (stations.length <= 1) return stations[0];
  const hasOneFeed = stops.every(({ feed }) => feed === stops[0].feed);
  const ids = stations.map(([at]) => (hasOneFeed ? (stops[at].parentStation ?? stops[at].id) : stationOf(stops[at])));
  throw ambiguous(text, 'stops', ids);
}
