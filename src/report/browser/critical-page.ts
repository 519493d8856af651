import type { CriticalLink } from '../../model/explain/critical.js';
import type { CriticalPage } from '../../model/planning/pages.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import type { Page } from '../../model/report/report.js';
import { GAIN, LOSS } from './colors.js';
import { button, h } from './dom.js';
import { caution, masthead } from './frame.js';
import { MapPanel } from './map/map-panel.js';
import { type Band, type Dot, FADED } from './map/scene.js';
import { badge, figures, tip, withBar } from './marks.js';
import { amount, groupsOf, maxOf, percent, sumOf } from './numbers.js';
import { table } from './table.js';

const SWATCHES = [
  { label: 'The demon may pick it', color: LOSS },
  { label: 'Next most exposed', color: GAIN },
];

function pathOf({ from, to }: CriticalLink): LonLat[] {
  return [from.at, to.at].filter((at) => at !== null);
}

function colorOf({ demonProbability }: CriticalLink): string {
  return demonProbability > 0 ? LOSS : GAIN;
}

function tipOf(links: CriticalLink[]): HTMLElement {
  const rows = links.map((link) => [
    `${link.routeName} towards ${link.headsign}`,
    percent(link.demonProbability, 1),
    `${amount(link.volume)} riders`,
    `${amount(link.exposureMinutes)} min`,
  ]);
  return tip(links[0].from.name, rows);
}

export function showCritical({ title, baseMapUrl }: Page, { critical, segments }: CriticalPage): void {
  const { links, run, origin, destination, valueMinutes, lowerBoundMinutes, undisturbedMinutes } = critical;
  const mostExposure = maxOf(links, (link) => link.exposureMinutes);
  const chanceOf = (own: CriticalLink[]): number => sumOf(own, (link) => link.demonProbability);
  const stops = groupsOf(links, (link) => String(link.from.at)).filter((own) => chanceOf(own) > 0);
  const mostChance = maxOf(stops, chanceOf);
  const bands: Band[] = [
    ...segments.map((path) => ({ ...FADED, path, tip: () => tip('Not among the most exposed', []) })),
    ...links.map((link) => ({
      path: pathOf(link),
      size: link.exposureMinutes / mostExposure,
      layer: Number(link.demonProbability === 0),
      color: colorOf(link),
      tip: () => tipOf([link]),
    })),
  ];
  const dots = stops.map(
    (own): Dot => ({
      at: pathOf(own[0])[0],
      name: own[0].from.name,
      size: chanceOf(own) / mostChance,
      fill: LOSS,
      tip: () => tipOf(own),
    }),
  );
  const panel = new MapPanel(baseMapUrl);
  const boarding = (link: CriticalLink): HTMLElement =>
    button(
      { class: 'route', title: `Next stop: ${link.to.name}` },
      () => panel.map?.frame(pathOf(link)),
      badge(String(link.routeName), colorOf(link)),
      h('span', {}, `${link.from.name}, towards ${link.headsign}`),
    );
  const rows = table<CriticalLink>(
    [
      { title: 'Boarding', value: (link) => link.from.name, cell: boarding },
      { title: 'Riders', value: (link) => link.volume },
      {
        title: 'Demon',
        value: (link) => link.demonProbability,
        cell: (link) => withBar(percent(link.demonProbability, 1), link.demonProbability / mostChance, LOSS),
      },
    ],
    links,
    { limit: 50 },
  );
  const riders = [
    origin && `from ${critical.originName ?? origin}`,
    destination && `to ${critical.destinationName ?? destination}`,
    critical.class,
  ].filter(Boolean);
  const side = h('section', { class: 'side' }, h('div', { id: 'legs' }, h('header', {}, h('h2', {}, 'Ranking')), rows));
  document.body.append(
    masthead('One demon against all riders', title, [`Run ${run?.name}`, ...riders].join(' · ')),
    h(
      'main',
      {},
      critical.endReason !== 'exact' &&
        caution(
          'Approximate.',
          `The game's value lies between ${amount(lowerBoundMinutes)} and ${amount(valueMinutes)}.`,
        ),
      figures('headlines', [
        {
          label: 'Trips',
          value: amount(critical.trips),
          note: `${amount(critical.tripsUnassigned)} more have no path`,
        },
        { label: 'Weighted minutes at worst', value: amount(valueMinutes), note: 'with the safest plan' },
        {
          label: 'Of which due to the demon',
          value: amount(valueMinutes - undisturbedMinutes),
          note: 'delay and detours',
        },
        {
          label: 'Boardings that it may pick',
          value: amount(sumOf(links, (link) => Number(link.demonProbability > 0))),
        },
      ]),
      h('div', { class: 'stage' }, panel.element, side),
    ),
  );
  panel.open(segments.flat(), {
    bands,
    dots,
    legend: {
      title: 'Boarding',
      swatches: SWATCHES,
      widths: { title: 'Minutes lost if delayed', full: mostExposure, format: amount },
      areas: {
        title: 'Chance of a delay here',
        full: mostChance,
        format: (share) => percent(share, share < 0.01 ? 1 : 0),
      },
    },
  });
}
