import { sumOf } from '../../model/grouping.js';
import { formatNumber } from '../../model/text/wording.js';
import type { ServiceLine } from '../service.js';
import type { Surroundings } from '../walks/surroundings.js';
import { type Connection, ConnectionFinder, SHORTEST_HEADWAY_MINUTES } from './connections.js';
import { Interchanges, type Layout } from './interchanges.js';
import { NO_TIMED_TRANSFERS, TIMED_TRANSFERS_OFF } from './notices.js';
import { thinnerOf } from './thinning.js';

/** Of the vehicle trips. Where fewer belong to infrequent lines, the option moves mean journeys by a percent or two. */
const MANY_INFREQUENT = 1 / 3;
const LINES_SAMPLED = 12;
const EXAMPLES_WANTED = 3;
const WORTH_SAVING_MINUTES = 5;

function findAll(finder: ConnectionFinder, { budget, notices }: Surroundings): Connection[] {
  const thin = thinnerOf(finder.interchanges);
  const found = finder.interchanges.layout.lines.flatMap((_, line) => {
    const connections = thin(finder.departuresOf(line).flatMap((departure) => finder.to(departure)));
    budget.reserveTimed(connections.length);
    return connections;
  });
  if (found.length === 0) notices.add(NO_TIMED_TRANSFERS);
  return found;
}

/** A connection to a line, from another route, that saves much of the wait. */
function exampleFor(line: number, finder: ConnectionFinder, { stops }: Surroundings): string | undefined {
  const { layout, lineOfCall } = finder.interchanges;
  const routeAt = (call: number): string => layout.lines[lineOfCall[call]].routeId;
  for (const departure of finder.departuresOf(line)) {
    const headway = finder.headwayAt(departure);
    const longest = Math.min(headway / 4, headway / 2 - WORTH_SAVING_MINUTES);
    const good = finder
      .to(departure)
      .find((each) => each.waitMinutes <= longest && routeAt(each.from) !== routeAt(each.to));
    if (!good) continue;
    const wait = `${formatNumber(good.timetableWaitMinutes, 1)} min, at a headway of ${formatNumber(headway)}`;
    return `route ${routeAt(good.from)} to ${routeAt(good.to)} at stop ${stops.list[layout.calls.stop[departure]].id}: ${wait}`;
  }
  return undefined;
}

/** Looks at a few lines only, since every network pays for it. */
function pointToOption(layout: Layout, periodMinutes: number, around: Surroundings): void {
  const { lines } = layout;
  const isInfrequent = ({ schedule, vehicleTrips }: ServiceLine): boolean =>
    schedule !== undefined && periodMinutes / vehicleTrips >= SHORTEST_HEADWAY_MINUTES;
  const infrequent = [...lines.keys()].filter((line) => isInfrequent(lines[line]));
  const share = sumOf(infrequent, (line) => lines[line].vehicleTrips) / sumOf(lines, (line) => line.vehicleTrips);
  if (!(share >= MANY_INFREQUENT)) return;
  const finder = new ConnectionFinder(new Interchanges(layout), periodMinutes);
  const stride = Math.ceil(infrequent.length / LINES_SAMPLED);
  for (let at = 0, examples = 0; at < infrequent.length && examples < EXAMPLES_WANTED; at += stride) {
    const text = exampleFor(infrequent[at], finder, around);
    if (text === undefined) continue;
    around.notices.add(TIMED_TRANSFERS_OFF, { file: lines[infrequent[at]].feed, text });
    examples++;
  }
}

/** The connections that the timetable holds. With `timedTransfers` off, a notice says if there are any that matter. */
export function findConnections(layout: Layout, periodMinutes: number, around: Surroundings): Connection[] | undefined {
  if (around.settings.timedTransfers)
    return findAll(new ConnectionFinder(new Interchanges(layout), periodMinutes), around);
  pointToOption(layout, periodMinutes, around);
  return undefined;
}
