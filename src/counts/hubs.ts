import { type CountedFlows, type CountSite, type PlacedCount, valueAt } from '../model/counts.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy, sumOf } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';
import type { NoticeLog } from '../model/notices.js';
import { counted, formatNumber } from '../model/text/wording.js';
import { COUNTS_WHOLE_HUB } from './notices.js';

/** Without a station, the bays of a hub lie within this of each other. */
const HUB_METERS = 150;
/** Only the largest counts of each kind can be a hub's. */
const LARGEST = 20;

/** The stops at which a count stands. */
export function stopsOfSite({ calls }: Network, { flow, positions }: CountSite): number[] {
  const isByCall = flow === 'boardings' || flow === 'alightings' || flow === 'loads';
  return isByCall ? [...new Set(positions.map((call) => calls.stop[call]))] : positions;
}

/** Hints at a large count whose neighbouring platforms have none. With `flows`, only if all of them together fit it better. */
export function hintAtHubs(network: Network, counts: PlacedCount[], notices: NoticeLog, flows?: CountedFlows): void {
  const { stops, calls } = network;
  const atStops = counts.filter((count) => count.stop !== null && count.route === null && count.kind !== 'segment');
  for (const ofKind of groupBy(atStops, (count) => count.kind).values()) {
    const isCounted = new Set(ofKind.flatMap(({ observed, site }) => (observed > 0 ? stopsOfSite(network, site) : [])));
    const mean = sumOf(ofKind, (count) => count.observed) / ofKind.length;
    for (const { file, line, label, observed, site } of ofKind
      .toSorted((a, b) => b.observed - a.observed)
      .slice(0, LARGEST)) {
      const here = stops[stopsOfSite(network, site)[0]];
      const isSibling = (stop: number): boolean =>
        here.parentStation !== null &&
        stops[stop].parentStation === here.parentStation &&
        stops[stop].feed === here.feed;
      const near = [...stops.keys()].filter(
        (stop) =>
          isSibling(stop) || (stops[stop].feed === here.feed && greatCircleMeters(here, stops[stop]) < HUB_METERS),
      );
      const silent = near.filter((stop) => !isCounted.has(stop));
      const isHub = (silent.length > 1 || silent.some(isSibling)) && 2 * silent.length >= near.length;
      if (!isHub || observed === 0 || (!flows && observed < mean)) continue;
      if (flows) {
        const isByStop = flows[site.flow] !== flows.boardings && flows[site.flow] !== flows.alightings;
        const positions = isByStop
          ? silent
          : [...calls.stop.keys()].filter((call) => silent.includes(calls.stop[call]));
        const [own, others] = [valueAt(flows, site), valueAt(flows, { flow: site.flow, positions })];
        if (others === 0 || observed - own < others / 2) continue;
      }
      const ids = silent.map((stop) => stops[stop].id).join(', ');
      const text = `${label} has ${formatNumber(observed)}, and ${counted(silent.length, 'stop')} beside it none: ${ids}`;
      notices.add(COUNTS_WHOLE_HUB, { file, line, text });
    }
  }
}
