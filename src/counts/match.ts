import { plainName } from '../formats/table/cells.js';
import type { MatchedCount, ObservedCount, UnmatchedReason } from '../model/counts.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy, sumOf } from '../model/grouping.js';
import type { LoadedLine, LoadedNetwork, LoadedRoute, LoadedStop } from '../model/report/loaded-network.js';
import { gehOf } from './fit.js';

/** Stops of one name are one place only if they lie this close together. */
const ONE_PLACE_METERS = 1000;

type Finder<T> = (text: string, feed: string | null) => T[];

interface Call {
  line: LoadedLine;
  index: number;
}

/** Tries the feed's id, then `feed:id`, then the name. */
function finderOf<T extends LoadedStop | LoadedRoute>(items: T[], idsOf: (item: T) => string[]): Finder<T> {
  const ids = items.flatMap((item) => idsOf(item).map((id) => ({ id, item })));
  const [bare, full] = [groupBy(ids, ({ id }) => id), groupBy(ids, ({ id, item }) => `${item.feed}:${id}`)];
  const named = groupBy(items, (item) => plainName(item.name) || item.name);
  return (text, feed) => {
    const byId = (bare.get(text) ?? full.get(text))?.map(({ item }) => item);
    return (byId ?? named.get(plainName(text) || text) ?? []).filter((item) => feed === null || item.feed === feed);
  };
}

function isOnePlace([first, ...others]: LoadedStop[]): boolean {
  const meters = ({ at: [lon, lat] }: LoadedStop): number =>
    greatCircleMeters({ lon, lat }, { lon: first.at[0], lat: first.at[1] });
  return others.every(
    (stop) => stop.feed === first.feed && (stop.station === first.station || meters(stop) < ONE_PLACE_METERS),
  );
}

/** Finds the model's figure for each count. */
export class CountMatcher {
  private readonly findRoutes: Finder<LoadedRoute>;
  private readonly findStops: Finder<LoadedStop>;
  private readonly callsAt: Map<LoadedStop, Call[]>;
  private readonly callsOn: Map<LoadedRoute, Call[]>;

  constructor(
    private readonly network: LoadedNetwork,
    private readonly periodHours: number,
  ) {
    const calls = network.lines.flatMap((line) => line.stops.map((_, index) => ({ line, index })));
    this.findRoutes = finderOf(network.routes, (route) => [route.id]);
    this.findStops = finderOf(network.stops, (stop) => [...new Set([stop.id, stop.station])]);
    this.callsAt = groupBy(calls, ({ line, index }) => network.stops[line.stops[index]]);
    this.callsOn = groupBy(calls, ({ line }) => network.routes[line.route]);
  }

  match({ name, period: _, ...count }: ObservedCount): MatchedCount {
    const routes = count.route === null ? null : this.findRoutes(count.route, count.feed);
    const feed = routes?.length === 1 ? routes[0].feed : count.feed;
    const [from, to] = [count.stop, count.toStop].map((text) => (text === null ? null : this.findStops(text, feed)));
    const stopNames = [from?.[0]?.name ?? count.stop, to?.[0]?.name ?? count.toStop].filter(Boolean).join(' → ');
    const parts = [
      routes && `Route ${routes[0]?.name ?? count.route}`,
      count.directionId !== null && `direction ${count.directionId}`,
      stopNames,
    ];
    const label = name ?? parts.filter(Boolean).join(', ');
    const modelled = this.modelled(count.directionId, routes, from, to);
    if (typeof modelled === 'string' || count.observed === null) {
      const reason = typeof modelled === 'string' ? modelled : 'blank_count';
      return { ...count, label, modelled: null, geh: null, hourlyGeh: null, reason };
    }
    const geh = gehOf(modelled, count.observed);
    return { ...count, label, modelled, geh, hourlyGeh: geh / Math.sqrt(this.periodHours), reason: null };
  }

  /** A list is null where the count does not name such a thing. */
  private modelled(
    directionId: number | null,
    routes: LoadedRoute[] | null,
    from: LoadedStop[] | null,
    to: LoadedStop[] | null,
  ): number | UnmatchedReason {
    if (routes?.length === 0) return 'unknown_route';
    if (from?.length === 0 || to?.length === 0) return 'unknown_stop';
    if ((routes && routes.length > 1) || [from, to].some((stops) => stops && !isOnePlace(stops))) return 'ambiguous';
    const candidates =
      from?.flatMap((stop) => this.callsAt.get(stop) ?? []) ??
      routes?.flatMap((route) => this.callsOn.get(route) ?? []) ??
      [];
    const calls = candidates.filter(
      ({ line, index }) =>
        (routes === null || routes[0] === this.network.routes[line.route]) &&
        (directionId === null || directionId === line.directionId) &&
        (to === null || to.includes(this.network.stops[line.stops[index + 1]])),
    );
    if (calls.length === 0) return 'not_served';
    return sumOf(calls, ({ line, index }) => (to ? line.volumes : line.boardings)[index]);
  }
}
