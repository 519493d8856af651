import type { LoadedNetwork, LoadedRoute, LonLat } from '../../../model/report/loaded-network.js';
import type { Drawing } from '../../../model/report/report.js';
import { INK } from '../colors.js';
import type { Band, Dot, Scene } from '../map/scene.js';
import { routeBadge, routeDescription, tip } from '../marks.js';
import { stationsOf, usesByStretch } from '../stretch-uses.js';

const MOST_NAMES = 14;
/** Named stops lie at least this share of the network's size apart. */
const NAMES_APART = 0.1;
const ON_ROADS: string[] = ['bus', 'trolleybus', 'coach'];

export type Landmarks = Pick<Scene, 'bands' | 'dots'>;

function isBus({ mode }: LoadedRoute): boolean {
  return ON_ROADS.includes(mode);
}

/** Some feeds write names in capitals, and repeat a street as its own district. */
function quieter(name: string): string {
  const once = name.replace(/^(.{4,}) \1$/u, '$1');
  if (/\p{Ll}/u.test(once) || once.length < 5) return once;
  return once.replace(/(?<=\p{L})\p{Lu}+/gu, (rest) => rest.toLowerCase());
}

/** The best served stations, well spread, with those of trains first. */
function namedStations({ stops, lines, routes }: LoadedNetwork, isShown: (at: LonLat) => boolean): Dot[] {
  const service = stops.map(() => 0);
  for (const line of lines) {
    for (const stop of line.stops) service[stop] += line.vehicleTrips * (isBus(routes[line.route]) ? 1 : 20);
  }
  const stations = stationsOf(stops.map((stop, at) => ({ ...stop, boardings: service[at] })))
    .filter(({ at }) => isShown(at))
    .sort((a, b) => b.boardings - a.boardings);
  const apart = (a: LonLat, b: LonLat): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const size = 2 * stations.reduce((most, { at }) => Math.max(most, apart(at, stations[0].at)), 0);
  const dots: Dot[] = [];
  for (const { at, name } of stations) {
    if (dots.length === MOST_NAMES) break;
    if (dots.some((dot) => dot.name === quieter(name) || apart(dot.at, at) < NAMES_APART * size)) continue;
    dots.push({ at, name: quieter(name), size: 0.2, tip: () => tip(name, []) });
  }
  return dots;
}

/** What lets a reader find their way on shaded zones: railways, some stops, and the buses if there are no streets. */
export function landmarksOf(
  network: LoadedNetwork,
  drawing: Drawing,
  extent: LonLat[],
  hasStreets: boolean,
  firstCourse: number = 0,
): Landmarks {
  const bands = usesByStretch(network, drawing, firstCourse).flatMap((uses, stretch): Band[] => {
    const routes = [...new Set(uses.map((use) => use.route))];
    const isRail = !routes.every(isBus);
    if (!isRail && (hasStreets || routes.length === 0)) return [];
    const rows = (): Parameters<typeof tip>[1] => routes.map((route) => [routeBadge(route), routeDescription(route)]);
    const look = isRail
      ? { size: 0.07, color: INK, tip: () => tip('Routes', rows()) }
      : { size: 0, color: 'rgba(40,56,74,0.25)' };
    return [{ path: drawing.stretches[stretch].path, layer: 0, ...look }];
  });
  const isShown = (at: LonLat): boolean =>
    [0, 1].every((axis) => at[axis] >= extent[0][axis] && at[axis] <= extent[1][axis]);
  return { bands, dots: namedStations(network, isShown) };
}
