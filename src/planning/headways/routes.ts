import { groupBy, sumOf } from '../../model/grouping.js';
import type { Line, Network } from '../../model/network/network.js';
import type { PlainHeadwayEdit } from '../../model/planning/headways.js';
import type { EditOf } from '../../model/settings/edits.js';

export type HeadwaySettings = EditOf<'optimiseHeadways'>;

/** A network, and those of its lines that an edit chose, by position. */
export interface ChosenLines {
  network: Network;
  periodMinutes: number;
  chosen: number[];
  fixed: number[];
}

/** A chosen route as it runs today. */
export interface FleetRoute extends Pick<Line, 'feed' | 'routeId' | 'routeName'> {
  lines: number[];
  vehicles: number;
  isFixed: boolean;
  /** By direction: the headway on its busiest segment, which is what `setHeadway` sets. */
  headways: Map<number | null, number>;
}

export function keyOfRoute({ feed, routeId }: Pick<Line, 'feed' | 'routeId'>): string {
  return `${feed}\0${routeId}`;
}

function tripsOnBusiestSegment({ calls, lines, stops }: Network, own: number[]): number {
  const trips = new Map<number, number>();
  for (const line of own) {
    const called = [...calls.stop.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1])];
    for (const segment of new Set(called.slice(1).map((stop, at) => called[at] * stops.length + stop)))
      trips.set(segment, (trips.get(segment) ?? 0) + lines[line].vehicleTrips);
  }
  return Math.max(...trips.values());
}

export function fleetRoutesOf(
  { network, periodMinutes, chosen, fixed }: ChosenLines,
  { layoverMinutes, layoverPercent }: HeadwaySettings,
): FleetRoute[] {
  const { lines } = network;
  const busyMinutes = (line: number): number =>
    lines[line].vehicleTrips * (lines[line].minutes * (1 + layoverPercent / 100) + layoverMinutes);
  const inOrder = chosen.toSorted((a, b) => a - b);
  return [...groupBy(inOrder, (line) => keyOfRoute(lines[line])).values()].map((own) => {
    const { feed, routeId, routeName } = lines[own[0]];
    const vehicles = sumOf(own, busyMinutes) / periodMinutes;
    const directions = [...groupBy(own, (line) => lines[line].directionId)];
    return {
      feed,
      routeId,
      routeName,
      lines: own,
      vehicles,
      // A route whose trips take no time has no vehicles to give or take.
      isFixed: vehicles === 0 || fixed.includes(own[0]),
      headways: new Map(
        directions.map(([direction, its]) => [direction, periodMinutes / tripsOnBusiestSegment(network, its)]),
      ),
    };
  });
}

/** The network with other numbers of vehicles on some routes. Each route's lines keep their proportions. */
export function withVehicles(network: Network, routes: FleetRoute[], vehicles: number[]): Network {
  const { calls } = network;
  const lines = [...network.lines];
  const frequencyPerHour = network.links.frequencyPerHour.slice();
  for (const [at, route] of routes.entries()) {
    const factor = vehicles[at] / route.vehicles;
    for (const line of route.lines) {
      const { vehicleTrips, headwayMinutes } = lines[line];
      lines[line] = { ...lines[line], vehicleTrips: vehicleTrips * factor, headwayMinutes: headwayMinutes / factor };
      for (const link of calls.boardLink.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1]))
        if (link >= 0) frequencyPerHour[link] *= factor;
    }
  }
  return { ...network, lines, links: { ...network.links, frequencyPerHour } };
}

/** The edits that give a route so many vehicles. One without a direction sets all, so it comes first. */
export function editsFor(route: FleetRoute, vehicles: number, namesFeed: boolean): PlainHeadwayEdit[] {
  const minutesOf = (direction: number | null): number =>
    Number(((Number(route.headways.get(direction)) * route.vehicles) / vehicles).toPrecision(9));
  const named = { route: route.routeId, ...(namesFeed && { feed: route.feed }) };
  const directions = [...route.headways.keys()].sort((a, b) => (a ?? -1) - (b ?? -1));
  const areAlike = new Set(directions.map(minutesOf)).size === 1;
  return (areAlike ? directions.slice(0, 1) : directions).map((direction) => ({
    setHeadway: {
      ...named,
      ...(!areAlike && direction !== null && { direction: direction as 0 | 1 }),
      minutes: minutesOf(direction),
    },
  }));
}
