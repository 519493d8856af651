import { groupBy, sumOf } from '../../model/grouping.js';
import type { EditOf } from '../../model/settings/edits.js';
import { dropSchedules, type Service, type ServiceLine } from '../service.js';
import { selectLines } from './select.js';
import { findStretch, segmentsOf, stopsOf } from './stretch.js';

/** Patterns add up only where they share the way, and a feed without direction_id has both ways in one group. */
function tripsOnBusiestSegment(lines: ServiceLine[]): number {
  const shared = [...groupBy(lines.flatMap(segmentsOf), stopsOf).values()];
  return Math.max(
    ...shared.map((segments) => sumOf(new Set(segments.map(({ line }) => line)), (line) => line.vehicleTrips)),
  );
}

export function setHeadway(service: Service, edit: EditOf<'setHeadway'>): ServiceLine[] {
  const lines = selectLines(service, edit);
  for (const group of groupBy(lines, (line) => [line.feed, line.routeId, line.directionId].join('\0')).values()) {
    const factor = service.periodMinutes / edit.minutes / tripsOnBusiestSegment(group);
    for (const line of group) line.vehicleTrips *= factor;
  }
  dropSchedules(lines);
  return lines;
}

export function scaleHeadway(service: Service, edit: EditOf<'scaleHeadway'>): ServiceLine[] {
  const lines = selectLines(service, edit);
  for (const line of lines) line.vehicleTrips /= edit.factor;
  dropSchedules(lines);
  return lines;
}

export function scaleSpeed(service: Service, edit: EditOf<'scaleSpeed'>): ServiceLine[] {
  const { from, to, factor } = edit;
  const lines = selectLines(service, edit);
  const segments =
    from && to
      ? [...findStretch(service, lines, { from, to, oneWay: false }).values()].flat()
      : lines.flatMap(segmentsOf);
  for (const { line, at } of segments) line.calls[at].rideMinutes /= factor;
  const changed = [...new Set(segments.map(({ line }) => line))];
  dropSchedules(changed);
  return changed;
}
