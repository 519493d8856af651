import { EditFault } from '../../model/edit-fault.js';
import { greatCircleMeters } from '../../model/geography.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { qualified } from '../../model/network/stop-names.js';
import type { Place, Service, ServiceLine } from '../service.js';
import { findStops, OTHER_PERIODS } from './select.js';

/** A way between two stops that is this much longer than the shortest is another way, such as round a ring. */
const LONGEST_DETOUR = 1.5;

/** The ride from a line's call at a position to the next. */
export interface Segment {
  line: ServiceLine;
  at: number;
}

export function segmentsOf(line: ServiceLine): Segment[] {
  return line.calls.slice(1).map((_, at) => ({ line, at }));
}

/** Equal for segments that join the same stops in the same direction. */
export function stopsOf({ line, at }: Segment): string {
  return `${qualified(line.calls[at].stop)}\0${qualified(line.calls[at + 1].stop)}`;
}

function waysBetween(lines: ServiceLine[], from: Set<Place>, to: Set<Place>): Segment[][] {
  return lines.flatMap((line) => {
    let start = -1;
    return line.calls.flatMap(({ stop }, at) => {
      const way = start >= 0 && to.has(stop) ? [segmentsOf(line).slice(start, at)] : [];
      if (from.has(stop)) start = at;
      else if (way.length > 0) start = -1;
      return way;
    });
  });
}

function metersOf(way: Segment[]): number {
  return sumOf(way, ({ line, at }) => greatCircleMeters(line.calls[at].stop, line.calls[at + 1].stop));
}

/** Each time that a line runs from one place to the other, or back, by about the shortest way that any does. */
export function directWays(lines: ServiceLine[], from: Set<Place>, to: Set<Place>, oneWay: boolean): Segment[][] {
  const ways = [...waysBetween(lines, from, to), ...(oneWay ? [] : waysBetween(lines, to, from))];
  const shortest = Math.min(...ways.map(metersOf));
  return ways.filter((way) => metersOf(way) <= LONGEST_DETOUR * shortest);
}

/**
 * The segments on the stretch between two stops, by line. A line that calls at both shows where the stretch runs,
 * and so lines that run on only a part of it are found too.
 */
export function findStretch(
  service: Service,
  lines: ServiceLine[],
  { from, to, oneWay }: { from: string; to: string; oneWay: boolean },
): Map<ServiceLine, Segment[]> {
  const ways = directWays(lines, findStops(service, from), findStops(service, to), oneWay);
  if (ways.length === 0) {
    throw new EditFault(
      `no such line calls at "${from}" and then at "${to}"`,
      `Name two stops of one line. ${OTHER_PERIODS}`,
    );
  }
  const onStretch = new Set(ways.flat().map(stopsOf));
  const segments = lines.flatMap(segmentsOf).filter((segment) => onStretch.has(stopsOf(segment)));
  return groupBy(segments, (segment) => segment.line);
}
