import { EditFault } from '../../model/edit-fault.js';
import { sumOf } from '../../model/grouping.js';
import type { NoticeLog } from '../../model/notices.js';
import { HEADWAY_RANGE } from '../../model/settings/edits.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { HEADWAY_BOUNDS_CONFLICT } from '../notices.js';
import type { FleetRoute, HeadwaySettings } from './routes.js';
import { type Bounds, total } from './shares.js';
import { roundDown, roundUp } from './trials.js';

/** The fleets to be shared among the routes that are not fixed, and those routes' bounds. */
export interface FleetBounds extends Bounds {
  free: FleetRoute[];
  fleets: number[];
  /** The vehicles of the fixed routes, which `fleets` leaves out. */
  reserved: number;
}

/** Where bounds conflict, whole vehicles come first, then the shortest headway, the longest, and maxChange. */
function boundsOf(route: FleetRoute, settings: HeadwaySettings, notices: NoticeLog): [number, number] {
  const { maxChange, minHeadwayMinutes = HEADWAY_RANGE[0], maxHeadwayMinutes = HEADWAY_RANGE[1] } = settings;
  const { vehicles, headways } = route;
  const gaveWay = new Set<string>();
  const within = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
  const ceiling = (vehicles * Math.min(...headways.values())) / minHeadwayMinutes;
  const floor = (vehicles * Math.max(...headways.values())) / maxHeadwayMinutes;
  if (floor > ceiling * (1 + 1e-9)) gaveWay.add('maxHeadwayMinutes');
  let [least, most] = [vehicles / maxChange, vehicles * maxChange].map((each) =>
    within(each, Math.min(floor, ceiling), ceiling),
  );
  if (least > vehicles * maxChange * (1 + 1e-9) || most < (vehicles / maxChange) * (1 - 1e-9)) gaveWay.add('maxChange');
  if (settings.wholeVehicles) {
    const [low, high] = [roundUp(least), roundDown(most)];
    // No whole number lies between the bounds.
    const whole = low > ceiling && high > 0 ? high : low;
    if (low > high) gaveWay.add(`its bounds of ${formatNumber(least, 2)} to ${counted(most, 'vehicle')}`);
    [least, most] = low > high ? [whole, whole] : [low, high];
  }
  if (gaveWay.size > 0) {
    const text = `route ${route.routeName} gets ${counted(least, 'vehicle')}, against ${[...gaveWay].join(' and ')}`;
    notices.add(HEADWAY_BOUNDS_CONFLICT, { text });
  }
  return [least, most];
}

export function tooFewVehicles(fleet: number, needed: number, loosen: string): EditFault {
  const enough = roundUp(100 * needed) / 100;
  const cause = `a fleet of ${formatNumber(fleet, 2)} is too small for the bounds, which need ${enough} vehicles`;
  return new EditFault(cause, `Give at least ${enough} vehicles, or ${loosen}.`);
}

/** Throws an EditFault if a fleet is too small for the bounds on headways. */
export function fleetBoundsOf(routes: FleetRoute[], settings: HeadwaySettings, notices: NoticeLog): FleetBounds {
  const { wholeVehicles: isWhole, vehicles, extraVehicles = 0 } = settings;
  const free = routes.filter((route) => !route.isFixed);
  if (free.length === 0) throw new EditFault('all its routes are fixed', 'Choose more routes, or fix fewer.');
  const reserved = sumOf(routes, (route) => (route.isFixed ? (isWhole ? roundUp : Number)(route.vehicles) : 0));
  const today = sumOf(free, (route) => route.vehicles);
  const asked = vehicles
    ? [vehicles].flat().map((fleet) => fleet - reserved)
    : [extraVehicles].flat().map((extra) => today + extra);
  const fleets = isWhole ? asked.map(roundDown) : asked;
  const bounds = free.map((route) => boundsOf(route, settings, notices));
  const [least, most] = [0, 1].map((side) => bounds.map((both) => both[side]));
  const smallest = Math.min(...fleets);
  if (smallest < total(least) * (1 - 1e-9)) {
    const loosen = [
      'raise maxChange',
      settings.maxHeadwayMinutes && 'raise maxHeadwayMinutes',
      reserved > 0 && 'fix fewer routes',
      isWhole && 'leave out wholeVehicles',
    ];
    throw tooFewVehicles(reserved + smallest, reserved + total(least), loosen.filter(Boolean).join(', or '));
  }
  return { free, fleets, reserved, least, most };
}
