import { zoneFinder } from '../../assignment/match-zones.js';
import { ambiguous, findStation, stationsNamed, unknown } from '../../assignment/stations.js';
import { groupBy } from '../../model/grouping.js';
import { KIND, type Network, type NetworkZone } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { namedAs } from '../../model/text/similar.js';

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
