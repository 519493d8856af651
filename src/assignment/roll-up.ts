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
import { type CallLoads, callLoadsOf, ofCalls } from './call-loads.js';

/** By call, but for the revenue. */
interface Loads extends CallLoads {
  ride: Float64Array;
  dwell: Float64Array;
  exposure: Float64Array;
  revenueByLine: Float64Array | undefined;
}

function lineResult(network: Network, loads: Loads, line: number, vehicle: Vehicle): LineResult {
  const { calls, links } = network;
  const { ride, dwell } = loads;
  let [boardings, passengerKm, passengerMinutes, maxVolume, exposureMinutes] = [0, 0, 0, 0, 0];
  for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1] - 1; call++) {
    boardings += loads.boardings[call];
    passengerKm += ride[call] * links.km[calls.rideLink[call]];
    passengerMinutes += ride[call] * links.minutes[calls.rideLink[call]];
    if (calls.dwellLink[call] >= 0) passengerMinutes += dwell[call] * links.minutes[calls.dwellLink[call]];
    maxVolume = Math.max(maxVolume, ride[call]);
    exposureMinutes += loads.exposure[call];
  }
  const revenue = loads.revenueByLine?.[line] ?? null;
  return { boardings, passengerKm, passengerMinutes, maxVolume, exposureMinutes, revenue, ...vehicle };
}

/** A route's peak is over pairs of stops, with its lines added up where they share one. */
function routeResult(network: Network, loads: Loads, results: LineResult[], ofRoute: number[]): RouteResult {
  const { lines, calls } = network;
  const stretches = new Map<number, { volume: number; capacity: number }>();
  for (const line of ofRoute) {
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1] - 1; call++) {
      const pair = calls.stop[call] * network.stops.length + calls.stop[call + 1];
      const stretch = stretches.get(pair) ?? { volume: 0, capacity: 0 };
      stretch.volume += loads.ride[call];
      stretch.capacity += lines[line].vehicleTrips * results[line].places;
      stretches.set(pair, stretch);
    }
  }
  const sum = (name: keyof LineResult): number => sumOf(ofRoute, (line) => results[line][name] ?? 0);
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
    revenue: loads.revenueByLine ? sum('revenue') : null,
  };
}

function stopResults({ stops, calls }: Network, loads: Loads): StopResult[] {
  const byStop = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(stops.length);
    for (let call = 0; call < values.length; call++) sums[calls.stop[call]] += values[call];
    return sums;
  };
  const [on, off, changing, exposure] = [
    loads.boardings,
    loads.alightings,
    loads.transferBoardings,
    loads.exposure,
  ].map(byStop);
  return stops.map((_, stop) => ({
    boardings: on[stop],
    alightings: off[stop],
    transferBoardings: changing[stop],
    exposureMinutes: exposure[stop],
  }));
}

/** Sums link loads by line, route and stop. */
export function rollUp(
  network: Network,
  vehicles: Vehicle[],
  links: LinkLoads,
  totals: Totals,
  revenueByLine?: Float64Array,
): Results {
  const loads = {
    revenueByLine,
    ...callLoadsOf(network, links),
    ride: ofCalls(links.volume, network.calls.rideLink),
    dwell: ofCalls(links.volume, network.calls.dwellLink),
    exposure: ofCalls(links.exposureMinutes, network.calls.boardLink),
  };
  const lines = vehicles.map((vehicle, line) => lineResult(network, loads, line, vehicle));
  const byRoute = groupBy(lines.keys(), (line) => `${network.lines[line].feed}\0${network.lines[line].routeId}`);
  const routes = [...byRoute.values()].map((ofRoute) => routeResult(network, loads, lines, ofRoute));
  return { totals, links, lines, routes, stops: stopResults(network, loads) };
}
