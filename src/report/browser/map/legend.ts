import { h } from '../dom.js';
import { swatch } from '../marks.js';
import { roundBelow } from '../numbers.js';
import type { Legend, SizeKey } from './scene.js';

function group(title: string, items: HTMLElement[]): HTMLElement {
  return h('div', {}, h('h3', {}, title), h('ul', {}, ...items));
}

function sizes(key: SizeKey, className: string, styleOf: (size: number) => string): HTMLElement {
  const largest = roundBelow(key.full);
  const item = (value: number): HTMLElement =>
    h('li', {}, h('i', { class: className, style: styleOf(value / key.full) }), key.format(value));
  return group(key.title, [largest, roundBelow(largest / 2), roundBelow(largest / 10)].map(item));
}

/** The key to the map, with marks of the size that they have at the present zoom. */
export function legendParts(legend: Legend, bandPx: number, dotPx: number): HTMLElement[] {
  const swatches = legend.swatches.map(({ color, label }) => h('li', {}, swatch(color), label));
  return [
    ...(swatches.length > 0 ? [group(legend.title, swatches)] : []),
    ...(legend.widths ? [sizes(legend.widths, 'width', (size) => `height:${size * bandPx}px`)] : []),
    ...(legend.areas ? [sizes(legend.areas, 'area', (size) => `width:${2 * Math.sqrt(size) * dotPx + 2}px`)] : []),
  ];
}
