import type { LoadedLine, LoadedNetwork, LoadedRoute, LonLat } from '../../model/report/loaded-network.js';
import type { Page, RunPage } from '../../model/report/report.js';
import { accessibilityOf } from './accessibility-pages.js';
import { convergenceCard } from './cards/convergence.js';
import { countsCard } from './cards/counts.js';
import { classesCard, revenueCard, unassignedCard } from './cards/demand.js';
import { estimateCard } from './cards/estimate.js';
import { headwayCards } from './cards/headways.js';
import { noticesCard, settingsCard } from './cards/provenance.js';
import { fullestCard, modesCard, oneMoreVehicleCard, type PickLine, stopsCard } from './cards/service.js';
import { coloringsOf } from './colorings.js';
import { MODES } from './colors.js';
import { checkbox, choices, h, isolated } from './dom.js';
import { cautions, colophon, masthead, whenOf } from './frame.js';
import { headlineFigures } from './headlines.js';
import { MapPanel } from './map/map-panel.js';
import { figures, loadMark, withBar } from './marks.js';
import { amount, maxOf, percent } from './numbers.js';
import { profileView } from './profile-view.js';
import { stopPointsOf } from './profiles.js';
import { RoutePanel } from './route-panel.js';
import { RunScenes, type View } from './run-scene.js';
import type { Column } from './table.js';

function routeColumns({ routes }: LoadedNetwork): Column<LoadedRoute>[] {
  const most = maxOf(routes, (route) => route.boardings);
  return [
    {
      title: 'Boardings',
      value: (route) => route.boardings,
      cell: (route) => withBar(amount(route.boardings), route.boardings / most, MODES[route.mode].color),
    },
    { title: 'Peak load', value: (route) => route.maxLoadFactor, cell: (route) => loadMark(route.maxLoadFactor) },
  ];
}

function routeFigures(route: LoadedRoute): HTMLElement {
  return figures('figures', [
    { label: 'Boardings', value: amount(route.boardings) },
    { label: 'Passenger-km', value: amount(route.passengerKm) },
    { label: 'Vehicle trips', value: amount(route.vehicleTrips) },
    { label: 'Fullest segment', value: percent(route.maxLoadFactor) },
  ]);
}

function cards(content: RunPage, pick: PickLine): HTMLElement {
  return h(
    'div',
    { class: 'cards' },
    ...headwayCards(content.headways ?? []),
    oneMoreVehicleCard(content.network, pick),
    fullestCard(content.network, pick),
    stopsCard(content.network),
    unassignedCard(content),
    countsCard(content.counts),
    estimateCard(content.estimates),
    modesCard(content.network),
    revenueCard(content.revenue),
    classesCard(content.classes),
    convergenceCard(content),
    noticesCard(content.notices),
    settingsCard(content.run),
  );
}

export function showRun(page: Page, content: RunPage): void {
  const { title, baseMapUrl, backdrop } = page;
  const { run, network } = content;
  const colorings = coloringsOf(network);
  const view: View = { coloring: colorings[0], route: null, showsStops: true, showsUnassigned: false };
  const scenes = new RunScenes(content, showRoute);
  const routes = new RoutePanel(network.routes, routeColumns(network), 1, pick);
  const zonePoints: LonLat[] = content.unassigned.zones.flatMap((zone) => (zone.at ? [zone.at] : []));
  const panel = new MapPanel(
    baseMapUrl,
    choices(
      'Colour by',
      colorings.map(({ name }) => name),
      (index) => change({ coloring: colorings[index] }),
    ),
    checkbox('Stops', true, (showsStops) => change({ showsStops })),
    zonePoints.length > 0 && checkbox('Unassigned', false, (showsUnassigned) => change({ showsUnassigned })),
  );

  const reach = accessibilityOf(page, content);

  function change(changes: Partial<View>): void {
    panel.map?.show(scenes.sceneOf(Object.assign(view, changes)));
  }

  function showRoute(route: LoadedRoute | null, line?: LoadedLine): void {
    if (route) routes.open(route, routeFigures(route), profileView(network, route, line));
    change({ route });
  }

  /** A route picked away from the map also brings the map to it. */
  function pick(route: LoadedRoute | null, line?: LoadedLine): void {
    panel.map?.frame(route ? stopPointsOf(network, route) : undefined);
    showRoute(route, line);
  }

  document.body.append(
    masthead('Transit assignment', title, `${whenOf(run)} · run ${isolated(run.name)}`),
    h(
      'main',
      {},
      ...cautions([run]),
      figures('headlines', headlineFigures(content)),
      h('div', { class: 'stage' }, panel.element, routes.element),
      reach?.element,
      cards(content, pick),
    ),
    colophon(run),
  );
  panel.open(
    network.stops.map((stop) => stop.at),
    scenes.sceneOf(view),
    backdrop,
  );
  reach?.open(backdrop);
}
