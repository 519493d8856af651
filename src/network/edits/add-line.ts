import { EditFault } from '../../model/edit-fault.js';
import { modeOf } from '../../model/network/modes.js';
import type { LineDescription } from '../../model/network/network.js';
import type { EditOf } from '../../model/settings/edits.js';
import type { LocatedPlace, Service, ServiceLine } from '../service.js';
import { ridesAlong, stopsToCallAt } from './new-stops.js';
import { findPlaces } from './select.js';

type NewLine = EditOf<'addLine'>;

/** One for each mode. Coaches have only an extended type. */
const ROUTE_TYPES: number[] = [0, 1, 2, 3, 4, 5, 6, 7, 11, 12, 200];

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
    routeType: ROUTE_TYPES.find((type) => modeOf(type) === mode) ?? null,
    routeColor: null,
    mode,
  };
}

export function addLine(service: Service, edit: NewLine): ServiceLine[] {
  const known = edit.stops.find((stop) => typeof stop === 'string');
  const isNewId = edit.stops.some((stop) => typeof stop !== 'string' && stop.id === known);
  const { feed } = known === undefined || isNewId ? service.lines[0] : findPlaces(service, known)[0];
  const stops = stopsToCallAt(service, edit.stops, feed, edit.route);
  const rides = edit.rideMinutes ?? ridesAlong(stops, Number(edit.speedKmh));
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
    continuations: undefined,
    schedule: undefined,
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
