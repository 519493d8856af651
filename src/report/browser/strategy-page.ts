import type { LonLat } from '../../model/report/loaded-network.js';
import type {
  Page,
  StrategyLegProperties,
  StrategyMap,
  StrategyPage,
  StrategyPlaceProperties,
} from '../../model/report/report.js';
import { feedColor, GAIN, INK, LOSS, MODES, type Swatch } from './colors.js';
import { fromTo, h, isolated } from './dom.js';
import { masthead } from './frame.js';
import { MapPanel } from './map/map-panel.js';
import type { Band, Dot, Scene } from './map/scene.js';
import { badge, tip, withBar } from './marks.js';
import { fixed, groupsOf, percent, sumOf } from './numbers.js';
import { type Step, stepsOf } from './strategy-steps.js';
import { table } from './table.js';

type Leg = StrategyLegProperties & { path: LonLat[] };
type Place = StrategyPlaceProperties & { at: LonLat };

const WALK: Swatch = { label: 'Walk', color: '#4a5866' };
const LEG_NAMES: Record<Step['kind'], string> = {
  access: 'Walk',
  transfer: 'Change',
  egress: 'Walk',
  seated: 'Stay on',
  ride: 'Ride',
  wait: 'Wait',
};

function partsOf({ features }: StrategyMap): { legs: Leg[]; places: Place[] } {
  const [legs, places]: [Leg[], Place[]] = [[], []];
  for (const { geometry, properties } of features) {
    if ('fromName' in properties) legs.push({ ...properties, path: (geometry?.coordinates ?? []) as LonLat[] });
    else if (geometry) places.push({ ...properties, at: geometry.coordinates as LonLat });
  }
  return { legs, places };
}

function nameOf(leg: Step): string {
  return leg.routeName ?? LEG_NAMES[leg.kind];
}

/** Routes keep their own colour, unless another route of the strategy has taken it. */
function routeColors(legs: Leg[]): Map<string, string> {
  const spare = Object.values(MODES).map((mode) => mode.color);
  const colors = new Map<string, string>();
  for (const leg of legs) {
    if (leg.kind !== 'ride' || colors.has(nameOf(leg))) continue;
    const taken = [...colors.values()];
    const free = [feedColor(leg.color), ...spare].find((color) => color && !taken.includes(color));
    colors.set(nameOf(leg), free ?? spare[colors.size % spare.length]);
  }
  return colors;
}

function wayOf({ fromName, toName }: Step): string {
  return fromName === toName ? `at ${fromName}` : fromTo(fromName, toName);
}

/** Legs that begin or end at different stops still add up where they run together. */
function bandsOf(legs: Leg[], colorOf: (leg: Leg) => string): Band[] {
  const steps = legs.flatMap((leg) => leg.path.slice(1).map((to, index) => ({ leg, path: [leg.path[index], to] })));
  return groupsOf(steps, ({ leg, path }) => `${leg.kind} ${path}`).flatMap((together) => {
    const [
      {
        path,
        leg: { kind },
      },
    ] = together;
    const rows = together.map(({ leg }) => [`${isolated(nameOf(leg))}: ${wayOf(leg)}`, percent(leg.probability, 1)]);
    let stacked = 0;
    return groupsOf(together, ({ leg }) => nameOf(leg)).map((own, layer): Band => {
      stacked += sumOf(own, ({ leg }) => leg.probability);
      const style = kind === 'ride' ? undefined : 'dotted';
      return {
        path,
        size: stacked,
        layer,
        color: colorOf(own[0].leg),
        style,
        tip: () => tip('Share of travellers', rows),
      };
    });
  });
}

function dotOf({ kind, name, at, probability, waitMinutes }: Place): Dot {
  if (kind !== 'stop') {
    const isOrigin = kind === 'origin';
    return {
      at,
      name,
      size: 1,
      fill: isOrigin ? INK : LOSS,
      tip: () => tip(name, [[isOrigin ? 'Origin' : 'Destination']]),
    };
  }
  const rows = [
    ...(probability ? [['Share of travellers', percent(probability, 1)]] : []),
    ...(waitMinutes ? [['Expected wait', `${fixed(waitMinutes, 1)} min`]] : []),
  ];
  return { at, name, size: waitMinutes ? 0.2 + 0.3 * (probability ?? 1) : 0.1, tip: () => tip(name, rows) };
}

/** A strategy as a map, a table of its legs and a sentence on its cost. */
export interface StrategyView {
  scene: Scene;
  extent: LonLat[];
  rows: HTMLElement;
  cost: string;
}

export function strategyView({ strategy, costMinutes }: Omit<StrategyPage, 'kind'>): StrategyView {
  const { legs, places } = partsOf(strategy);
  const colors = routeColors(legs);
  const colorOf = (leg: Step): string => (leg.kind === 'ride' ? (colors.get(nameOf(leg)) ?? GAIN) : WALK.color);

  const rows = table<Step>(
    [
      {
        title: 'Leg',
        value: wayOf,
        cell: (leg) =>
          h('span', { class: 'route', title: wayOf(leg) }, badge(nameOf(leg), colorOf(leg)), h('span', {}, wayOf(leg))),
      },
      { title: 'Minutes', value: (leg) => leg.minutes, cell: (leg) => fixed(leg.minutes, 1) },
      {
        title: 'Share',
        value: (leg) => leg.probability,
        cell: (leg) => withBar(percent(leg.probability), leg.probability, colorOf(leg)),
      },
    ],
    stepsOf(legs, places),
    { limit: 200 },
  );
  const waiting = sumOf(places, ({ probability, waitMinutes }) => (probability ?? 0) * (waitMinutes ?? 0));
  const cost =
    costMinutes === null
      ? ''
      : `Weighted cost ${fixed(costMinutes, 1)} min. Expected waiting ${fixed(waiting, 1)} min. `;
  const swatches = [...[...colors].map(([label, color]) => ({ label, color })), WALK];
  const scene = {
    bands: bandsOf(legs, colorOf),
    dots: places.map(dotOf),
    legend: { title: 'Route', swatches, widths: { title: 'Share of travellers', full: 1, format: percent } },
  };
  return { scene, extent: [...places.map((place) => place.at), ...legs.flatMap((leg) => leg.path)], rows, cost };
}

export function showStrategy({ title, baseMapUrl, backdrop }: Page, content: StrategyPage): void {
  const { scene, extent, rows, cost } = strategyView(content);
  const panel = new MapPanel(baseMapUrl);
  const side = h('section', { class: 'side' }, h('div', { id: 'legs' }, h('header', {}, h('h2', {}, 'Legs')), rows));
  document.body.append(
    masthead('Optimal strategy', title, `${cost}The wider a link, the larger the share of riders who take it.`),
    h('main', {}, h('div', { class: 'stage' }, panel.element, side)),
  );
  panel.open(extent, scene, backdrop);
}
