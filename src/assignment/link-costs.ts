import type { CallFares } from '../model/fares.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { CostSettings } from '../model/settings/cost.js';
import type { LinkValues } from '../strategy/link-values.js';
import { rulesByLine } from './line-rules.js';
import { findStation } from './stations.js';

/** By stop: the penalty of a transfer to it, which is the same all over its waiting place. */
function transferPenaltiesOf(network: Network, settings: CostSettings): Float64Array {
  const waitOf = (stop: number): number => network.waitOfStop?.[stop] ?? stop;
  const ofWait = new Float64Array(network.stops.length).fill(settings.transferPenaltyMinutes);
  for (const { stop: text, transferPenaltyMinutes } of settings.stops) {
    for (const stop of findStation(network, text) ?? []) ofWait[waitOf(stop)] = transferPenaltyMinutes;
  }
  return ofWait.map((_, stop) => ofWait[waitOf(stop)]);
}

/** By link: a class's weights on its minutes, and its penalty. Waits and fares are no part of it. */
export function timeCostsOf(network: Network, callLine: Int32Array, settings: CostSettings): Float64Array {
  const { stops, zones, lines, calls, timedTransfers = [] } = network;
  const { kind, head, minutes } = network.links;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const rules = rulesByLine(lines, settings.lines);
  const rideWeights = Float64Array.from(rules, (rule) => rule.rideWeight ?? settings.rideWeight);
  const boardings = Float64Array.from(rules, (rule) => rule.boardingPenaltyMinutes ?? settings.boardingPenaltyMinutes);
  const penalties = transferPenaltiesOf(network, settings);
  const { access, egress, transfer, board, ride, dwell, seated } = KIND;
  const cost = new Float64Array(kind.length);
  for (let link = 0; link < kind.length; link++) {
    const of = kind[link];
    const to = nodes.ownerOf(head[link]);
    if (of === transfer) cost[link] = settings.walkWeight * minutes[link] + penalties[to];
    else if (of === access || of === egress) cost[link] = settings.walkWeight * minutes[link];
    else if (of === ride || of === dwell || of === seated) cost[link] = rideWeights[callLine[to]] * minutes[link];
    else if (of === board) cost[link] = boardings[callLine[to]];
  }
  for (const { link } of timedTransfers) {
    cost[link] = settings.walkWeight * minutes[link] + penalties[calls.stop[nodes.ownerOf(head[link])]];
  }
  return cost;
}

export function faresByLink({ calls, links }: Network, { first, later, ride }: CallFares): Required<LinkValues> {
  const [ofLink, ofLaterBoarding] = [new Float64Array(links.kind.length), new Float64Array(links.kind.length)];
  for (let call = 0; call < calls.stop.length; call++) {
    if (calls.rideLink[call] >= 0) ofLink[calls.rideLink[call]] = ride[call];
    if (calls.boardLink[call] < 0) continue;
    ofLink[calls.boardLink[call]] = first[call];
    ofLaterBoarding[calls.boardLink[call]] = later[call];
  }
  return { ofLink, ofLaterBoarding };
}
