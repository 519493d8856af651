import { type GeoJSONSource, type LngLatBounds, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { Backdrop } from '../../../model/report/zone-map.js';
import { areaFeatures, bandFeatures, dotFeatures } from './features.js';
import { boundsOf, coreOf, fitFor } from './framing.js';
import { backdropSource, groundLayers } from './ground-layers.js';
import { BASE_LAYERS, growthAt, type MarkScale, markLayers, PAPER } from './layers.js';
import { legendParts } from './legend.js';
import { sideChooser } from './name-sides.js';
import { PatientMap } from './patient-map.js';
import { Pointer } from './pointer.js';
import type { Scene } from './scene.js';

declare const MAP_WORKER_SOURCE: string;

/** Draws scenes with MapLibre, with their legend and their details on hover. */
export class BandMap {
  readonly map: PatientMap;
  readonly loaded: Promise<unknown>;
  readonly pointer: Pointer;
  private readonly scale: MarkScale;
  private readonly home: LonLat[];
  private readonly homeView: LngLatBounds;
  private scene: Scene | undefined;
  private drawn: Scene | undefined;
  private widthFactor: number = 1;

  /** Throws if the browser has no WebGL. `container` must be on the page already. */
  constructor(
    private readonly container: HTMLElement,
    private readonly legend: HTMLElement,
    private readonly extent: LonLat[],
    opening: Scene,
    backdrop?: Backdrop,
  ) {
    // The suffix asks for a classic worker, the only kind that every browser starts in a page opened from disk.
    setWorkerUrl(`${URL.createObjectURL(new Blob([MAP_WORKER_SOURCE], { type: 'text/javascript' }))}#.cjs`);
    this.home = coreOf(opening.dots, extent);
    this.map = this.createMap(Boolean(opening.areas), backdrop);
    this.homeView = this.map.getBounds();
    const room = Math.min(1, container.clientWidth / 700);
    const crowding = Math.min(1.2, (400 / (opening.areas ? 400 : extent.length)) ** 0.13);
    this.scale = { homeZoom: this.map.getZoom(), bandPx: 16 * room * crowding, dotPx: 8.5 * room * crowding };
    this.loaded = this.map.once('load').then(() => this.layMarks());
    this.map.on('zoomend', () => this.drawLegend());
    this.pointer = new Pointer(this.map, container, () => this.scene);
    this.pointer.listen();
    this.show(opening);
  }

  show(scene: Scene): void {
    this.scene = scene;
    this.container.ariaBusy = 'true';
    this.drawLegend();
    void this.draw(scene);
  }

  /** Moves to the given points, or back to the opening view. */
  frame(points: LonLat[] = this.home): void {
    this.map.fitBounds(boundsOf(points), { ...fitFor(this.container), duration: 600 });
  }

  frameAll(): void {
    this.frame(this.extent);
  }

  scaleWidths(factor: number): void {
    this.widthFactor = factor;
    this.drawLegend();
    void this.loaded.then(() => this.layMarks());
  }

  async setBaseMap(url: string | null): Promise<void> {
    await this.loaded;
    if (this.map.getSource('base')) {
      for (const { id } of BASE_LAYERS) this.map.removeLayer(id);
      this.map.removeSource('base');
    }
    if (url === null) return;
    this.map.addSource('base', { type: 'vector', url });
    for (const layer of BASE_LAYERS) this.map.addLayer(layer, layer.type === 'fill' ? 'areas' : 'under');
  }

  onBaseMapError(listener: () => void): void {
    this.map.on('error', (event) => {
      if ('sourceId' in event && event.sourceId === 'base') listener();
      else reportError(event.error);
    });
  }

  private async draw(scene: Scene): Promise<void> {
    await this.loaded;
    const fill = (source: string, features: GeoJSON.Feature[]): unknown =>
      this.map.getSource<GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
    const dots = dotFeatures(scene.dots, sideChooser(scene.bands, this.scale.homeZoom, this.homeView));
    const { drawn } = this;
    this.drawn = scene;
    await this.map.drawAfter(() => [
      scene.under !== drawn?.under && fill('under', bandFeatures(scene.under ?? [])),
      fill('bands', bandFeatures(scene.bands)),
      fill('dots', dots),
      scene.areas !== drawn?.areas && fill('areas', areaFeatures(scene.areas ?? [])),
    ]);
    if (scene === this.scene) this.container.ariaBusy = 'false';
  }

  private createMap(isShaded: boolean, backdrop?: Backdrop): PatientMap {
    const empty = { type: 'geojson', data: { type: 'FeatureCollection', features: [] as GeoJSON.Feature[] } } as const;
    const map = new PatientMap({
      container: this.container,
      style: {
        version: 8,
        sources: {
          bands: { ...empty, tolerance: 0.5 },
          under: { ...empty, tolerance: 0.5 },
          dots: empty,
          areas: { ...empty, tolerance: 0.1 },
          ...(backdrop && { backdrop: backdropSource(backdrop) }),
        },
        layers: [
          { id: 'paper', type: 'background', paint: { 'background-color': PAPER } },
          ...groundLayers(Boolean(backdrop), isShaded),
        ],
      },
      bounds: boundsOf(this.home),
      fitBoundsOptions: fitFor(this.container),
      attributionControl: { compact: false },
      fadeDuration: 0,
      maxPitch: 0,
      dragRotate: false,
      renderWorldCopies: false,
      // On a phone, one finger must still scroll the page.
      cooperativeGestures: matchMedia('(pointer: coarse)').matches,
      // Without this the map prints blank.
      canvasContextAttributes: { preserveDrawingBuffer: true },
      pixelRatio: Math.max(1.5, devicePixelRatio),
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    return map.addControl(new NavigationControl({ showCompass: false })).addControl(new ScaleControl(), 'bottom-left');
  }

  private layMarks(): void {
    // Others may have laid layers of their own over the marks.
    const order = this.map.getLayersOrder();
    const above = order.includes('names') ? order[order.indexOf('names') + 1] : undefined;
    for (const layer of markLayers({ ...this.scale, bandPx: this.scale.bandPx * this.widthFactor })) {
      if (this.map.getLayer(layer.id)) this.map.removeLayer(layer.id);
      this.map.addLayer(layer, above);
    }
  }

  private drawLegend(): void {
    if (!this.scene) return;
    const growth = growthAt(this.map.getZoom(), this.scale);
    const [bandPx, dotPx] = [this.scale.bandPx * this.widthFactor * growth, this.scale.dotPx * growth];
    this.legend.replaceChildren(...legendParts(this.scene.legend, bandPx, dotPx));
  }
}
