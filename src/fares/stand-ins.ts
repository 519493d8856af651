import type { FeedFares } from '../model/feeds/fare-tables.js';
import { greatCircleMeters } from '../model/geography.js';
import { sumOf } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';
import { FARES_NOT_EXPRESSED } from './notices.js';
import { callsOfLine } from './rides.js';
import { foremost, type Remark } from './tariffs/tariff.js';

/**
 * A feed's fares know nothing of the routes and stops that edits add, which would be free. So each takes the ids of a
 * stand-in: the nearest stop, or the route, of the same mode if any, that runs closest to it.
 */
export function withStandIns(network: Network, name: string, feed: FeedFares, remark: Remark): Network {
  const stopsOf = (line: number): number[] => callsOfLine(network, line).map((call) => network.calls.stop[call]);
  const ownLines = [...network.lines.keys()].filter((line) => network.lines[line].feed === name);
  const knownLines = ownLines.filter((line) => feed.networkOfRoute.has(network.lines[line].routeId));
  const knownStops = network.stops.filter((stop) => stop.feed === name && feed.stops.has(stop.id));
  const stops = network.stops.map((stop) => {
    if (stop.feed !== name || feed.stops.has(stop.id)) return stop;
    const [nearest = stop] = foremost(knownStops, (other) => -greatCircleMeters(stop, other));
    remark(FARES_NOT_EXPRESSED, 'new stops were given the fares of the nearest stop');
    return nearest;
  });
  const lines = network.lines.map((line, at) => {
    if (line.feed !== name || feed.networkOfRoute.has(line.routeId) || knownLines.length === 0) return line;
    // The same for both directions, so that they get one stand-in.
    const served = [
      ...new Set(ownLines.filter((other) => network.lines[other].routeId === line.routeId).flatMap(stopsOf)),
    ];
    const metersTo = (other: number): number => {
      const theirs = stopsOf(other).map((stop) => network.stops[stop]);
      return sumOf(served, (stop) => Math.min(...theirs.map((each) => greatCircleMeters(network.stops[stop], each))));
    };
    const alike = foremost(knownLines, (other) => Number(network.lines[other].mode === line.mode));
    const standIn = network.lines[foremost(alike, (other) => -metersTo(other))[0] ?? at];
    remark(FARES_NOT_EXPRESSED, `the new route ${line.routeName} was given the fares of route ${standIn.routeName}`);
    return { ...line, routeId: standIn.routeId, agencyId: standIn.agencyId };
  });
  return { ...network, stops, lines };
}
