import { svg } from '../dom.js';
import { fixed, roundBelow } from '../numbers.js';

export interface Axis {
  title: string;
  low: number;
  high: number;
  ticks: number[];
  format(tick: number): string;
}

const MARGIN = { left: 62, right: 20, top: 10, bottom: 42 };
const LABEL_ROOM = 22;

/** An axis from 0 to a round number at or above `most`, in steps no finer than `finest`. */
export function axisTo(title: string, most: number, format: (tick: number) => string, finest: number = 0): Axis {
  const step = Math.max(finest, roundBelow(most / 2.5));
  const steps = Math.max(1, Math.ceil(most / step));
  return { title, low: 0, high: steps * step, ticks: Array.from({ length: steps + 1 }, (_, i) => i * step), format };
}

/** An axis between round numbers on either side of some values. */
export function axisAround(title: string, values: number[]): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const step = roundBelow((most - least) / 3);
  const [first, last] = [Math.ceil(least / step - 1.1), Math.floor(most / step + 1.1)];
  const ticks = Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
  const digits = Math.max(0, Math.min(6, -Math.floor(Math.log10(step))));
  return { title, low: first * step, high: last * step, ticks, format: (tick) => fixed(tick, digits) };
}

/** A plot with its grid and axes, to which marks are added. */
export class Chart {
  readonly element: SVGElement;

  constructor(
    label: string,
    private readonly width: number,
    private readonly height: number,
    private readonly across: Axis,
    private readonly up: Axis,
  ) {
    const [left, right, bottom, top] = [this.x(across.low), this.x(across.high), this.y(up.low), this.y(up.high)];
    const text = (x: number, y: number, anchor: string, words: string, transform?: string): SVGElement =>
      svg('text', { x, y, 'text-anchor': anchor, transform }, words);
    this.element = svg(
      'svg',
      { class: 'plot', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label },
      ...across.ticks.flatMap((tick) => [
        svg('path', { class: 'grid', d: `M${this.x(tick)} ${top}V${bottom}` }),
        text(this.x(tick), bottom + 16, 'middle', across.format(tick)),
      ]),
      ...up.ticks.flatMap((tick) => [
        svg('path', { class: 'grid', d: `M${left} ${this.y(tick)}H${right}` }),
        text(left - 6, this.y(tick) + 4, 'end', up.format(tick)),
      ]),
      text((left + right) / 2, height - 6, 'middle', across.title),
      text(-(top + bottom) / 2, 11, 'middle', up.title, 'rotate(-90)'),
    );
  }

  line(className: string, points: [number, number][]): void {
    const coordinates = points.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join(' ');
    this.element.append(svg('polyline', { class: className, points: coordinates }));
  }

  point(x: number, y: number, color: string, title: string): void {
    this.element.append(svg('circle', { cx: this.x(x), cy: this.y(y), r: 4, fill: color }, svg('title', {}, title)));
  }

  label(x: number, y: number, words: string, side: 'above' | 'below'): void {
    // Near the top, there is no room above.
    const isAbove = side === 'above' && this.y(y) > LABEL_ROOM;
    const at = { x: this.x(x), y: this.y(y) + (isAbove ? -9 : 18), 'text-anchor': 'middle' };
    this.element.append(svg('text', at, words));
  }

  private x(value: number): number {
    const { low, high } = this.across;
    return MARGIN.left + ((value - low) / (high - low)) * (this.width - MARGIN.left - MARGIN.right);
  }

  private y(value: number): number {
    const { low, high } = this.up;
    return MARGIN.top + ((high - value) / (high - low)) * (this.height - MARGIN.top - MARGIN.bottom);
  }
}
