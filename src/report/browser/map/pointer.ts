import type { Map as MapLibre, Point } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import { h } from '../dom.js';
import type { Area, Band, Dot, Scene } from './scene.js';

const DOUBLE_CLICK_MS = 250;
const MARKS: string[] = ['dots', 'dotted', 'solid', 'faded', 'under'];
/** Where to look for what is meant, in turn: so many pixels around the pointer, in these layers. */
const LOOKS: [reach: number, layers: string[]][] = [
  [0.5, MARKS],
  [5, MARKS],
  [0.5, ['areas']],
];

/** Shows the details of the mark under the pointer, and picks it on a click. */
export class Pointer {
  private readonly tip: HTMLElement = h('div', { class: 'tip', hidden: true });

  constructor(
    private readonly map: MapLibre,
    private readonly container: HTMLElement,
    private readonly sceneNow: () => Scene | undefined,
  ) {}

  listen(): void {
    let picking: number | undefined;
    this.container.append(this.tip);
    this.map.on('mousemove', ({ point }) => this.hover(this.map.isMoving() ? undefined : point));
    this.map.on('mouseout', () => this.hover(undefined));
    this.map.on('movestart', () => this.hover(undefined));
    this.map.on('click', ({ point }) => {
      this.hover(point);
      const mark = this.markAt(point);
      clearTimeout(picking);
      // A double click zooms, and picks nothing.
      if (mark && 'pick' in mark) picking = setTimeout(() => mark.pick?.(), DOUBLE_CLICK_MS);
    });
    this.map.on('dblclick', () => clearTimeout(picking));
  }

  /** The mark under the pointer, or failing that one close by. */
  markAt({ x, y }: Point): Area | Band | Dot | undefined {
    if (!this.map.getLayer('dots')) return undefined;
    for (const [reach, layers] of LOOKS) {
      const box: [LonLat, LonLat] = [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ];
      const top = this.map
        .queryRenderedFeatures(box, { layers })
        .map(
          ({ source, properties }) =>
            this.sceneNow()?.[source as 'areas' | 'bands' | 'dots' | 'under']?.[properties.index],
        )
        .find((mark) => mark?.tip);
      if (top) return top;
    }
    return undefined;
  }

  private hover(point: Point | undefined): void {
    const mark = point && this.markAt(point);
    this.tip.hidden = !mark;
    this.map.getCanvas().style.cursor = mark && 'pick' in mark ? 'pointer' : '';
    if (!point || !mark?.tip) return;
    this.tip.replaceChildren(mark.tip());
    const beside = (at: number, size: number, room: number): string =>
      `${Math.max(0, at + size + 20 > room ? at - size - 14 : at + 14)}px`;
    this.tip.style.left = beside(point.x, this.tip.offsetWidth, this.container.clientWidth);
    this.tip.style.top = beside(point.y, this.tip.offsetHeight, this.container.clientHeight);
  }
}
