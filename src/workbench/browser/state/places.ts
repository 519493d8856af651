import { computed, type ReadonlySignal } from '@preact/signals';
import type { Mode } from '../../../model/network/modes.js';
import { qualified } from '../../../model/network/stop-names.js';
import type {
  LoadedLine,
  LoadedNetwork,
  LoadedRoute,
  LoadedStop,
  LonLat,
} from '../../../model/report/loaded-network.js';
import { groupsOf } from '../../../report/browser/numbers.js';
import { shown } from './session.js';

/** Stops of one name and mode are one place within this many degrees, which is about 200 m. */
const NEAR_DEGREES = 0.002;

/** What a click picks: a station, a stop with its twin across the street, a zone, or a stop that is yet to be made. */
export interface Place {
  name: string;
  at: LonLat;
  stops: LoadedStop[];
  routes: LoadedRoute[];
  zoneId?: string;
}

export interface Places {
  list: Place[];
  /** By the position of a stop in the variant's network. */
  ofStop: Place[];
}

function placesOf({ stops, lines, routes }: LoadedNetwork): Places {
  const routesAt = stops.map(() => new Set<LoadedRoute>());
  for (const line of lines) for (const stop of line.stops) routesAt[stop].add(routes[line.route]);
  const stations = groupsOf([...stops.keys()], (stop) => `${stops[stop].feed}:${stops[stop].station}`);
  const isNear = ([a]: number[], [b]: number[]): boolean =>
    Math.hypot(stops[a].at[0] - stops[b].at[0], stops[a].at[1] - stops[b].at[1]) < NEAR_DEGREES;
  const ofStop: Place[] = [];
  const list = groupsOf(stations, ([stop]) => `${stops[stop].name}\0${[...routesAt[stop]][0]?.mode}`)
    .flatMap((namesakes) => groupsOf(namesakes, (one) => namesakes.find((other) => isNear(one, other))))
    .map((together) => {
      const own = together.flat();
      const { name, at } = stops[own[0]];
      const place = {
        name,
        at,
        stops: own.map((stop) => stops[stop]),
        routes: [...new Set(own.flatMap((stop) => [...routesAt[stop]]))],
      };
      for (const stop of own) ofStop[stop] = place;
      return place;
    });
  return { list, ofStop };
}

/** Those that the variant serves. */
export const places: ReadonlySignal<Places> = computed(() => placesOf(shown.value.trial.network));

/** Those, and the ones that it has left without service, at which a new line may call. */
export const allPlaces: ReadonlySignal<Place[]> = computed(() => {
  const served = new Set(shown.value.trial.network.stops.map(({ feed, station }) => qualified({ feed, id: station })));
  const left = shown.value.base.network.stops.filter(
    ({ feed, station }) => !served.has(qualified({ feed, id: station })),
  );
  return [...places.value.list, ...placesOf({ stops: left, lines: [], routes: [] }).list];
});

export const zonePlaces: ReadonlySignal<Place[]> = computed(() =>
  shown.value.base.zones.map(({ id, name, at }) => ({ name, at, stops: [], routes: [], zoneId: id })),
);

export const hasSeveralFeeds: ReadonlySignal<boolean> = computed(
  () => new Set(shown.value.base.network.routes.map(({ feed }) => feed)).size > 1,
);

/** How an edit names a stop: by its station, if it has one. */
export function idOfStop({ feed, station }: LoadedStop): string {
  return hasSeveralFeeds.value ? qualified({ feed, id: station }) : station;
}

/** How a question names a place. A stop has its feed before it, lest a zone have the same id. */
export function idOfPlace({ zoneId, stops }: Place): string {
  return zoneId ?? qualified({ feed: stops[0].feed, id: stops[0].station });
}

export function isSameRoute(a: Pick<LoadedRoute, 'feed' | 'id'>, b: Pick<LoadedRoute, 'feed' | 'id'>): boolean {
  return a.feed === b.feed && a.id === b.id;
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.name === b.name && String(a.at) === String(b.at);
}

export function commonestMode({ routes }: LoadedNetwork): Mode {
  return groupsOf(routes, ({ mode }) => mode).sort((a, b) => b.length - a.length)[0][0].mode;
}

/** The variant's lines of a route, or all of them. */
export function linesOf(route: LoadedRoute | null): LoadedLine[] {
  const { lines, routes } = shown.value.trial.network;
  return route ? lines.filter((line) => isSameRoute(routes[line.route], route)) : lines;
}

/** In the order of the longest line. */
export function placesAlong(lines: LoadedLine[]): Place[] {
  const longestFirst = lines.toSorted((a, b) => b.stops.length - a.stops.length);
  return [...new Set(longestFirst.flatMap((line) => line.stops.map((stop) => places.value.ofStop[stop])))];
}

/** A line's stop at a place. */
export function stopAt(line: LoadedLine, place: Place): LoadedStop | undefined {
  const found = line.stops.find((stop) => isSamePlace(places.value.ofStop[stop], place));
  return shown.value.trial.network.stops[found ?? -1];
}
