import { greatCircleMeters } from '../../model/geography.js';
import { sumOf } from '../../model/grouping.js';
import { type Calls, emptyCalls, KIND, type Line } from '../../model/network/network.js';
import type { NodeNumbers } from '../../model/network/node-numbers.js';
import type { Service, ServiceLine } from '../service.js';
import type { ServedStops } from '../walks/served-stops.js';
import type { LinkList } from './link-list.js';

/** The lines' calls with their stops, and no links yet. */
export function numberCalls(lines: ServiceLine[], stops: ServedStops): Calls {
  const calls = emptyCalls(
    lines.length,
    sumOf(lines, (line) => line.calls.length),
  );
  let call = 0;
  lines.forEach((line, at) => {
    for (const { stop } of line.calls) calls.stop[call++] = stops.numberOf(stop);
    calls.firstOfLine[at + 1] = call;
  });
  return calls;
}

/** At most: a call has up to four, and a line's last has its seated links. */
export function lineLinkCount(lines: ServiceLine[]): number {
  return sumOf(lines, (line) => 4 * line.calls.length + (line.continuations?.length ?? 0));
}

/** Adds the links on board and those that board and alight, and notes them in `calls`. */
export function addLineLinks(
  service: Service,
  calls: Calls,
  waitOfStop: Int32Array,
  nodes: NodeNumbers,
  links: LinkList,
): Line[] {
  const firstCalls = new Map(service.lines.map((line, at) => [line, calls.firstOfLine[at]]));
  return service.lines.map(({ calls: ofLine, continuations = [], schedule, ...description }, line) => {
    const perHour = (60 * description.vehicleTrips) / service.periodMinutes;
    const total = { minutes: 0, km: 0 };
    ofLine.forEach(({ stop: place, canBoard, canAlight, dwellMinutes, rideMinutes }, at) => {
      const call = calls.firstOfLine[line] + at;
      const stop = calls.stop[call];
      const arrive = nodes.arrive(call);
      const depart = nodes.depart(call);
      if (canAlight && at > 0) calls.alightLink[call] = links.add(KIND.alight, arrive, nodes.exit(stop), 0, 0);
      if (at === ofLine.length - 1) return;
      if (at > 0) calls.dwellLink[call] = links.add(KIND.dwell, arrive, depart, dwellMinutes, 0);
      if (canBoard) calls.boardLink[call] = links.add(KIND.board, nodes.wait(waitOfStop[stop]), depart, 0, 0, perHour);
      const km = greatCircleMeters(place, ofLine[at + 1].stop) / 1000;
      calls.rideLink[call] = links.add(KIND.ride, depart, nodes.arrive(call + 1), rideMinutes, km);
      total.minutes += rideMinutes + (at > 0 ? dwellMinutes : 0);
      total.km += km;
    });
    const end = nodes.arrive(calls.firstOfLine[line + 1] - 1);
    for (const { line: next, layoverMinutes } of continuations) {
      const onward = firstCalls.get(next);
      if (onward !== undefined) links.add(KIND.seated, end, nodes.depart(onward), layoverMinutes, 0);
    }
    return { ...description, ...total, headwayMinutes: service.periodMinutes / description.vehicleTrips };
  });
}
