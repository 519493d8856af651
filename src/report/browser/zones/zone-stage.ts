import type { Measure } from '../../../model/accessibility.js';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { Backdrop, MappedZone } from '../../../model/report/zone-map.js';
import { TIMES_ARE_MEANS } from '../../../model/text/wording.js';
import { colorOn, type Scale } from '../colors.js';
import { type Child, choices, h } from '../dom.js';
import { boundsOf } from '../map/framing.js';
import { MapPanel } from '../map/map-panel.js';
import type { Scene } from '../map/scene.js';
import { swatch, tip, withBar } from '../marks.js';
import { percent, sumOf } from '../numbers.js';
import type { Landmarks } from './landmarks.js';

/** The time that a map opens on is the nearest to this. */
const USUAL_MINUTES = 45;

/** One value for each zone, with what the map and the panel beside it say of them. */
export interface Shading {
  heading: string;
  /** The title of the key. */
  title: string;
  scale: Scale;
  /** A zone whose value is null is not shaded. */
  values: (number | null)[];
  tipRows(zone: number): Child[][];
  details: Child[];
}

/** The south-western and north-eastern corners of all the zones. */
export function extentOf(zones: MappedZone[]): LonLat[] {
  return zones.length > 0 ? boundsOf(zones.flatMap(({ outline }) => outline.flat(2))).toArray() : [];
}

/** How much of some weight, such as people, lies in each class of a scale. */
export function spreadTable(title: string, scale: Scale, values: (number | null)[], weights: number[]): Child[] {
  const zones = [...values.keys()];
  const shares = scale.map(
    ({ color }) =>
      sumOf(zones, (zone) => (values[zone] !== null && colorOn(scale, values[zone]) === color ? weights[zone] : 0)) /
      sumOf(weights, (weight) => weight),
  );
  const rows = scale.map(({ label, color }, at) =>
    h(
      'tr',
      {},
      h('td', {}, h('span', { class: 'marked' }, swatch(color), label)),
      h('td', { class: 'number' }, withBar(percent(shares[at]), shares[at] / Math.max(...shares), color)),
    ),
  );
  return [h('h3', {}, title), h('table', { class: 'spread' }, ...rows)];
}

/** Buttons for the opportunity and the time. `onChoose` is called at once, with the measure to open on. */
export function measureChoices<M extends Measure>(measures: M[], onChoose: (measure: M) => void): Child[] {
  const opportunities = [...new Set(measures.map((measure) => measure.opportunity))];
  const times = [...new Set(measures.map((measure) => measure.minutes))];
  const [usual] = times.toSorted((a, b) => Math.abs(a - USUAL_MINUTES) - Math.abs(b - USUAL_MINUTES));
  const chosen: Measure = { opportunity: opportunities[0], minutes: usual };
  const choose = (change: Partial<Measure>): void => {
    const { opportunity, minutes } = Object.assign(chosen, change);
    onChoose(measures.find((each) => each.opportunity === opportunity && each.minutes === minutes) as M);
  };
  choose({});
  const labels = times.map((minutes) => `${minutes} min`);
  return [
    opportunities.length > 1 &&
      choices('Opportunity', opportunities, (at) => choose({ opportunity: opportunities[at] })),
    times.length > 1 && choices('Time', labels, (at) => choose({ minutes: times[at] }), times.indexOf(usual)),
  ];
}

/** A map of shaded zones, with its figures beside it. */
export class ZoneStage {
  readonly element: HTMLElement;
  private readonly panel: MapPanel;
  private readonly controls: HTMLElement = h('div', { class: 'controls' });
  private readonly heading: HTMLElement = h('h2');
  private readonly details: HTMLElement = h('div', { class: 'details' });
  private scene: Scene | undefined;

  constructor(
    id: string,
    baseMapUrl: string,
    private readonly zones: MappedZone[],
    private readonly landmarks: Landmarks,
  ) {
    this.panel = new MapPanel(baseMapUrl, this.controls);
    const side = h('section', { class: 'side' }, h('div', {}, h('header', {}, this.heading), this.details));
    this.element = h('div', { class: 'stage zones', id }, this.panel.element, side);
  }

  addControls(...controls: Child[]): void {
    this.controls.append(...controls.filter((control) => control instanceof Node));
  }

  show({ heading, title, scale, values, tipRows, details }: Shading): void {
    const areas = this.zones.flatMap(({ id, name, outline }, zone) => {
      const value = values[zone];
      return value === null
        ? []
        : [{ outline, color: colorOn(scale, value), tip: () => tip(name ?? `Zone ${id}`, tipRows(zone)) }];
    });
    this.scene = { ...this.landmarks, areas, legend: { title, swatches: scale } };
    this.heading.textContent = heading;
    this.details.replaceChildren(h('div', {}, ...details, h('p', { class: 'lead' }, TIMES_ARE_MEANS)));
    this.panel.map?.show(this.scene);
  }

  /** Call once the stage is on the page and has been shown something. */
  open(backdrop?: Backdrop): void {
    this.panel.open(extentOf(this.zones), this.scene as Scene, backdrop);
  }
}
