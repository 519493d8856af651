import { InputError } from '../../model/errors.js';
import { greatCircleMeters } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import type { NetworkZone } from '../../model/network/network.js';
import { finderById, qualified } from '../../model/network/stop-names.js';
import type { Connector, Zone, ZoneSystem } from '../../model/zones.js';
import type { Place } from '../service.js';
import { CONNECTOR_NOT_SERVED, ZONE_ON_FALLBACK, ZONE_OUT_OF_REACH } from './notices.js';
import type { Surroundings } from './surroundings.js';
import { inStopOrder, quickestOf, type Walk, type WalksToStops, walkOf } from './walks.js';

export interface ConnectedZone {
  zone: NetworkZone;
  /** Walked both ways: as access and as egress. */
  walks: WalksToStops;
}

/** Every stop and station as a zone. An id that several feeds share is written `feed:id`. */
export function stopsAsZones({ places, stops, walker, budget, settings }: Surroundings): ConnectedZone[] {
  const platforms = places.map((place) => stops.platformsOf(place).map((stop) => stops.list[stop]));
  budget.reserveRadius('stopRadiusMeters', platforms.flat(), 2);
  const find = finderById(places, (place) => place);
  return places.map((place, at) => {
    const { name, feed, lat, lon } = place;
    const id = find(place.id).length > 1 ? qualified(place) : place.id;
    return {
      zone: { id, name, feed, stopId: place.id, lat, lon, attributes: null },
      walks: quickestOf(platforms[at].map((platform) => walker.within(platform, settings.stopRadiusMeters))),
    };
  });
}

function placeOf(connector: Connector, find: (text: string) => Place[]): Place {
  const { file, line, stopId } = connector;
  const found = find(stopId);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw new InputError(`No feed has a stop "${stopId}".`, { file, line, remedy: 'Use a stop_id of stops.txt.' });
  }
  const remedy = `Write it as feed:id, that is ${found.map(qualified).join(' or ')}.`;
  throw new InputError(`Several feeds have a stop "${stopId}".`, { file, line, remedy });
}

function connectorWalks(zone: Zone, rows: [Connector, Place][], around: Surroundings): WalksToStops {
  const { stops, settings, notices } = around;
  const walks = new Map<number, Walk>();
  for (const [{ file, line, minutes, stopId }, place] of rows) {
    const platforms = stops.platformsOf(place);
    if (platforms.length === 0) notices.add(CONNECTOR_NOT_SERVED, { file, line, text: `stop ${stopId}` });
    for (const stop of platforms) {
      const { km } = walkOf(greatCircleMeters(zone, stops.list[stop]), settings);
      walks.set(stop, { km, minutes: Math.min(minutes, walks.get(stop)?.minutes ?? Infinity) });
    }
  }
  return inStopOrder(walks);
}

function walksInReach(zone: Zone, { walker, settings, notices }: Surroundings): WalksToStops {
  const near = walker.within(zone, settings.accessRadiusMeters);
  if (near.stops.length > 0) return near;
  const far = walker.within(zone, settings.fallbackRadiusMeters);
  if (far.stops.length > 0) notices.add(ZONE_ON_FALLBACK, { text: `zone ${zone.id}` });
  return far;
}

export function connectZones({ zones, connectors }: ZoneSystem, around: Surroundings): ConnectedZone[] {
  const { places, stops, budget, settings, notices } = around;
  budget.reserveRadius('accessRadiusMeters', zones, 2);
  if (settings.fallbackRadiusMeters > 0) {
    const outer = zones.filter((zone) => stops.near(zone, settings.accessRadiusMeters).stops.length === 0);
    budget.reserveRadius('fallbackRadiusMeters', outer, 2);
  }
  const zoneIds = new Set(zones.map((zone) => zone.id));
  const stray = connectors.find((connector) => !zoneIds.has(connector.zoneId));
  if (stray) {
    const remedy = 'Use the ids of the zones file.';
    throw new InputError(`There is no zone "${stray.zoneId}".`, { file: stray.file, line: stray.line, remedy });
  }
  const find = finderById(connectors.length > 0 ? places : [], (place) => place);
  const rowsByZone = groupBy(
    connectors.map((connector): [Connector, Place] => [connector, placeOf(connector, find)]),
    ([connector]) => connector.zoneId,
  );
  return zones.map((zone) => {
    const rows = rowsByZone.get(zone.id);
    const walks = rows ? connectorWalks(zone, rows, around) : walksInReach(zone, around);
    if (walks.stops.length === 0) notices.add(ZONE_OUT_OF_REACH, { text: `zone ${zone.id}` });
    return { zone: { ...zone, feed: null, stopId: null }, walks };
  });
}
