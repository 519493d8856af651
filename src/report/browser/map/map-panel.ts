import { GPUInitializationError } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { Backdrop } from '../../../model/report/zone-map.js';
import { button, type Child, checkbox, h } from '../dom.js';
import { BandMap } from './band-map.js';
import { legendParts } from './legend.js';
import type { Scene } from './scene.js';

const PRINT_WIDTH_PX = 700;

/** The map with its controls and legend. The rest of a page works without it. */
export class MapPanel {
  readonly element: HTMLElement;
  map: BandMap | undefined;
  private readonly canvas: HTMLElement = h('div', { class: 'map', 'aria-busy': 'true' });
  private readonly legend: HTMLElement = h('div', { class: 'legend' });
  private readonly widthControl: HTMLElement;
  private readonly status: HTMLElement = h('p', { class: 'status', role: 'status' });

  constructor(baseMapUrl: string, ...controls: Child[]) {
    const width = h('input', { type: 'range', min: -2, max: 2, step: 0.25, value: 0 });
    width.addEventListener('input', () => this.map?.scaleWidths(2 ** width.valueAsNumber));
    this.widthControl = h('label', {}, 'Width', width);
    const baseMap = checkbox('Online base map', false, (on) => {
      this.status.textContent = '';
      void this.map?.setBaseMap(on ? baseMapUrl : null);
    });
    const toolbar = h('div', { class: 'toolbar' }, ...controls, this.widthControl, baseMap);
    const home = button({ class: 'home' }, () => this.map?.frameAll(), 'Whole map');
    const frame = h('div', { class: 'map-frame' }, this.canvas, home, this.status);
    this.element = h('section', { class: 'map-panel', 'aria-label': 'Map' }, toolbar, frame, this.legend);
  }

  /** Call once the panel is on the page, where the map can measure itself. */
  open(extent: LonLat[], scene: Scene, backdrop?: Backdrop): void {
    if (extent.length === 0) {
      this.giveUp('nothing here has coordinates');
      return;
    }
    if (!scene.legend.widths) this.widthControl.remove();
    // The legend takes its room first, so that the map is fitted to what is left.
    this.legend.replaceChildren(...legendParts(scene.legend, 1, 1));
    try {
      this.map = new BandMap(this.canvas, this.legend, extent, scene, backdrop);
    } catch (error) {
      if (!(error instanceof GPUInitializationError)) throw error;
      this.giveUp('this browser gives it no WebGL');
      return;
    }

    addEventListener('beforeprint', () => this.holdSizeForPrint());
    this.map.onBaseMapError(() => {
      this.status.textContent = 'The base map could not be fetched. It needs the internet.';
    });
  }

  /** There is no time to draw again for paper, so the map keeps its size and is shrunk whole, with its key. */
  private holdSizeForPrint(): void {
    const { width, height } = (this.canvas.querySelector('canvas') as HTMLElement).style;
    const zoom = PRINT_WIDTH_PX / Number.parseFloat(width);
    this.element.style.cssText = `--map-width:${width};--map-height:${height};--print-zoom:${Math.min(1, zoom)}`;
  }

  private giveUp(cause: string): void {
    this.status.textContent = `The map cannot be drawn: ${cause}.`;
    this.legend.replaceChildren();
    this.canvas.ariaBusy = 'false';
  }
}
