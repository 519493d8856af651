import type { LoadedRoute, LoadedStop } from '../../model/report/loaded-network.js';
import type { RunPage, Stretch, UnassignedZone } from '../../model/report/report.js';
import { type Coloring, loadFactorOf } from './colorings.js';
import { LOSS } from './colors.js';
import { fromTo } from './dom.js';
import { type Band, type Dot, FADED, type Scene } from './map/scene.js';
import { loadMark, routeBadge, tip } from './marks.js';
import { amount, groupsOf, maxOf } from './numbers.js';
import { stationsOf, type Use, usesByStretch, volumeOf } from './stretch-uses.js';

const ROUTES_IN_TIP = 8;

export interface View {
  coloring: Coloring;
  route: LoadedRoute | null;
  showsStops: boolean;
  showsUnassigned: boolean;
}

function byRoute(uses: Use[]): Use[][] {
  return groupsOf(uses, (use) => use.route).sort((a, b) => volumeOf(b) - volumeOf(a));
}

function stretchTip({ fromName, toName }: Stretch, uses: Use[]): HTMLElement {
  const routes = byRoute(uses);
  const rest = routes.slice(ROUTES_IN_TIP);
  return tip(fromTo(fromName, toName), [
    ['Passengers', amount(volumeOf(uses)), 'Load'],
    ...routes
      .slice(0, ROUTES_IN_TIP)
      .map((own) => [routeBadge(own[0].route), amount(volumeOf(own)), loadMark(maxOf(own, loadFactorOf))]),
    ...(rest.length > 0 ? [[`${rest.length} more`, amount(volumeOf(rest.flat()))]] : []),
  ]);
}

function stationDot(station: LoadedStop, full: number, showsTransfers: boolean): Dot {
  const rows = (): string[][] => [
    ['Boardings', amount(station.boardings)],
    ...(showsTransfers ? [['of them transfers', amount(station.transferBoardings)]] : []),
    ['Alightings', amount(station.alightings)],
  ];
  return { at: station.at, name: station.name, size: station.boardings / full, tip: () => tip(station.name, rows()) };
}

function zoneDots(zones: UnassignedZone[]): Dot[] {
  const full = maxOf(zones, (zone) => zone.tripsFrom + zone.tripsTo);
  return zones.flatMap(({ id, name, at, tripsFrom, tripsTo }) => {
    const rows = [
      ['Unassigned from here', amount(tripsFrom)],
      ['Unassigned to here', amount(tripsTo)],
    ];
    const size = (tripsFrom + tripsTo) / full;
    return at ? [{ at, name: size > 0.2 ? (name ?? id) : '', size, fill: LOSS, tip: () => tip(name ?? id, rows) }] : [];
  });
}

/** Turns a run into what its map shows. With a route picked, sizes are scaled to that route. */
export class RunScenes {
  private readonly uses: Use[][];
  private readonly stations: LoadedStop[];

  constructor(
    private readonly page: Pick<RunPage, 'network' | 'drawing' | 'unassigned'>,
    private readonly pick: (route: LoadedRoute) => void,
  ) {
    this.uses = usesByStretch(page.network, page.drawing);
    this.stations = stationsOf(page.network.stops);
  }

  sceneOf({ coloring, route, showsStops, showsUnassigned }: View): Scene {
    const shown = this.uses.map((uses) => uses.filter((use) => route === null || use.route === route));
    const stations = route === null ? this.stations : this.stationsOn(route);
    const [fullVolume, fullBoardings] = [maxOf(shown, volumeOf) || 1, maxOf(stations, (s) => s.boardings) || 1];
    const zones = showsUnassigned ? this.page.unassigned.zones : [];
    const areas = showsUnassigned
      ? { title: 'Unassigned trips', full: maxOf(zones, (zone) => zone.tripsFrom + zone.tripsTo), format: amount }
      : { title: 'Boardings', full: fullBoardings, format: amount };
    const stops = showsStops && !showsUnassigned ? stations : [];
    const dots = [...stops.map((station) => stationDot(station, fullBoardings, route === null)), ...zoneDots(zones)];
    return {
      bands: shown.flatMap((uses, stretch) => this.bandsOf(stretch, uses, coloring, fullVolume)),
      dots,
      legend: {
        title: coloring.title,
        swatches: coloring.swatches,
        widths: { title: 'Passengers, to the right of travel', full: fullVolume, format: amount },
        areas: dots.length > 0 ? areas : undefined,
      },
    };
  }

  private bandsOf(index: number, shown: Use[], coloring: Coloring, fullVolume: number): Band[] {
    const stretch = this.page.drawing.stretches[index];
    const band = (uses: Use[]): Pick<Band, 'path' | 'tip' | 'pick'> => ({
      path: stretch.path,
      tip: () => stretchTip(stretch, this.uses[index]),
      pick: () => this.pick(byRoute(uses)[0][0].route),
    });
    if (shown.length === 0) return [{ ...band(this.uses[index]), ...FADED }];
    let stacked = 0;
    return groupsOf(shown, coloring.layerOf)
      .sort((a, b) => coloring.layerOf(a[0]) - coloring.layerOf(b[0]))
      .map((uses) => {
        stacked += volumeOf(uses) / fullVolume;
        return { ...band(uses), size: stacked, layer: coloring.layerOf(uses[0]), color: coloring.colorOf(uses) };
      });
  }

  private stationsOn(route: LoadedRoute): LoadedStop[] {
    const { lines, routes, stops } = this.page.network;
    const calls = lines
      .filter((line) => routes[line.route] === route)
      .flatMap((line) =>
        line.stops.map((stop, call) => ({
          ...stops[stop],
          boardings: line.boardings[call],
          alightings: line.alightings[call],
        })),
      );
    return stationsOf(calls);
  }
}
