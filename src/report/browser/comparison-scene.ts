import type { LoadedNetwork, LoadedRoute, LoadedStop } from '../../model/report/loaded-network.js';
import type { ComparisonPage } from '../../model/report/report.js';
import { GAIN, LOSS } from './colors.js';
import { fromTo } from './dom.js';
import { type Band, FADED, type Scene } from './map/scene.js';
import { routeBadge, tip } from './marks.js';
import { amount, maxOf, signed } from './numbers.js';
import { stationsOf, type Use, usesByStretch, volumeOf } from './stretch-uses.js';

/** A change smaller than this share of the largest is too thin to draw. */
const SMALLEST_SHOWN = 0.004;
const ROUTES_IN_TIP = 6;

/** A route of either run, with how each run has it. */
export type RouteChange = LoadedRoute & Record<'before' | 'after', LoadedRoute | undefined>;

export type StationChange = Pick<LoadedStop, 'name' | 'at'> & Record<'before' | 'after', number>;

/** What the map needs of two runs. */
export interface TwoRuns extends Pick<ComparisonPage, 'routes' | 'drawing'> {
  before: { network: LoadedNetwork };
  after: { network: LoadedNetwork; run: { name: string } };
}

export function routeChangesOf({ before, after, routes }: TwoRuns): RouteChange[] {
  return routes.map((pair) => {
    const [earlier, later] = [before.network.routes[pair[0] ?? -1], after.network.routes[pair[1] ?? -1]];
    return { ...(later ?? earlier), before: earlier, after: later };
  });
}

/** Stations meet by name and place, since ids may change between editions of a feed. */
export function stationChangesOf({ before, after }: TwoRuns): StationChange[] {
  const counting = (side: TwoRuns['before']): LoadedStop[] =>
    stationsOf(
      [after, before].flatMap((run) =>
        run.network.stops.map((stop) => (run === side ? stop : { ...stop, boardings: 0 })),
      ),
    );
  const earlier = counting(before);
  return counting(after).map(({ name, at, boardings }, index) => ({
    name,
    at,
    before: earlier[index].boardings,
    after: boardings,
  }));
}

function figuresOf(before: number, after: number): string[] {
  return [amount(before), amount(after), signed(amount(after - before))];
}

/** Turns two runs into a map of gains and losses, for all routes or for one. */
export class ComparisonScenes {
  private readonly before: Use[][];
  private readonly after: Use[][];

  constructor(
    private readonly page: TwoRuns,
    private readonly routes: RouteChange[],
    private readonly stations: StationChange[],
    private readonly pick: (route: RouteChange) => void,
  ) {
    this.before = usesByStretch(page.before.network, page.drawing);
    this.after = usesByStretch(page.after.network, page.drawing, page.before.network.lines.length);
  }

  sceneOf(route: RouteChange | null): Scene {
    const changes = this.before
      .map((_, stretch) => this.volumesOn(stretch, route))
      .map(([before, after]) => after - before);
    const full = maxOf(changes, Math.abs) || 1;
    const bands = this.page.drawing.stretches.map(({ path }, stretch): Band => {
      const size = Math.abs(changes[stretch]) / full;
      const look = size < SMALLEST_SHOWN ? FADED : { size, layer: 0, color: changes[stretch] > 0 ? GAIN : LOSS };
      return { path, ...look, tip: () => this.tipOf(stretch), pick: () => this.pick(this.routesOn(stretch)[0]) };
    });
    const largest = maxOf(this.stations, ({ before, after }) => Math.abs(after - before)) || 1;
    const dots = this.stations.map(({ name, at, before, after }) => ({
      name,
      at,
      size: Math.abs(after - before) / largest,
      tip: () => tip(name, [this.heading(), ['Boardings', ...figuresOf(before, after)]]),
    }));
    const swatches = [
      { label: 'More', color: GAIN },
      { label: 'Fewer', color: LOSS },
      { label: 'About the same', color: FADED.color },
    ];
    const widths = { title: 'Change, to the right of travel', full, format: amount };
    const areas = { title: 'Change in boardings, all routes', full: largest, format: amount };
    return { bands, dots, legend: { title: `Passengers in ${this.page.after.run.name}`, swatches, widths, areas } };
  }

  private heading(): string[] {
    return ['', 'Before', 'After', 'Change'];
  }

  private volumesOn(stretch: number, route: RouteChange | null): [before: number, after: number] {
    const on = (side: 'before' | 'after'): number =>
      volumeOf(this[side][stretch].filter((use) => !route || use.route === route[side]));
    return [on('before'), on('after')];
  }

  /** The one that changes most comes first. */
  private routesOn(stretch: number): RouteChange[] {
    const used = new Set<unknown>([...this.before[stretch], ...this.after[stretch]].map((use) => use.route));
    const size = (route: RouteChange): number =>
      Math.abs(this.volumesOn(stretch, route).reduce((before, after) => after - before));
    return this.routes
      .filter((route) => used.has(route.before) || used.has(route.after))
      .sort((a, b) => size(b) - size(a));
  }

  private tipOf(stretch: number): HTMLElement {
    const { fromName, toName } = this.page.drawing.stretches[stretch];
    const routes = this.routesOn(stretch).slice(0, ROUTES_IN_TIP);
    return tip(fromTo(fromName, toName), [
      this.heading(),
      ['All routes', ...figuresOf(...this.volumesOn(stretch, null))],
      ...routes.map((route) => [routeBadge(route), ...figuresOf(...this.volumesOn(stretch, route))]),
    ]);
  }
}
