import type { CallFares } from '../model/fares.js';
import { EARTH_RADIUS_METERS } from '../model/geography.js';
import type { Mode } from '../model/network/modes.js';
import type { Network } from '../model/network/network.js';
import type { ClassSettings, RunSettings } from '../model/runs/results.js';
import { type CostSettings, costSettings } from '../model/settings/cost.js';
import type { NetworkSettings } from '../model/settings/network.js';
import { Information } from '../strategy/codes.js';
import { type LinkValues, laidOut, ofBoardings } from '../strategy/link-values.js';
import type { Prices, ZoneWalks } from '../strategy/riders.js';
import { gather, shared } from '../strategy/shared-arrays.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { headwaysByLink } from './headways.js';
import { faresByLink, timeCostsOf } from './link-costs.js';
import { tastesOf } from './tastes-of.js';

export interface FaredNetwork extends Network {
  /** By name: those of each class that has any. */
  fares?: Record<string, CallFares>;
}

export function faresOfClass({ fares = {} }: FaredNetwork, name: string): CallFares | undefined {
  return Object.hasOwn(fares, name) ? fares[name] : undefined;
}

const INFORMATION: Record<CostSettings['information'], Information> = {
  none: Information.None,
  elapsed: Information.Elapsed,
  countdown: Information.Countdown,
};

/** By boarding: its frequency a minute, as riders feel it. */
function frequenciesOf(network: Network, graph: TransitGraph, { longHeadway }: CostSettings): Float64Array {
  const frequency = ofBoardings(graph, network.links.frequencyPerHour);
  const headways = longHeadway && ofBoardings(graph, headwaysByLink(network));
  for (let at = 0; at < frequency.length; at++) {
    frequency[at] /= 60;
    if (!longHeadway || !headways || headways[at] <= longHeadway.aboveMinutes) continue;
    const { aboveMinutes, slope } = longHeadway;
    frequency[at] *= headways[at] / (aboveMinutes + slope * (headways[at] - aboveMinutes));
  }
  return frequency;
}

function wholeCostsOf(
  { timedTransfers = [] }: Network,
  timeCosts: Float64Array,
  { transferWaitWeight }: CostSettings,
  fares: Required<LinkValues> | undefined,
  fareWeight: number,
): LinkValues {
  const withFares = (of: keyof LinkValues): Float64Array =>
    fares ? timeCosts.map((cost, link) => cost + fareWeight * fares[of][link]) : timeCosts.slice();
  const ofLink = withFares('ofLink');
  for (const { link, waitMinutes } of timedTransfers) ofLink[link] += transferWaitWeight * waitMinutes;
  return { ofLink, ofLaterBoarding: fares && withFares('ofLaterBoarding') };
}

/** Applies a class's weights to the stored times. Lines of other modes than `modes` can be neither boarded nor ridden. */
export function costsOf(
  network: Network,
  graph: TransitGraph,
  settings: CostSettings,
  modes: Mode[] | null,
  callFares?: CallFares,
): TransitCosts {
  const { headwayFraction, rideWeight, valueOfTimePerHour } = settings;
  const timeCosts = timeCostsOf(network, graph.callLine, settings);
  const fares = callFares && faresByLink(network, callFares);
  const fareWeight = fares && valueOfTimePerHour ? 60 / valueOfTimePerHour : 0;
  const costs = laidOut(graph, wholeCostsOf(network, timeCosts, settings, fares, fareWeight), Infinity);
  const frequency = frequenciesOf(network, graph, settings);
  const plainRide = gather(graph.linkMinutes, graph.rideLink);
  const isBarred = network.lines.map(({ mode }) => modes !== null && !modes.includes(mode));
  for (let call = 0; call < graph.callCount; call++) {
    plainRide[call] *= rideWeight;
    if (isBarred[graph.callLine[call]]) costs.ride[call] = Infinity;
  }
  for (let at = 0; at < frequency.length; at++)
    if (isBarred[graph.callLine[graph.boardings.member[at]]]) frequency[at] = 0;
  return {
    ...costs,
    rideWeight,
    walkWeight: settings.walkWeight,
    boardingPenalty: settings.boardingPenaltyMinutes,
    transferPenalty: settings.transferPenaltyMinutes,
    headwayFraction,
    firstWait: headwayFraction * settings.waitWeight,
    transferWait: headwayFraction * settings.transferWaitWeight,
    information: INFORMATION[settings.information],
    frequency,
    emptyRide: costs.ride,
    emptyFrequency: frequency,
    plainRide,
    isPlain: settings.lines.length + settings.stops.length + settings.spread + fareWeight === 0,
    tastes: settings.spread > 0 ? tastesOf(network, graph, timeCosts, settings) : undefined,
    fares: fares && laidOut(graph, fares),
    fareWeight,
  };
}

export function zoneWalksOf({ zoneWalks }: Network, settings: NetworkSettings, cost: CostSettings): ZoneWalks {
  return {
    minutesPerRadian: (EARTH_RADIUS_METERS * settings.detour * 60) / (1000 * settings.walkSpeedKmh),
    weight: cost.walkWeight,
    withinRadians: settings.walkOnlyMeters / EARTH_RADIUS_METERS,
    listed: settings.walkOnlyMeters > 0 ? shared(zoneWalks) : undefined,
  };
}

/** What a class pays on empty vehicles. */
export function pricesOfClass(
  network: FaredNetwork,
  graph: TransitGraph,
  run: Pick<RunSettings, 'network'>,
  riders: Omit<ClassSettings, 'demand'>,
): Prices {
  const fares = faresOfClass(network, riders.name);
  if (riders.fares?.length && !fares) throw new Error('The network was priced without its fares.');
  // A run of an earlier release lacks the newer settings.
  const settings = costSettings(riders.cost);
  return {
    costs: costsOf(network, graph, settings, riders.modes, fares),
    walks: zoneWalksOf(network, run.network, settings),
  };
}
