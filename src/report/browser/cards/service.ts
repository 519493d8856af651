import type { LoadedLine, LoadedNetwork, LoadedRoute } from '../../../model/report/loaded-network.js';
import { hasExposure, minutesSavedOf } from '../colorings.js';
import { LIGHT_TO_DARK, MODES } from '../colors.js';
import { card, fromTo } from '../dom.js';
import { loadMark, routeButton, withBar } from '../marks.js';
import { amount, groupsOf, maxOf, percent, sumOf } from '../numbers.js';
import { endsOf } from '../profiles.js';
import { stationsOf } from '../stretch-uses.js';
import { table } from '../table.js';

export type PickLine = (route: LoadedRoute, line: LoadedLine) => void;

function lineButton(network: LoadedNetwork, line: LoadedLine, text: string, pick: PickLine): HTMLElement {
  const route = network.routes[line.route];
  return routeButton(route, text, () => pick(route, line));
}

export function oneMoreVehicleCard(network: LoadedNetwork, pick: PickLine): HTMLElement | null {
  if (!hasExposure(network)) return null;
  const most = maxOf(network.lines, minutesSavedOf);
  const lines = table<LoadedLine>(
    [
      {
        title: 'Line',
        value: (line) => network.routes[line.route].name,
        cell: (line) => lineButton(network, line, endsOf(network, line), pick),
      },
      { title: 'Headway', value: (line) => line.headwayMinutes, cell: (line) => `${amount(line.headwayMinutes)} min` },
      {
        title: 'Per added trip',
        value: (line) => line.minutesSavedPerTrip,
        cell: (line) => withBar(amount(line.minutesSavedPerTrip), minutesSavedOf(line) / most, LIGHT_TO_DARK[2]),
      },
      { title: 'Per vehicle-hour', value: (line) => line.minutesSavedPerVehicleHour },
    ],
    network.lines,
    { sortBy: 2 },
  );
  const lead = 'Weighted passenger-minutes that added service would save, at the margin.';
  return card('one-more-vehicle', 'Where one more vehicle helps most', lead, lines);
}

export function fullestCard(network: LoadedNetwork, pick: PickLine): HTMLElement {
  const peaks = network.lines.map((line) => {
    const volume = maxOf(line.volumes, (value) => value);
    const call = line.volumes.indexOf(volume);
    const [from, to] = [call, call + 1].map((index) => network.stops[line.stops[index]].name);
    return { line, volume, loadFactor: volume / line.capacity, place: fromTo(from, to) };
  });
  const rows = table<(typeof peaks)[number]>(
    [
      {
        title: 'Fullest segment',
        value: (row) => row.place,
        cell: (row) => lineButton(network, row.line, row.place, pick),
      },
      { title: 'Load', value: (row) => row.volume },
      { title: 'Capacity', value: (row) => row.line.capacity },
      { title: 'Full', value: (row) => row.loadFactor, cell: (row) => loadMark(row.loadFactor) },
    ],
    peaks,
    { sortBy: 3 },
  );
  return card(
    'fullest',
    'Where vehicles are fullest',
    'The peak of each line, against all its places in the period.',
    rows,
  );
}

export function stopsCard(network: LoadedNetwork): HTMLElement {
  const stations = stationsOf(network.stops);
  const most = maxOf(stations, (station) => station.boardings);
  const rows = table<(typeof stations)[number]>(
    [
      { title: 'Stop', value: (row) => row.name },
      {
        title: 'Boardings',
        value: (row) => row.boardings,
        cell: (row) => withBar(amount(row.boardings), row.boardings / most),
      },
      { title: 'Transfers', value: (row) => row.transferBoardings },
      { title: 'Alightings', value: (row) => row.alightings },
    ],
    stations,
    { sortBy: 1 },
  );
  return card('stops', 'Busiest stops', 'Platforms are added together. Boardings include transfers.', rows);
}

export function modesCard({ routes }: LoadedNetwork): HTMLElement | null {
  const modes = groupsOf(routes, (route) => route.mode);
  if (modes.length < 2) return null;
  const boardings = (own: LoadedRoute[]): number => sumOf(own, (route) => route.boardings);
  const share = (own: LoadedRoute[]): number => boardings(own) / boardings(routes);
  const rows = table<LoadedRoute[]>(
    [
      { title: 'Mode', value: (own) => MODES[own[0].mode].label },
      { title: 'Routes', value: (own) => own.length },
      { title: 'Boardings', value: boardings },
      {
        title: 'Share',
        value: share,
        cell: (own) => withBar(percent(share(own)), share(own), MODES[own[0].mode].color),
      },
      { title: 'Passenger-km', value: (own) => sumOf(own, (route) => route.passengerKm) },
    ],
    modes,
    { sortBy: 2 },
  );
  return card('modes', 'Boardings by mode', 'A trip boards once for each vehicle that it uses.', rows);
}
