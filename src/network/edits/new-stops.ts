import { EditFault } from '../../model/edit-fault.js';
import { greatCircleMeters, type Point } from '../../model/geography.js';
import type { CalledStop } from '../../model/settings/edits.js';
import { isLocated, type LocatedPlace, type Service } from '../service.js';
import { findPlaces } from './select.js';

const STATION = 1;

function addStop(service: Service, stop: Omit<LocatedPlace, 'locationType'>): LocatedPlace {
  const same = service.places.find((place) => place.id === stop.id);
  if (isLocated(same) && same.lat === stop.lat && same.lon === stop.lon) return same;
  if (same) throw new EditFault(`there is a stop "${stop.id}" already`, 'Give a new id, or only the id to call there.');
  const place = { ...stop, locationType: 0 };
  service.places.push(place);
  return place;
}

/** At a station the line gets a platform of its own. */
function existingStop(service: Service, text: string, route: string): LocatedPlace {
  const found = findPlaces(service, text).filter(isLocated);
  const place = found.find((each) => each.locationType === STATION) ?? found[0];
  if (!place) throw new EditFault(`the stop "${text}" has no coordinates`, 'Give a new stop, with lat and lon.');
  if (place.locationType !== STATION) return place;
  return addStop(service, { ...place, id: `${place.id}-${route}`, parentStation: place.id });
}

/** Finds the stops that exist, and adds the others to the feed's. */
export function stopsToCallAt(service: Service, stops: CalledStop[], feed: string, route: string): LocatedPlace[] {
  return stops.map((stop) =>
    typeof stop === 'string'
      ? existingStop(service, stop, route)
      : addStop(service, { ...stop, feed, name: stop.name ?? stop.id, parentStation: null }),
  );
}

/** The minutes from each stop to the next, along straight lines. */
export function ridesAlong(stops: Point[], speedKmh: number): number[] {
  return stops.slice(1).map((to, at) => (0.06 * greatCircleMeters(stops[at], to)) / speedKmh);
}
