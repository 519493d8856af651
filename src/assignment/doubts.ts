import { groupBy } from '../model/grouping.js';
import type { Line, Network } from '../model/network/network.js';
import { EXAMPLES_KEPT, type NoticeLog } from '../model/notices.js';
import type { Results, RunSettings, Totals } from '../model/runs/results.js';
import { counted, formatNumber, formatPercent } from '../model/text/wording.js';
import { headwaysByLink } from './headways.js';
import {
  LARGE_UNASSIGNED_SHARE,
  LONG_HEADWAYS,
  OVER_CAPACITY,
  TRIPS_UNASSIGNED,
  WALKING_COSTS_LESS,
} from './notices.js';

const LARGE_SHARE = 0.05;
const LONG_HEADWAY_MINUTES = 30;
const MANY_BOARDINGS_SHARE = 0.1;
/** An equilibrium that fills a vehicle exactly may overshoot by rounding. */
const FULL = 1 + 1e-6;

export function doubtUnassigned({ tripsUnassigned, tripsTotal }: Totals, notices: NoticeLog): void {
  if (tripsUnassigned === 0) return;
  const share = tripsUnassigned / tripsTotal;
  const text = `${counted(tripsUnassigned, 'trip')}, or ${formatPercent(share)}`;
  notices.add(TRIPS_UNASSIGNED, { text }, tripsUnassigned);
  if (share > LARGE_SHARE) notices.add(LARGE_UNASSIGNED_SHARE, { text }, tripsUnassigned);
}

function doubtHeadways(network: Network, { links, totals }: Results, notices: NoticeLog): void {
  let boardings = 0;
  const headways = headwaysByLink(network);
  for (const link of network.calls.boardLink) {
    if (link >= 0 && headways[link] > LONG_HEADWAY_MINUTES + 1e-9) boardings += links.volume[link];
  }
  if (boardings <= MANY_BOARDINGS_SHARE * totals.boardings) return;
  notices.add(LONG_HEADWAYS, { text: `${formatPercent(boardings / totals.boardings)} of the boardings` }, boardings);
}

interface FullSegment {
  line: Line;
  /** The line's position. */
  at: number;
  call: number;
  volume: number;
  capacity: number;
}

/** Those with the most riders left over come first. */
function fullSegments({ lines, calls }: Network, results: Results): FullSegment[] {
  const full: FullSegment[] = [];
  for (const [at, line] of lines.entries()) {
    const capacity = line.vehicleTrips * results.lines[at].places;
    for (let call = calls.firstOfLine[at]; call < calls.firstOfLine[at + 1] - 1; call++) {
      const volume = results.links.volume[calls.rideLink[call]];
      if (volume > FULL * capacity) full.push({ line, at, call, volume, capacity });
    }
  }
  return full.sort((a, b) => b.volume - b.capacity - (a.volume - a.capacity));
}

function doubtCapacity(network: Network, results: Results, notices: NoticeLog): void {
  const { lines, calls, stops } = network;
  const full = fullSegments(network, results);
  const nameAt = (call: number): string => stops[calls.stop[call]].name ?? stops[calls.stop[call]].id;
  const byRoute = groupBy(lines, ({ feed, routeId }) => `${feed}\0${routeId}`);
  const linesOfRoute = ({ feed, routeId }: Line): number => byRoute.get(`${feed}\0${routeId}`)?.length ?? 0;
  const describe = ({ vehicleTrips }: Line, at: number): string =>
    `the ${counted(vehicleTrips, 'trip')} from ${nameAt(calls.firstOfLine[at])} to ${nameAt(calls.firstOfLine[at + 1] - 1)}`;
  for (const { line, at, call, volume, capacity } of full.slice(0, EXAMPLES_KEPT)) {
    const load = `${counted(volume, 'rider')} for ${formatNumber(capacity)} places`;
    const which = linesOfRoute(line) > 1 ? ` on one of its ${linesOfRoute(line)} lines, ${describe(line, at)}` : '';
    const text = `route ${line.routeName}, ${nameAt(call)} to ${nameAt(call + 1)}: ${load}${which}`;
    notices.add(OVER_CAPACITY, { text });
  }
  if (full.length > EXAMPLES_KEPT) notices.add(OVER_CAPACITY, undefined, full.length - EXAMPLES_KEPT);
}

/** Notes what in a run's results would quietly spoil a forecast. */
export function doubtResults(
  network: Network,
  results: Results,
  settings: RunSettings,
  tripsBetterOnFoot: number,
  notices: NoticeLog,
): void {
  doubtUnassigned(results.totals, notices);
  if (tripsBetterOnFoot > 0 && settings.network.walkOnlyMeters === 0) {
    const text = `${counted(tripsBetterOnFoot, 'trip')}, or ${formatPercent(tripsBetterOnFoot / results.totals.tripsAssigned)}`;
    notices.add(WALKING_COSTS_LESS, { text }, tripsBetterOnFoot);
  }
  if (settings.classes.some(({ cost }) => !cost.longHeadway)) doubtHeadways(network, results, notices);
  doubtCapacity(network, results, notices);
}
