import { InputError } from '../model/errors.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy } from '../model/grouping.js';
import type { NetworkZone } from '../model/network/network.js';
import { finderById, qualified } from '../model/network/stop-names.js';
import type { NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { Connector, Zone, ZoneSystem } from '../model/zones.js';
import { CONNECTOR_NOT_SERVED, ZONE_ON_FALLBACK, ZONE_OUT_OF_REACH } from './notices.js';
import type { ServedStops } from './served-stops.js';
import type { Place } from './service.js';
import { type WalksToStops, walkOf, walksOf } from './walks.js';

export interface ConnectedZone {
  zone: NetworkZone;
  /** Walked both ways: as access and as egress. */
  walks: WalksToStops;
}

export interface Surroundings {
  places: Place[];
  stops: ServedStops;
  settings: NetworkSettings;
  notices: NoticeLog;
}

/** Every stop and station as a zone. An id that several feeds share is written `feed:id`. */
export function stopsAsZones({ places, stops, settings }: Surroundings): ConnectedZone[] {
  stops.refuseTooManyWalks(stops.list, settings.stopRadiusMeters, 'stopRadiusMeters');
  const find = finderById(places, (place) => place);
  return places.map((place) => {
    const platforms = stops.platformsOf(place);
    const nearest = new Map<number, number>();
    for (const platform of platforms) {
      for (const [stop, meters] of stops.within(stops.list[platform], settings.stopRadiusMeters)) {
        nearest.set(stop, Math.min(meters, nearest.get(stop) ?? Infinity));
      }
    }
    const { name, feed, lat, lon } = place;
    const id = find(place.id).length > 1 ? qualified(place) : place.id;
    return {
      zone: { id, name, feed, stopId: place.id, lat, lon, attributes: null },
      walks: walksOf(nearest, settings),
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
  const walks: WalksToStops = new Map();
  for (const [{ file, line, minutes, stopId }, place] of rows) {
    const platforms = stops.platformsOf(place);
    if (platforms.length === 0) notices.add(CONNECTOR_NOT_SERVED, { file, line, text: `stop ${stopId}` });
    for (const stop of platforms) {
      const { km } = walkOf(greatCircleMeters(zone, stops.list[stop]), settings);
      walks.set(stop, { km, minutes: Math.min(minutes, walks.get(stop)?.minutes ?? Infinity) });
    }
  }
  return walks;
}

function straightWalks(zone: Zone, { stops, settings, notices }: Surroundings): WalksToStops {
  const near = stops.within(zone, settings.accessRadiusMeters);
  if (near.size > 0) return walksOf(near, settings);
  const far = stops.within(zone, settings.fallbackRadiusMeters);
  if (far.size > 0) notices.add(ZONE_ON_FALLBACK, { text: `zone ${zone.id}` });
  return walksOf(far, settings);
}

export function connectZones({ zones, connectors }: ZoneSystem, around: Surroundings): ConnectedZone[] {
  const { places, stops, settings, notices } = around;
  stops.refuseTooManyWalks(zones, settings.accessRadiusMeters, 'accessRadiusMeters');
  if (settings.fallbackRadiusMeters > 0) {
    const outer = zones.filter((zone) => stops.within(zone, settings.accessRadiusMeters).size === 0);
    stops.refuseTooManyWalks(outer, settings.fallbackRadiusMeters, 'fallbackRadiusMeters');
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
    const walks = rows ? connectorWalks(zone, rows, around) : straightWalks(zone, around);
    if (walks.size === 0) notices.add(ZONE_OUT_OF_REACH, { text: `zone ${zone.id}` });
    return { zone: { ...zone, feed: null, stopId: null }, walks };
  });
}
