import type { LoadedRoute } from '../../model/report/loaded-network.js';
import { colorOn, GAIN, LOAD_SCALE, LOSS, routeColor, textColorOn } from './colors.js';
import { button, type Child, h } from './dom.js';
import { amount, percent, signed } from './numbers.js';

export function badge(name: string, color: string): HTMLElement {
  return h('span', { class: 'badge', style: `background:${color};color:${textColorOn(color)}`, title: name }, name);
}

/** A route with only a long name is known by its id. */
export function shortName(route: LoadedRoute): string {
  return route.name === route.longName && route.id.length < route.name.length ? route.id : route.name;
}

export function routeBadge(route: LoadedRoute): HTMLElement {
  return badge(shortName(route), routeColor(route));
}

export function routeDescription(route: LoadedRoute): string {
  return route.longName ?? route.name;
}

export function routeButton(route: LoadedRoute, text: string, onClick: () => void): HTMLElement {
  return button({ class: 'route', title: text }, onClick, routeBadge(route), h('span', {}, text));
}

export function swatch(color: string): HTMLElement {
  return h('i', { class: 'swatch', style: `background:${color}` });
}

export function loadMark(loadFactor: number): HTMLElement {
  return h('span', { class: 'marked' }, percent(loadFactor), swatch(colorOn(LOAD_SCALE, loadFactor)));
}

/** A figure beside a bar that is `share` of the full length. */
export function withBar(text: string, share: number, color: string = GAIN): HTMLElement {
  const bar = h('i', { style: `width:${100 * share || 0}%;background:${color}` });
  return h('span', { class: 'marked' }, text, h('span', { class: 'bar' }, bar));
}

/** A gain to the right of the middle, a loss to the left. */
export function changeBar(change: number, largest: number): HTMLElement {
  const width = (50 * Math.abs(change)) / largest || 0;
  const style = `width:${width}%;margin-left:${change < 0 ? 50 - width : 50}%;background:${change < 0 ? LOSS : GAIN}`;
  return h('span', { class: 'marked' }, signed(amount(change)), h('span', { class: 'bar' }, h('i', { style })));
}

export interface Figure {
  label: string;
  value: string;
  note?: string;
}

export function figures(className: string, items: Figure[]): HTMLElement {
  const item = ({ label, value, note }: Figure): HTMLElement =>
    h('div', {}, h('dt', {}, label), h('dd', {}, value), note && h('dd', { class: 'note' }, note));
  return h('dl', { class: className }, ...items.map(item));
}

/** The details shown on hover: a heading, then rows of a label and its values. */
export function tip(title: string, rows: Child[][]): HTMLElement {
  const body = rows.map((cells) => h('tr', {}, ...cells.map((cell) => h('td', {}, cell))));
  return h('div', {}, h('strong', {}, title), h('table', {}, ...body));
}
