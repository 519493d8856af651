import { EditFault } from '../../model/edit-fault.js';
import { greatCircleMeters } from '../../model/geography.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { NoticeLog } from '../../model/notices.js';
import type { EditOf } from '../../model/settings/edits.js';
import type { LocatedPlace, Service, ServiceCall, ServiceLine } from '../service.js';
import { bothSidesOf, callsOf, endsOf } from './both-sides.js';
import { ridesAlong, stopsToCallAt } from './new-stops.js';
import { replaceLines } from './replace-lines.js';
import { findStops, OTHER_PERIODS, selectLines } from './select.js';
import { directWays, segmentsOf } from './stretch.js';

type NewWay = Pick<EditOf<'divert'>, 'speedKmh' | 'rideMinutes' | 'dwellMinutes'>;

function speedKmhOf(line: ServiceLine): number {
  const meters = sumOf(segmentsOf(line), ({ at }) => greatCircleMeters(line.calls[at].stop, line.calls[at + 1].stop));
  const speed = (0.06 * meters) / sumOf(line.calls, (call) => call.rideMinutes);
  if (speed > 0 && speed < Infinity) return speed;
  throw new EditFault(`route ${line.routeId} has no speed of its own`, 'Give speedKmh or rideMinutes.');
}

/** Calls at these stops. A stop that has a call already keeps that call's rules. */
function callsAlong(
  line: ServiceLine,
  way: (ServiceCall | LocatedPlace)[],
  edit: NewWay,
  isBack: boolean,
): ServiceCall[] {
  const { dwellMinutes, rideMinutes, speedKmh } = edit;
  const calls = way.map((each) =>
    'stop' in each ? each : { stop: each, canBoard: true, canAlight: true, dwellMinutes, rideMinutes: 0 },
  );
  const stops = calls.map((call) => call.stop);
  const rides = (isBack ? rideMinutes?.toReversed() : rideMinutes) ?? ridesAlong(stops, speedKmh ?? speedKmhOf(line));
  return calls.map((call, at) => ({ ...call, rideMinutes: rides[at] ?? call.rideMinutes }));
}

/** `newCallsOf` gives a line's new calls, or nothing if the edit does not touch it. */
function reroute(
  service: Service,
  lines: ServiceLine[],
  newCallsOf: (line: ServiceLine) => ServiceCall[] | undefined,
  fault: EditFault,
): ServiceLine[] {
  const changed = new Map<ServiceLine, ServiceCall[][]>();
  for (const line of lines) {
    const calls = newCallsOf(line);
    if (calls) changed.set(line, [calls]);
  }
  if (changed.size === 0) throw fault;
  return replaceLines(service, changed);
}

export function extend(service: Service, edit: EditOf<'extend'>, notices: NoticeLog): ServiceLine[] {
  const lines = selectLines(service, edit);
  const end = bothSidesOf(service, edit.from, { lines, among: endsOf }, notices);
  const extended = (line: ServiceLine): ServiceCall[] | undefined => {
    const [starts, ends] = endsOf(line).map((stop) => end.has(stop));
    if (!starts && !ends) return undefined;
    const stops = stopsToCallAt(service, edit.stops, line.feed, line.routeId);
    const through = ({ stop }: ServiceCall, rideMinutes: number): ServiceCall => ({
      stop,
      canBoard: true,
      canAlight: true,
      dwellMinutes: edit.dwellMinutes,
      rideMinutes,
    });
    const calls = [...line.calls];
    if (ends) calls.push(...callsAlong(line, [through(calls.pop() as ServiceCall, 0), ...stops], edit, false));
    if (starts)
      calls.splice(
        0,
        1,
        ...callsAlong(line, [...stops.toReversed(), through(calls[0], calls[0].rideMinutes)], edit, true),
      );
    line.schedule = undefined;
    return calls;
  };
  const ends = [...new Set(lines.map(({ calls }) => calls[calls.length - 1].stop).map(({ name, id }) => name ?? id))];
  const remedy = `Name an end of the route, such as ${ends.slice(0, 4).join(' or ')}.`;
  return reroute(service, lines, extended, new EditFault(`no such line begins or ends at "${edit.from}"`, remedy));
}

/** Lines that turn short of the old end are cut back too, since they run on a part of the same way. */
export function shorten(service: Service, edit: EditOf<'shorten'>, notices: NoticeLog): ServiceLine[] {
  const lines = selectLines(service, edit);
  const oldEnd = bothSidesOf(service, edit.from, { lines, among: endsOf }, notices);
  const newEnd = bothSidesOf(service, edit.to, { lines, among: callsOf }, notices);
  const segments = directWays(lines, oldEnd, newEnd, false).flat();
  const givenUp = new Set(segments.flatMap(({ line, at }) => [line.calls[at].stop, line.calls[at + 1].stop]));
  const shortened = ({ calls }: ServiceLine): ServiceCall[] | undefined => {
    const isKept = ({ stop }: ServiceCall): boolean => !givenUp.has(stop) || newEnd.has(stop);
    const kept = calls.slice(Math.max(0, calls.findIndex(isKept)), calls.findLastIndex(isKept) + 1);
    return kept.length < calls.length ? kept : undefined;
  };
  const cause = `no such line begins or ends at "${edit.from}" and calls at "${edit.to}"`;
  return reroute(
    service,
    lines,
    shortened,
    new EditFault(cause, `Name an end of the route as \`from\`, and one of its stops as \`to\`.`),
  );
}

export function divert(service: Service, edit: EditOf<'divert'>, notices: NoticeLog): ServiceLine[] {
  const lines = selectLines(service, edit);
  const sides = { lines: edit.oneWay ? [] : lines, among: callsOf };
  const [from, to] = [edit.from, edit.to].map((stop) => bothSidesOf(service, stop, sides, notices));
  if ([...findStops(service, edit.from)].some((stop) => to.has(stop)))
    throw new EditFault('`from` and `to` are one place', 'Name two stops of the route.');
  // One stop on the way back may face both.
  for (const stop of from) if (to.delete(stop)) from.delete(stop);
  const byLine = groupBy(directWays(lines, from, to, edit.oneWay), ([{ line }]) => line);
  const diverted = (line: ServiceLine): ServiceCall[] | undefined => {
    const ways = byLine.get(line);
    if (!ways) return undefined;
    const stops = stopsToCallAt(service, edit.stops, line.feed, line.routeId);
    const calls = [...line.calls];
    for (const old of ways.sort((a, b) => b[0].at - a[0].at)) {
      const [first, last] = [old[0].at, old[0].at + old.length];
      const isBack = !from.has(calls[first].stop);
      const way = [calls[first], ...(isBack ? stops.toReversed() : stops), calls[last]];
      calls.splice(first, last - first + 1, ...callsAlong(line, way, edit, isBack));
    }
    line.schedule = undefined;
    return calls;
  };
  const cause = `no such line calls at "${edit.from}" and then at "${edit.to}"`;
  return reroute(service, lines, diverted, new EditFault(cause, `Name two stops of the route. ${OTHER_PERIODS}`));
}
