import type { LoadedRoute } from '../../model/report/loaded-network.js';
import type { ComparisonPage, Page } from '../../model/report/report.js';
import { accessibilityChangeOf } from './accessibility-pages.js';
import { appraisalCards } from './cards/appraisal.js';
import { headwayCards } from './cards/headways.js';
import { differencesCard } from './cards/provenance.js';
import {
  ComparisonScenes,
  type RouteChange,
  routeChangesOf,
  type StationChange,
  stationChangesOf,
} from './comparison-scene.js';
import { card, choices, h, isolated } from './dom.js';
import { caution, cautions, colophon, masthead, whenOf } from './frame.js';
import { changeFigure, changeFigures } from './headlines.js';
import { MapPanel } from './map/map-panel.js';
import { changeBar, type Figure, figures } from './marks.js';
import { amount, maxOf, percent } from './numbers.js';
import { profileView } from './profile-view.js';
import { stopPointsOf } from './profiles.js';
import { RoutePanel } from './route-panel.js';
import { type Column, table } from './table.js';

/** Before, after and the change, which sorts by its size whether gain or loss. */
export function changeColumns<Row>(
  rows: Row[],
  value: (row: Row, side: 'before' | 'after') => number | null,
): Column<Row>[] {
  const change = (row: Row): number => (value(row, 'after') ?? 0) - (value(row, 'before') ?? 0);
  const largest = maxOf(rows, (row) => Math.abs(change(row)));
  return [
    { title: 'Before', value: (row) => value(row, 'before') },
    { title: 'After', value: (row) => value(row, 'after') },
    { title: 'Change', value: (row) => Math.abs(change(row)), cell: (row) => changeBar(change(row), largest) },
  ];
}

function stopsCard(stations: StationChange[]): HTMLElement {
  const name: Column<StationChange> = { title: 'Stop', value: (row) => row.name };
  const rows = table([name, ...changeColumns(stations, (row, side) => row[side])], stations, { sortBy: 3 });
  return card('stops', 'Stops that change most', 'Boardings, with platforms added together.', rows);
}

function routeDetails(content: ComparisonPage, route: RouteChange): HTMLElement[] {
  const figure = (label: string, value: (own: LoadedRoute) => number, format: (value: number) => string): Figure => {
    const [before, after] = [route.before, route.after].map((own) => (own ? value(own) : 0));
    return changeFigure(label, before, after, format);
  };
  const profiles = (['after', 'before'] as const).flatMap((side) => {
    const { run, network } = content[side];
    return route[side] ? [{ name: `In ${run.name}`, view: profileView(network, route[side]) }] : [];
  });
  const body = h('div', {}, profiles[0].view);
  return [
    figures('figures', [
      figure('Boardings', (own) => own.boardings, amount),
      figure('Vehicle trips', (own) => own.vehicleTrips, amount),
      figure('Fullest segment', (own) => own.maxLoadFactor, percent),
    ]),
    choices(
      'Run',
      profiles.map(({ name }) => name),
      (index) => body.replaceChildren(profiles[index].view),
    ),
    body,
  ];
}

export function showComparison(page: Page, content: ComparisonPage): void {
  const { title, baseMapUrl, backdrop } = page;
  const reach = accessibilityChangeOf(page, content);
  const { before, after, planning } = content;
  const [changes, stations] = [routeChangesOf(content), stationChangesOf(content)];
  const scenes = new ComparisonScenes(content, changes, stations, pick);
  const routes = new RoutePanel(
    changes,
    changeColumns(changes, (row, side) => row[side]?.boardings ?? null),
    3,
    pick,
  );
  const panel = new MapPanel(baseMapUrl, h('h2', {}, `Gains and losses, from ${before.run.name} to ${after.run.name}`));

  function pick(route: RouteChange | null): void {
    if (route) routes.open(route, ...routeDetails(content, route));
    const points =
      route &&
      (['before', 'after'] as const).flatMap((side) =>
        route[side] ? stopPointsOf(content[side].network, route[side]) : [],
      );
    panel.map?.frame(points ?? undefined);
    panel.map?.show(scenes.sceneOf(route));
  }

  const stranded = content.riders.tripsLostPath;
  const when = [...new Set([before.run, after.run].map(whenOf))].join(' → ');
  document.body.append(
    masthead(
      'Comparison of two runs',
      title,
      `${when} · ${isolated(after.run.name)} against ${isolated(before.run.name)}`,
    ),
    h(
      'main',
      {},
      ...cautions([before.run, after.run]),
      ...(planning?.warnings ?? []).map((warning) => caution('Take care.', warning)),
      stranded > 0 &&
        caution(
          `Path lost for ${amount(stranded)} trips.`,
          `They cannot travel in ${after.run.name}, and are left out of the minutes.`,
        ),
      figures('headlines', changeFigures(content)),
      h('div', { class: 'stage' }, panel.element, routes.element),
      reach?.element,
      h(
        'div',
        { class: 'cards' },
        ...(planning ? [...appraisalCards(planning), ...headwayCards(planning.headways)] : []),
        stopsCard(stations),
        differencesCard(before.run, after.run),
      ),
    ),
    colophon(after.run),
  );
  panel.open(
    stations.map((station) => station.at),
    scenes.sceneOf(null),
    backdrop,
  );
  reach?.open(backdrop);
}
