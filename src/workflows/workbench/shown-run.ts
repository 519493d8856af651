import { callLoadsOf, ofCalls } from '../../assignment/call-loads.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { LoadedLine, LoadedStop } from '../../model/report/loaded-network.js';
import { editSchema } from '../../model/settings/edits.js';
import type { ShownRun } from '../../model/workbench/answers.js';
import { fleetRoutesOf, type HeadwaySettings, keyOfRoute } from '../../planning/headways/routes.js';
import { withLongNames } from '../../report/pages.js';
import { chosenLinesOf } from '../planning/optimise-headways.js';
import type { Trial } from './trial.js';

const WHOLE_FLEET = editSchema.parse({ optimiseHeadways: {} }).optimiseHeadways as HeadwaySettings;

/** By line: the values of its calls, to a thousandth of a rider, which halves what the page must read. */
export function byLine({ lines, calls: { firstOfLine } }: Network, values: ArrayLike<number>): number[][] {
  return lines.map((_, line) => {
    const own: number[] = [];
    for (let call = firstOfLine[line]; call < firstOfLine[line + 1]; call++)
      own.push(Math.round(1000 * values[call]) / 1000);
    return own;
  });
}

function stopsOf({ network, results }: Trial): LoadedStop[] {
  return network.stops.map(({ feed, id, name, lon, lat, parentStation }, at) => {
    const { boardings, alightings, transferBoardings } = results.stops[at];
    const station = parentStation || id;
    return { feed, id, name: name || id, at: [lon, lat], station, boardings, alightings, transferBoardings };
  });
}

function linesOf({ network, results }: Trial): LoadedLine[] {
  const loads = callLoadsOf(network, results.links);
  const [stops, boardings, alightings, volumes] = [
    network.calls.stop,
    loads.boardings,
    loads.alightings,
    ofCalls(results.links.volume, network.calls.rideLink),
  ].map((values) => byLine(network, values));
  const routes = new Map(results.routes.map((route, at) => [keyOfRoute(route), at]));
  return network.lines.map((line, at) => ({
    id: at,
    route: routes.get(keyOfRoute(line)) as number,
    directionId: line.directionId,
    vehicleTrips: line.vehicleTrips,
    headwayMinutes: line.headwayMinutes,
    seats: line.vehicleTrips * results.lines[at].seats,
    capacity: line.vehicleTrips * results.lines[at].places,
    minutesSavedPerTrip: results.lines[at].exposureMinutes / line.vehicleTrips,
    minutesSavedPerVehicleHour: null,
    stops: stops[at],
    boardings: boardings[at],
    alightings: alightings[at],
    volumes: volumes[at],
  }));
}

/** A trial in the terms of the report's map and tables. */
export function shownRunOf(trial: Trial): ShownRun {
  const { network, results, service } = trial;
  const all = fleetRoutesOf(chosenLinesOf(network, service.periodMinutes, WHOLE_FLEET), WHOLE_FLEET);
  const byRoute = new Map(all.map((fleet) => [keyOfRoute(fleet), fleet]));
  const fleets = results.routes.flatMap((route) => byRoute.get(keyOfRoute(route)) ?? []);
  const routes = results.routes.map((route, at) => {
    const { feed, routeId: id, routeName: name, mode, vehicleTrips, boardings, passengerKm, maxLoadFactor } = route;
    const { routeLongName: longName, routeColor: color } = network.lines[fleets[at].lines[0]];
    return { feed, id, name, longName, mode, color, vehicleTrips, boardings, passengerKm, maxLoadFactor };
  });
  const services = fleets.map(({ lines, vehicles, headways }) => {
    const run = (key: 'km' | 'minutes'): number =>
      sumOf(lines, (line) => network.lines[line].vehicleTrips * network.lines[line][key]);
    return { headwayMinutes: Math.min(...headways.values()), vehicles, speedKmh: (60 * run('km')) / run('minutes') };
  });
  return {
    totals: results.totals,
    network: withLongNames({ stops: stopsOf(trial), routes, lines: linesOf(trial) }),
    services,
    vehicles: sumOf(services, ({ vehicles }) => vehicles),
  };
}
