import { RADIANS_PER_DEGREE } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import type { Calls } from '../../model/network/network.js';
import { Groups } from '../groups.js';
import type { LocatedPlace, ServiceLine } from '../service.js';
import { STOPS_SHARED } from './notices.js';
import type { Surroundings } from './surroundings.js';

/** Vehicles whose headings differ by more than this leave from different kerbs. */
const WIDEST_ANGLE = 60 * RADIANS_PER_DEGREE;
const STOPS_SHOWN = 6;

/** Trams, buses, trolleybuses and coaches, by their basic and extended types. */
function runsOnStreets({ routeType }: ServiceLine): boolean {
  return routeType !== null && ([0, 3, 11].includes(routeType) || [2, 7, 8, 9].includes(Math.floor(routeType / 100)));
}

function headingOf(from: LocatedPlace, to: LocatedPlace): number {
  const east = to.lon - from.lon - 360 * Math.round((to.lon - from.lon) / 360);
  return Math.atan2(east * Math.cos(from.lat * RADIANS_PER_DEGREE), to.lat - from.lat);
}

function areAligned(a: number, b: number): boolean {
  const angle = Math.abs(a - b);
  return Math.min(angle, 2 * Math.PI - angle) <= WIDEST_ANGLE;
}

/** Joins street stops that stand close together and send vehicles the same way. */
function joinKerbs(lines: ServiceLine[], calls: Calls, { stops, settings }: Surroundings, groups: Groups): void {
  const pairs: [number, number][] = [];
  // By stop, for the few that have a neighbour and are on the street: the headings of the lines that board there.
  const headings: (number[] | undefined)[] = new Array(stops.list.length).fill(undefined);
  for (let stop = 0; stop < headings.length; stop++) {
    if (stops.list[stop].parentStation !== null) continue;
    const near = stops.near(stops.list[stop], settings.sharedStopMeters).stops;
    if (near.length > 1) headings[stop] = [];
    for (const other of near) if (other > stop) pairs.push([stop, other]);
  }
  lines.forEach((line, number) => {
    const onStreets = runsOnStreets(line);
    for (let at = 0; at < line.calls.length; at++) {
      const stop = calls.stop[calls.firstOfLine[number] + at];
      const known = headings[stop];
      if (!onStreets) headings[stop] = undefined;
      if (!known || !line.calls[at].canBoard || at + 1 === line.calls.length) continue;
      const heading = headingOf(line.calls[at].stop, line.calls[at + 1].stop);
      if (!known.includes(heading)) known.push(heading);
    }
  });
  for (const [a, b] of pairs) {
    if (headings[a]?.some((own) => headings[b]?.some((other) => areAligned(own, other)))) groups.join(a, b);
  }
}

/** Joins the platforms of a station from which one route leaves for the same next station. */
function joinPlatforms(lines: ServiceLine[], { stops }: Surroundings, groups: Groups): void {
  if (!stops.list.some((stop) => stop.parentStation !== null)) return;
  const platformByWay = new Map<string, number>();
  for (const { feed, routeId, calls } of lines) {
    calls.forEach(({ stop, canBoard }, at) => {
      const next = calls[at + 1]?.stop;
      if (!canBoard || !next || stop.parentStation === null) return;
      const way = [feed, routeId, stop.parentStation, next.parentStation ?? next.id].join('\0');
      const other = platformByWay.get(way);
      if (other === undefined) platformByWay.set(way, stops.numberOf(stop));
      else groups.join(other, stops.numberOf(stop));
    });
  }
}

/** By stop: the stop whose wait it uses, which is the first of its waiting place. */
export function waitingPlacesOf(lines: ServiceLine[], calls: Calls, around: Surroundings): Int32Array {
  const { stops, settings, notices } = around;
  const groups = new Groups(stops.list.length);
  if (settings.sharedStops) {
    joinKerbs(lines, calls, around, groups);
    joinPlatforms(lines, around, groups);
  }
  const waitOfStop = new Int32Array(stops.list.length).map((_, stop) => groups.firstOf(stop));
  const guests = [...waitOfStop.keys()].filter((stop) => waitOfStop[stop] !== stop);
  for (const [first, others] of groupBy(guests, (stop) => waitOfStop[stop])) {
    const { feed, name } = stops.list[first];
    const ids = [first, ...others].slice(0, STOPS_SHOWN).map((stop) => {
      const place = stops.list[stop];
      return place.feed === feed ? place.id : `${place.feed}:${place.id}`;
    });
    const text = `stops ${ids.join(', ')}${others.length >= STOPS_SHOWN ? ' and others' : ''}`;
    notices.add(STOPS_SHARED, { file: feed, text: name ? `${text} (${name})` : text });
  }
  return waitOfStop;
}
