import { EARTH_RADIUS_METERS, RADIANS_PER_DEGREE } from '../model/geography.js';
import type { Mode } from '../model/network/modes.js';
import { LINK_KINDS, type LinkKind, type Network } from '../model/network/network.js';
import type { CostSettings } from '../model/settings/cost.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { StraightWalks } from '../strategy/origins.js';
import { sharedFloats } from '../strategy/shared-arrays.js';
import { type TransitCosts, transitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { combinedHeadways } from './headways.js';

/** By link: its generalised cost, and its frequency a minute as riders feel it (Infinity for no wait). */
export interface LinkPrices {
  cost: Float64Array;
  frequency: Float64Array;
}

/** Applies a class's weights to the stored times. Lines of other modes than `modes` can be neither boarded nor ridden. */
export function priceLinks(network: Network, settings: CostSettings, modes: Mode[] | null): LinkPrices {
  const { links, lines, calls } = network;
  const { rideWeight, walkWeight, longHeadway } = settings;
  const weightAndPenalty: Record<LinkKind, [number, number]> = {
    access: [walkWeight, 0],
    board: [0, settings.boardingPenaltyMinutes],
    ride: [rideWeight, 0],
    dwell: [rideWeight, 0],
    alight: [0, 0],
    transfer: [walkWeight, settings.transferPenaltyMinutes],
    egress: [walkWeight, 0],
    seated: [rideWeight, 0],
    link: [1, 0],
  };
  const rates = LINK_KINDS.map((kind) => weightAndPenalty[kind]);
  const cost = links.minutes.map((minutes, link) => rates[links.kind[link]][0] * minutes + rates[links.kind[link]][1]);
  const frequency = links.frequencyPerHour.map((perHour) => perHour / 60);
  if (longHeadway) {
    const { aboveMinutes, slope } = longHeadway;
    for (const [link, headway] of combinedHeadways(network)) {
      if (headway > aboveMinutes) frequency[link] *= headway / (aboveMinutes + slope * (headway - aboveMinutes));
    }
  }
  lines.forEach(({ mode }, line) => {
    if (!modes || modes.includes(mode)) return;
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1] - 1; call++) {
      cost[calls.rideLink[call]] = Infinity;
      if (calls.boardLink[call] >= 0) frequency[calls.boardLink[call]] = 0;
    }
  });
  return { cost, frequency };
}

export function costsOf(
  network: Network,
  graph: TransitGraph,
  settings: CostSettings,
  modes: Mode[] | null,
): TransitCosts {
  const { cost, frequency } = priceLinks(network, settings, modes);
  const { headwayFraction, rideWeight } = settings;
  return transitCosts(graph, cost, frequency, {
    headwayFraction,
    firstWait: headwayFraction * settings.waitWeight,
    transferWait: headwayFraction * settings.transferWaitWeight,
    boardingPenalty: settings.boardingPenaltyMinutes,
    rideWeight,
  });
}

export function straightWalksOf({ zones }: Network, settings: NetworkSettings, cost: CostSettings): StraightWalks {
  const position = sharedFloats(3 * zones.length);
  zones.forEach((zone, at) => {
    const [lat, lon] = [zone.lat, zone.lon].map((degrees) => (degrees ?? Number.NaN) * RADIANS_PER_DEGREE);
    position.set([Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)], 3 * at);
  });
  return {
    position,
    minutesPerRadian: (EARTH_RADIUS_METERS * settings.detour * 60) / (1000 * settings.walkSpeedKmh),
    weight: cost.walkWeight,
    withinRadians: settings.walkOnlyMeters / EARTH_RADIUS_METERS,
  };
}
