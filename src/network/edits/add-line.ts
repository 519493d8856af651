import { greatCircleMeters } from '../../model/geography.js';
import { modeOf } from '../../model/network/modes.js';
import type { LineDescription } from '../../model/network/network.js';
import type { EditOf } from '../../model/settings/edits.js';
import { isLocated, type LocatedPlace, type Service, type ServiceLine } from '../service.js';
import { EditFault, findPlaces } from './select.js';

type NewLine = EditOf<'addLine'>;

const BASIC_ROUTE_TYPES: number[] = [0, 1, 2, 3, 4, 5, 6, 7, 11, 12];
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

function newRoute(
  feed: string,
  { route, name, mode = 'bus' }: NewLine,
): Omit<LineDescription, 'directionId' | 'headsign' | 'shapeId' | 'vehicleTrips'> {
  return {
    feed,
    agencyId: null,
    agencyName: null,
    routeId: route,
    routeName: name ?? route,
    routeLongName: null,
    routeType: BASIC_ROUTE_TYPES.find((type) => modeOf(type) === mode) ?? null,
    routeColor: null,
    mode,
  };
}

export function addLine(service: Service, edit: NewLine): ServiceLine[] {
  const known = edit.stops.find((stop) => typeof stop === 'string');
  const isNewId = edit.stops.some((stop) => typeof stop !== 'string' && stop.id === known);
  const { feed } = known === undefined || isNewId ? service.lines[0] : findPlaces(service, known)[0];
  const stops = edit.stops.map((stop) =>
    typeof stop === 'string'
      ? existingStop(service, stop, edit.route)
      : addStop(service, { ...stop, feed, name: stop.name ?? stop.id, parentStation: null }),
  );
  const rides =
    edit.rideMinutes ??
    stops.slice(1).map((to, at) => (0.06 * greatCircleMeters(stops[at], to)) / Number(edit.speedKmh));
  const sibling = service.lines.find((line) => line.feed === feed && line.routeId === edit.route);
  if (
    sibling &&
    ((edit.mode ?? sibling.mode) !== sibling.mode || (edit.name ?? sibling.routeName) !== sibling.routeName)
  ) {
    throw new EditFault(
      `route "${edit.route}" exists, as the ${sibling.mode} route ${sibling.routeName}`,
      'Give a new id, or leave out `name` and `mode` to add a line to that route.',
    );
  }
  const last = stops.length - 1;
  const lineAlong = (order: LocatedPlace[], minutes: number[], directionId: number): ServiceLine => ({
    ...(sibling ?? newRoute(feed, edit)),
    directionId,
    headsign: order[last].name,
    shapeId: null,
    continuation: undefined,
    vehicleTrips: service.periodMinutes / edit.headwayMinutes,
    calls: order.map((stop, at) => ({
      stop,
      canBoard: at < last,
      canAlight: at > 0,
      dwellMinutes: at > 0 && at < last ? edit.dwellMinutes : 0,
      rideMinutes: minutes[at] ?? 0,
    })),
  });
  const lines = [lineAlong(stops, rides, 0)];
  if (!edit.oneWay) lines.push(lineAlong(stops.toReversed(), rides.toReversed(), 1));
  service.lines.push(...lines);
  return lines;
}
