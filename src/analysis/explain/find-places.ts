import { zoneFinder } from '../../assignment/match-zones.js';
import { InputError } from '../../model/errors.js';
import { areOnePlace } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import { KIND, type Network, type NetworkZone, type Stop } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { qualified } from '../../model/network/stop-names.js';
import { mostSimilar, namedAs } from '../../model/text/similar.js';

const CHOICES_SHOWN = 8;

export function ambiguous(text: string, kind: string, choices: string[]): InputError {
  const shown = choices.slice(0, CHOICES_SHOWN).join(', ') + (choices.length > CHOICES_SHOWN ? ' and more' : '');
  return new InputError(`"${text}" names ${choices.length} ${kind}.`, { remedy: `Give one of these ids: ${shown}.` });
}

export function unknown(text: string, kind: string, known: (string | null)[]): InputError {
  const alike = mostSimilar(text, known);
  return new InputError(`The network has no ${kind} "${text}".`, { remedy: `Did you mean "${alike}"?` });
}

function stationOf({ feed, id, parentStation }: Stop): string {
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
  const named = [...stops.keys()].filter((stop) => isNamed(stops[stop].name));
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

/** Of zones with one name: a station rather than its platforms, served ones first, and one of any that connect alike. */
function distinctZones({ zones, stops, links }: Network, named: number[]): number[] {
  const nodes = new NodeNumbers(stops.length, zones.length);
  const walksOf = (zone: number): string =>
    [...links.kind.keys()]
      .filter((link) => links.kind[link] === KIND.access && links.tail[link] === nodes.origin(zone))
      .map((link) => `${links.head[link]} ${links.minutes[link]}`)
      .sort()
      .join();
  const isPlatformOf = (zone: NetworkZone, station: NetworkZone): boolean =>
    zone.feed === station.feed &&
    stops.some((stop) => stop.feed === zone.feed && stop.id === zone.stopId && stop.parentStation === station.stopId);
  if (named.length < 2 || zones[named[0]].stopId === null) return named;
  const outer = named.filter((zone) => !named.some((other) => isPlatformOf(zones[zone], zones[other])));
  const byWalks = groupBy(outer, walksOf);
  if (byWalks.size > 1) byWalks.delete('');
  return [...byWalks.values()].map(([zone]) => zone);
}

/** A zone by its id or name; failing that, the platforms of a stop that is not among the zones. */
export function findPlace(network: Network, text: string): { zone: number } | { platforms: number[] } {
  const { zones, stops } = network;
  let found = zoneFinder(zones)(text);
  if (found.length === 0) {
    const isNamed = namedAs(text);
    const named = [...zones.keys()].filter((zone) => isNamed(zones[zone].name));
    found = distinctZones(network, named);
  }
  if (found.length === 1) return { zone: found[0] };
  const areStops = found.every((zone) => zones[zone].stopId !== null);
  if (found.length > 1 && !(areStops && stationsNamed(network, text).length === 1))
    throw ambiguous(
      text,
      'places',
      found.map((zone) => zones[zone].id),
    );
  const platforms = findStation(network, text);
  if (platforms) return { platforms };
  throw unknown(
    text,
    'zone or stop',
    [...zones, ...stops].flatMap(({ id, name }) => [name, id]),
  );
}
