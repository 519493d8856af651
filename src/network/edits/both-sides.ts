import { areOnePlace, greatCircleMeters } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import { routeKeyOf } from '../../model/network/route-names.js';
import type { NoticeLog } from '../../model/notices.js';
import { isLocated, type LocatedPlace, type Place, type Service, type ServiceLine, servedStopsOf } from '../service.js';
import { EDIT_WAY_BACK_GUESSED } from './notices.js';
import { findStops } from './select.js';

/** Half the way to the next stop, and across to the other street of a one-way pair. */
const FACING_METERS = 300;

/** The lines that an edit may change, and which of a line's stops can stand for the one that it names. */
export interface Sides {
  lines: ServiceLine[];
  among(line: ServiceLine): LocatedPlace[];
}

export function endsOf({ calls }: ServiceLine): LocatedPlace[] {
  return [calls[0].stop, calls[calls.length - 1].stop];
}

export function callsOf(line: ServiceLine): LocatedPlace[] {
  return servedStopsOf([line]);
}

/** With its station's other platforms, and its namesakes across the street. */
function withTwins(service: Service, given: LocatedPlace[]): LocatedPlace[] {
  const isTwin = (place: LocatedPlace, stop: LocatedPlace): boolean =>
    place === stop ||
    (place.feed === stop.feed &&
      ((stop.parentStation !== null && place.parentStation === stop.parentStation) ||
        (stop.name !== null && place.name === stop.name && areOnePlace([stop, place]))));
  return service.places.filter(isLocated).filter((place) => given.some((stop) => isTwin(place, stop)));
}

/** Where one route calls at none of these stops on its way back, the nearest at which it does. */
function facingStop(stops: LocatedPlace[], { lines, among }: Sides, notices: NoticeLog): LocatedPlace[] {
  const calling = lines.filter((line) => callsOf(line).some((stop) => stops.includes(stop)));
  const outward = new Set(servedStopsOf(calling));
  const own = stops.filter((stop) => outward.has(stop));
  const isBack = ({ directionId }: ServiceLine): boolean =>
    directionId === null || calling.every((line) => line.directionId !== directionId);
  const [nearest] = [...new Set(lines.filter(isBack).flatMap(among))]
    .filter((stop) => !outward.has(stop))
    .map((stop) => ({ stop, meters: Math.min(...own.map((each) => greatCircleMeters(each, stop))) }))
    .filter(({ meters }) => meters <= FACING_METERS)
    .sort((a, b) => a.meters - b.meters);
  if (!nearest) return [];
  const [named, taken] = [own[0], nearest.stop].map(({ id, name }) => (name === null ? id : `${name} (${id})`));
  notices.add(EDIT_WAY_BACK_GUESSED, {
    text: `route ${lines[0].routeId}: ${taken}, ${Math.round(nearest.meters)} m from ${named}`,
  });
  return [nearest.stop];
}

/** A stop with those that serve the way back. Many feeds name the two sides of a street differently. */
export function bothSidesOf(service: Service, text: string, sides: Sides, notices: NoticeLog): Set<Place> {
  const stops = withTwins(service, [...findStops(service, text)].filter(isLocated));
  const routes = [...groupBy(sides.lines, routeKeyOf).values()];
  return new Set([...stops, ...routes.flatMap((lines) => facingStop(stops, { ...sides, lines }, notices))]);
}
