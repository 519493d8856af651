import { EditFault } from '../../model/edit-fault.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import { withoutTimedTransfers } from '../../model/network/timed-transfers.js';
import { NoticeLog } from '../../model/notices.js';
import type { HeadwayPlan, LosingOrigin } from '../../model/planning/headways.js';
import type { Supervision } from '../../model/progress.js';
import type { CostSettings } from '../../model/settings/cost.js';
import { counted } from '../../model/text/wording.js';
import { TIMED_TRANSFERS_DROPPED } from '../notices.js';
import { type FleetBounds, fleetBoundsOf, tooFewVehicles } from './bounds.js';
import { type Assessment, outcomeOf, type RouteOutcome } from './outcome.js';
import { describePlan } from './plan.js';
import { type ChosenLines, fleetRoutesOf, type HeadwaySettings, withVehicles } from './routes.js';
import { FleetShortage, shareFleets } from './share-fleets.js';
import { overloadedRoutes, Trials } from './trials.js';

/** Assigns the riders to networks that differ only in their frequencies and timed transfers. */
export interface Assessor {
  cost: CostSettings;
  /** About the links times the destinations that one assessment searches. */
  work: number;
  assess(network: Network): Promise<Assessment>;
  losers(before: Network, after: Network): Promise<LosingOrigin[]>;
}

/** The search is the more thorough the less a trial costs. That is counted and not timed, so results repeat. */
function patienceFor(work: number): number {
  return Math.max(6, Math.min(200, Math.round(1e8 / work)));
}

function shortageFault({ fleet, needed }: FleetShortage, { free, reserved }: FleetBounds): EditFault {
  if (typeof needed === 'number') return tooFewVehicles(reserved + fleet, reserved + needed, 'raise maxLoadFactor');
  const [full] = overloadedRoutes(needed);
  const [wanted, allowed] = [needed.outcome.needed, needed.vehicles].map((each) => counted(each[full], 'vehicle'));
  return new EditFault(
    `route ${free[full].routeName} needs ${wanted} for maxLoadFactor, and its bounds allow ${allowed}`,
    'Raise maxChange or maxLoadFactor, lower minHeadwayMinutes, or give the route larger `vehicles`.',
  );
}

/** Shares out each of an edit's fleets among the chosen routes. Throws an EditFault if one cannot meet the bounds. */
export async function findHeadways(
  lines: ChosenLines,
  settings: HeadwaySettings,
  assessor: Assessor,
  { signal, onProgress }: Supervision = {},
): Promise<HeadwayPlan> {
  const notices = new NoticeLog();
  const routes = fleetRoutesOf(lines, settings);
  const bounds = fleetBoundsOf(routes, settings, notices);
  const { free } = bounds;
  const network = withoutTimedTransfers(
    lines.network,
    free.flatMap((route) => route.lines),
  );
  const dropped = (lines.network.timedTransfers?.length ?? 0) - (network.timedTransfers?.length ?? 0);
  if (dropped > 0) notices.add(TIMED_TRANSFERS_DROPPED, undefined, dropped);

  const outcomeOn = async (on: Network, vehicles: number[]): Promise<RouteOutcome> => {
    signal?.throwIfAborted();
    onProgress?.({ step: 'Sharing out the fleet', done: trials.count, detail: `trial ${trials.count + 1}` });
    return outcomeOf(on, await assessor.assess(on), { free, vehicles }, { ...settings, cost: assessor.cost });
  };
  const today = free.map((route) => route.vehicles);
  const trials: Trials<RouteOutcome> = new Trials({
    ...bounds,
    today,
    isWhole: settings.wholeVehicles,
    patience: patienceFor(assessor.work),
    evaluate: (vehicles: number[]) => outcomeOn(withVehicles(network, free, vehicles), vehicles),
  });
  const before = dropped > 0 ? await outcomeOn(lines.network, today) : (await trials.of(today)).outcome;
  const shared = await shareFleets(trials, bounds.fleets).catch((error: unknown) => {
    throw error instanceof FleetShortage ? shortageFault(error, bounds) : error;
  });
  const losers = await assessor.losers(lines.network, withVehicles(network, free, shared[0].best.vehicles));
  const namesFeeds = new Set(network.lines.map(({ feed }) => feed)).size > 1;
  const vehiclesToday = sumOf(routes, (route) => route.vehicles);
  const plan = describePlan({ routes, bounds, before, vehiclesToday, shared, namesFeeds }, notices);
  return { ...plan, losers, trials: trials.count, notices: notices.list() };
}
