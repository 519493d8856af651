import { whyUnassigned } from '../../assignment/unassigned.js';
import type { WhyNot } from '../../model/explain/explanation.js';
import { greatCircleMeters } from '../../model/geography.js';
import type { NetworkZone, Stop } from '../../model/network/network.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import type { Search } from '../../strategy/search.js';
import type { PricedNetwork } from './priced-network.js';
import { namedPlace } from './transit-terms.js';

function nearest({ lat, lon }: NetworkZone, stops: Stop[]): string {
  if (lat === null || lon === null || stops.length === 0) return '';
  const meters = (stop: Stop): number => greatCircleMeters({ lat, lon }, stop);
  const stop = stops.reduce((best, each) => (meters(each) < meters(best) ? each : best));
  return ` The nearest is ${namedPlace(stop).name}, ${formatNumber(meters(stop))} m away.`;
}

function unconnected(zone: NetworkZone, stops: Stop[]): string {
  const { name } = namedPlace(zone);
  return zone.stopId === null
    ? `No served stop is within reach of ${name}.${nearest(zone, stops)} See network.accessRadiusMeters.`
    : `${name} is not a served stop on this date and in this period.${nearest(zone, stops)}`;
}

/** Says why a pair of zones does not travel. `search` is solved for the destination. */
export function whyNot({ network, graph }: PricedNetwork, search: Search, origin: number, destination: number): WhyNot {
  if (origin === destination) {
    return { reason: 'intrazonal', why: 'The origin is the destination. Such trips are counted and not loaded.' };
  }
  const [from, to] = [network.zones[origin], network.zones[destination]];
  const reason = whyUnassigned(graph, origin, destination);
  if (reason === 'origin_not_connected') return { reason, why: unconnected(from, network.stops) };
  if (reason === 'destination_not_connected') return { reason, why: unconnected(to, network.stops) };
  const leadingOn = graph.boardings.member.filter((call) => search.leadsOn(graph.callWait[call]));
  const starts = [...new Set(Array.from(leadingOn, (call) => network.stops[graph.callStop[call]]))];
  const [fromName, toName] = [namedPlace(from).name, namedPlace(to).name];
  const cause =
    starts.length === 0
      ? `No line that these riders may use sets down within reach of ${toName}.`
      : `Lines lead to ${toName} from ${counted(starts.length, 'stop')}, none within reach of ${fromName}.${nearest(from, starts)}`;
  return {
    reason: 'no_path',
    why: `${cause} Check the period, the lines' directions, and the radii under network.`,
  };
}
