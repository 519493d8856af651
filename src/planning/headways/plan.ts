import type { NoticeLog } from '../../model/notices.js';
import type { FleetPoint, HeadwayPlan, RouteHeadway } from '../../model/planning/headways.js';
import type { RouteResult } from '../../model/runs/results.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { FLEET_NOT_USED, HEADWAYS_LENGTHENED } from '../notices.js';
import type { FleetBounds } from './bounds.js';
import type { RouteOutcome } from './outcome.js';
import { editsFor, type FleetRoute, keyOfRoute } from './routes.js';
import type { SharedFleet } from './share-fleets.js';
import { total } from './shares.js';

export interface Findings {
  routes: FleetRoute[];
  bounds: FleetBounds;
  before: RouteOutcome;
  vehiclesToday: number;
  /** The first is the one that is run. */
  shared: SharedFleet<RouteOutcome>[];
  namesFeeds: boolean;
}

/** Less than this, in vehicles or as a share of them, is rounding. */
const NOTICEABLE = 1e-6;

function pointOf(vehicles: number, vehiclesUsed: number, { totals }: RouteOutcome): FleetPoint {
  const travelMinutes = totals.rideMinutes + totals.waitMinutes + totals.walkMinutes;
  return { vehicles, vehiclesUsed, costMinutes: totals.costMinutes, travelMinutes };
}

function rowOf(route: FleetRoute, { bounds, before, shared: [{ best }] }: Findings): RouteHeadway {
  const { feed, routeId, routeName, vehicles: vehiclesBefore } = route;
  const at = bounds.free.indexOf(route);
  const vehiclesAfter = best.vehicles[at] ?? vehiclesBefore;
  const isAt = (bound: number[]): boolean => Math.abs(vehiclesAfter - bound[at]) < NOTICEABLE;
  const [old, now] = [before, best.outcome].map(({ routes }) => routes.get(keyOfRoute(route)) as RouteResult);
  const headway = Math.min(...route.headways.values());
  return {
    feed,
    routeId,
    routeName,
    heldBy: (route.isFixed && 'fixed') || (isAt(bounds.least) && 'fewest') || (isAt(bounds.most) && 'most') || null,
    headwayMinutesBefore: headway,
    headwayMinutesAfter: route.isFixed ? headway : (headway * vehiclesBefore) / vehiclesAfter,
    vehiclesBefore,
    vehiclesAfter,
    boardingsBefore: old.boardings,
    boardingsAfter: now.boardings,
    maxLoadFactorBefore: old.maxLoadFactor,
    maxLoadFactorAfter: now.maxLoadFactor,
  };
}

function noteLosers(rows: RouteHeadway[], notices: NoticeLog): void {
  const lossOf = (row: RouteHeadway): number =>
    row.boardingsBefore * (row.headwayMinutesAfter - row.headwayMinutesBefore);
  const losing = rows.filter((row) => row.vehiclesAfter < row.vehiclesBefore * (1 - NOTICEABLE));
  for (const row of losing.sort((a, b) => lossOf(b) - lossOf(a))) {
    const [from, to] = [row.headwayMinutesBefore, row.headwayMinutesAfter].map((minutes) => formatNumber(minutes, 1));
    const text = `route ${row.routeName}, with ${counted(row.boardingsBefore, 'boarding')}: from ${from} to ${to} min`;
    notices.add(HEADWAYS_LENGTHENED, { text });
  }
}

export function describePlan(
  findings: Findings,
  notices: NoticeLog,
): Omit<HeadwayPlan, 'losers' | 'trials' | 'notices'> {
  const { routes, bounds, before, vehiclesToday, shared, namesFeeds } = findings;
  const { reserved, free } = bounds;
  const points = shared.map(({ fleet, best }) =>
    pointOf(reserved + fleet, reserved + total(best.vehicles), best.outcome),
  );
  const curve = [...new Map(points.map((point) => [point.vehicles, point])).values()];
  for (const { vehicles, vehiclesUsed } of curve) {
    if (vehicles - vehiclesUsed < NOTICEABLE) continue;
    notices.add(FLEET_NOT_USED, {
      text: `${formatNumber(vehiclesUsed, 2)} of ${counted(vehicles, 'vehicle')} are used`,
    });
  }
  const rows = routes.map((route) => rowOf(route, findings));
  noteLosers(rows, notices);
  const changeOf = (row: RouteHeadway): number => Math.abs(row.vehiclesAfter - row.vehiclesBefore);
  const [{ first, best }] = shared;
  return {
    before: pointOf(vehiclesToday, vehiclesToday, before),
    after: points[0],
    firstCostMinutes: first.outcome.cost,
    routes: rows.sort((a, b) => changeOf(b) - changeOf(a)),
    curve: curve.sort((a, b) => a.vehicles - b.vehicles),
    edits: free.flatMap((route, at) => editsFor(route, best.vehicles[at], namesFeeds)),
  };
}
