import { groupBy, sumOf } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';
import type {
  LineResult,
  LinkLoads,
  Results,
  RouteResult,
  StopResult,
  Totals,
  Vehicle,
} from '../model/runs/results.js';

function at(values: Float64Array, link: number): number {
  return link < 0 ? 0 : values[link];
}

function callsOf({ calls }: Network, line: number): number[] {
  const first = calls.firstOfLine[line];
  return Array.from({ length: calls.firstOfLine[line + 1] - first }, (_, position) => first + position);
}

function lineResult(network: Network, loads: LinkLoads, line: number, vehicle: Vehicle): LineResult {
  const { boardLink, rideLink, dwellLink } = network.calls;
  const { minutes, km } = network.links;
  const calls = callsOf(network, line);
  const sum = (links: Int32Array, values: Float64Array, times?: Float64Array): number =>
    sumOf(calls, (call) => at(values, links[call]) * (times ? at(times, links[call]) : 1));
  return {
    ...vehicle,
    boardings: sum(boardLink, loads.volume),
    passengerKm: sum(rideLink, loads.volume, km),
    passengerMinutes: sum(rideLink, loads.volume, minutes) + sum(dwellLink, loads.volume, minutes),
    maxVolume: calls.reduce((most, call) => Math.max(most, at(loads.volume, rideLink[call])), 0),
    exposureMinutes: sum(boardLink, loads.exposureMinutes),
  };
}

/** A route's peak is over pairs of stops, with its lines added up where they share one. */
function routeResult(network: Network, loads: LinkLoads, results: LineResult[], ofRoute: number[]): RouteResult {
  const { lines, calls } = network;
  const stretches = new Map<number, { volume: number; capacity: number }>();
  for (const line of ofRoute) {
    for (const call of callsOf(network, line).slice(0, -1)) {
      const pair = calls.stop[call] * network.stops.length + calls.stop[call + 1];
      const stretch = stretches.get(pair) ?? { volume: 0, capacity: 0 };
      stretch.volume += loads.volume[calls.rideLink[call]];
      stretch.capacity += lines[line].vehicleTrips * results[line].places;
      stretches.set(pair, stretch);
    }
  }
  const sum = (name: keyof LineResult): number => sumOf(ofRoute, (line) => results[line][name]);
  const { feed, routeId, routeName, mode } = lines[ofRoute[0]];
  return {
    feed,
    routeId,
    routeName,
    mode,
    vehicleTrips: sumOf(ofRoute, (line) => lines[line].vehicleTrips),
    vehicleHours: sumOf(ofRoute, (line) => (lines[line].vehicleTrips * lines[line].minutes) / 60),
    boardings: sum('boardings'),
    passengerKm: sum('passengerKm'),
    passengerMinutes: sum('passengerMinutes'),
    maxVolume: [...stretches.values()].reduce((most, { volume }) => Math.max(most, volume), 0),
    maxLoadFactor: [...stretches.values()].reduce((most, { volume, capacity }) => Math.max(most, volume / capacity), 0),
    exposureMinutes: sum('exposureMinutes'),
  };
}

function stopResults({ stops, calls }: Network, loads: LinkLoads): StopResult[] {
  const results = stops.map(() => ({ boardings: 0, alightings: 0, transferBoardings: 0, exposureMinutes: 0 }));
  calls.stop.forEach((stop, call) => {
    results[stop].boardings += at(loads.volume, calls.boardLink[call]);
    results[stop].alightings += at(loads.volume, calls.alightLink[call]);
    results[stop].transferBoardings += at(loads.transferVolume, calls.boardLink[call]);
    results[stop].exposureMinutes += at(loads.exposureMinutes, calls.boardLink[call]);
  });
  return results;
}

/** Sums link loads by line, route and stop. */
export function rollUp(network: Network, vehicles: Vehicle[], links: LinkLoads, totals: Totals): Results {
  const lines = vehicles.map((vehicle, line) => lineResult(network, links, line, vehicle));
  const byRoute = groupBy(lines.keys(), (line) => `${network.lines[line].feed}\0${network.lines[line].routeId}`);
  const routes = [...byRoute.values()].map((ofRoute) => routeResult(network, links, lines, ofRoute));
  return { totals, links, lines, routes, stops: stopResults(network, links) };
}
