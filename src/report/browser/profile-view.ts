import type { LoadedLine, LoadedNetwork, LoadedRoute } from '../../model/report/loaded-network.js';
import { colorOn, LOAD_SCALE, routeColor } from './colors.js';
import { h } from './dom.js';
import { amount, maxOf, percent, sumOf } from './numbers.js';
import { endsOf, type Profile, type ProfileCall, profilesOf } from './profiles.js';

function loadBar({ volume, seats, capacity }: ProfileCall, full: number): HTMLElement {
  const width = (value: number): string => `width:${(100 * value) / full}%`;
  return h(
    'div',
    { class: 'load', title: `${amount(volume)} on board; ${amount(seats)} seats, ${amount(capacity)} places` },
    h('i', { class: 'places', style: width(capacity) }),
    h('i', { style: `${width(volume)};background:${colorOn(LOAD_SCALE, volume / capacity)}` }),
    h('i', { class: 'seats', style: width(seats) }),
    h('i', { class: 'limit', style: width(capacity) }),
  );
}

function callRow(call: ProfileCall, full: number): HTMLElement {
  const goesOn = call.capacity > 0;
  const number = (text: string | false): HTMLElement => h('td', { class: 'number' }, text);
  return h(
    'tr',
    {},
    h('th', { scope: 'row', title: call.stop.name }, call.stop.name),
    number(amount(call.boardings)),
    number(amount(call.alightings)),
    h('td', { class: 'chart' }, goesOn && loadBar(call, full)),
    number(goesOn && amount(call.volume)),
    number(goesOn && percent(call.volume / call.capacity)),
  );
}

function profileTable({ calls, lines }: Profile, color: string): HTMLElement[] {
  const full = maxOf(calls, (call) => Math.max(call.volume, call.capacity));
  const header = (title: string): HTMLElement =>
    h('th', { scope: 'col', class: title === 'Stop' ? '' : 'number' }, title);
  const key = h(
    'th',
    { scope: 'col', class: 'key' },
    h('span', { class: 'seats' }, 'seats'),
    h('span', { class: 'limit' }, 'capacity'),
  );
  const trips = amount(sumOf(lines, (line) => line.vehicleTrips));
  const workings = lines.length > 1 ? ` on ${lines.length}  patterns` : '';
  return [
    h('p', { class: 'lead' }, `${trips} vehicle trips${workings}. Loads are on leaving each stop.`),
    h(
      'table',
      { class: 'profile', style: `--route:${color}` },
      h('thead', {}, h('tr', {}, ...['Stop', 'On', 'Off'].map(header), key, ...['Load', 'Full'].map(header))),
      h('tbody', {}, ...calls.map((call) => callRow(call, full))),
    ),
  ];
}

/** Boardings, alightings and load along a route, starting with the pattern that holds `line`. */
export function profileView(network: LoadedNetwork, route: LoadedRoute, line?: LoadedLine): HTMLElement {
  const profiles = profilesOf(network, route);
  const options = profiles.map(({ lines, calls }) =>
    h('option', { selected: line && lines.includes(line) }, `${endsOf(network, lines[0])} (${calls.length} stops)`),
  );
  const select = h('select', { 'aria-label': 'Direction and pattern' }, ...options);
  const body = h('div');
  const draw = (): void => body.replaceChildren(...profileTable(profiles[select.selectedIndex], routeColor(route)));
  select.addEventListener('change', draw);
  draw();
  return h('div', {}, select, body);
}
