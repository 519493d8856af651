import { greatCircleMeters } from '../../model/geography.js';
import { emptyLinks, KIND, type Links, type Network, type Stop } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { StreetMeasure } from '../../model/streets.js';
import { walksBetweenZones } from '../streets/walks-between-zones.js';

/** The metres that the walk between two stops counts for, or Infinity if it is beyond the stop radius. */
function walkedMeters(from: Stop, to: Stop, settings: NetworkSettings, streets: StreetMeasure | null): number {
  const { stopRadiusMeters, detour } = settings;
  const straight = greatCircleMeters(from, to);
  if (straight > stopRadiusMeters * Math.max(1, detour)) return Infinity;
  const isOneStation = from.parentStation !== null && from.parentStation === to.parentStation && from.feed === to.feed;
  const walked = isOneStation ? null : streets?.meters(from, to, stopRadiusMeters * detour);
  return walked ?? (straight <= stopRadiusMeters ? straight * detour : Infinity);
}

/**
 * The network with one more zone, the last, at a stop or station. It connects as it would without a zones file.
 * Stops, calls and the earlier zones and links keep their positions.
 */
export function withStopZone(
  network: Network,
  platforms: number[],
  settings: NetworkSettings,
  streets: StreetMeasure | null,
): Network {
  const { stops, zones } = network;
  const nodes = new NodeNumbers(stops.length, zones.length + 1);
  const origin = nodes.origin(zones.length);
  const near = stops
    .map((place, stop) => ({
      stop,
      meters: Math.min(...platforms.map((own) => walkedMeters(stops[own], place, settings, streets))),
    }))
    .filter(({ meters }) => meters < Infinity);
  let link = network.links.kind.length;
  const links = emptyLinks(link + 2 * near.length);
  for (const column of Object.keys(links) as (keyof Links)[]) links[column].set(network.links[column]);
  for (const ends of [links.tail, links.head]) ends.set(ends.map((node) => (node < origin ? node : node + 2)));
  for (const { stop, meters } of near) {
    const km = meters / 1000;
    links.kind.set([KIND.access, KIND.egress], link);
    links.tail.set([origin, nodes.exit(stop)], link);
    links.head.set([nodes.wait(network.waitOfStop?.[stop] ?? stop), nodes.destination(zones.length)], link);
    links.km.fill(km, link, link + 2);
    links.minutes.fill((60 * km) / settings.walkSpeedKmh, link, link + 2);
    links.frequencyPerHour.fill(Infinity, link, link + 2);
    link += 2;
  }
  const { feed, id: ownId, name, lat, lon, parentStation } = stops[platforms[0]];
  const id = platforms.length > 1 ? (parentStation ?? ownId) : ownId;
  const all = [...zones, { id, name, feed, stopId: id, lat, lon, attributes: null }];
  const zoneWalks = network.zoneWalks && streets ? walksBetweenZones(all, streets, settings) : undefined;
  return { ...network, links, zones: all, zoneWalks };
}
