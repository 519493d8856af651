import { plainName } from '../formats/table/cells.js';
import type { CountKind, CountSite, NamedPlace, UnmatchedReason } from '../model/counts.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy } from '../model/grouping.js';
import type { Line, Network, Stop } from '../model/network/network.js';
import { type FoundStops, StopFinder } from './find-stops.js';
import type { CountRow } from './rows.js';

/** Stops of one name are one place only if they lie this close together. */
const ONE_PLACE_METERS = 1000;

const FLOW_OF_KIND: Record<CountKind, CountSite['flow']> = {
  route: 'boardings',
  stop: 'boardings',
  segment: 'loads',
  alighting: 'alightings',
  transfer: 'transfers',
  entry: 'entries',
  exit: 'exits',
};

/** What a row means in a network. */
export interface Match {
  label: string;
  site: CountSite | UnmatchedReason;
  /** The served stops that it names, or at which its segment starts. */
  stops: number[];
  /** Whether a name found them, which cannot tell namesakes apart. */
  isByName: boolean;
  /** Whether the feeds have what it names, with service or without. */
  isKnown: boolean;
  /** The name beside its id, if only stops elsewhere have that name. */
  otherName?: string;
}

function isOnePlace([first, ...others]: Stop[]): boolean {
  const isNear = (stop: Stop): boolean =>
    (stop.parentStation !== null && stop.parentStation === first.parentStation) ||
    greatCircleMeters(stop, first) < ONE_PLACE_METERS;
  return others.every((stop) => stop.feed === first.feed && isNear(stop));
}

function routeKey({ feed, routeId }: Line): string {
  return `${feed}:${routeId}`;
}

/** Finds where each count stands in a network. */
export class CountMatcher {
  readonly stops: StopFinder;
  private readonly routes: Map<string | null, Line[]>[];
  private readonly lineOfCall: Line[];
  private readonly callsAt: Map<number, number[]>;
  private readonly callsOn: Map<string, number[]>;

  constructor(
    readonly network: Network,
    places: NamedPlace[],
  ) {
    const { lines, calls } = network;
    this.stops = new StopFinder(network.stops, places);
    const routes = [...groupBy(lines, routeKey).values()].map(([line]) => line);
    const keys: ((line: Line) => string | null)[] = [
      (line) => line.routeId,
      routeKey,
      (line) => line.routeName,
      (line) => plainName(line.routeName),
      (line) => plainName(line.routeLongName ?? ''),
      (line) => plainName(`${line.routeName} ${line.routeLongName ?? ''}`),
      (line) => plainName(line.routeName).replace(/^0+/, ''),
    ];
    this.routes = keys.map((key) => groupBy(routes, key));
    this.lineOfCall = lines.flatMap((line, at) => Array(calls.firstOfLine[at + 1] - calls.firstOfLine[at]).fill(line));
    this.callsAt = groupBy(calls.stop.keys(), (call) => calls.stop[call]);
    this.callsOn = groupBy(calls.stop.keys(), (call) => routeKey(this.lineOfCall[call]));
  }

  match(row: CountRow, codesFirst: boolean): Match {
    const routes = row.route === null ? null : this.findRoutes(row.route, row.feed);
    const feed = routes?.length === 1 ? routes[0].feed : row.feed;
    const find = (text: string | null, code: string | null = null, name: string | null = null): FoundStops | null =>
      text === null ? null : this.stops.find({ text, code, name, feed, codesFirst });
    const ends = [find(row.stop, row.stopCode, row.stopName), find(row.toStop)];
    const [from, to] = ends.map((found) => found && this.stops.stopsOf(found.places));
    const [fromName, toName] = ends.map((found) => found?.places[0]?.name?.trim());
    const parts = [
      routes && `Route ${routes[0]?.routeName ?? row.route}`,
      row.directionId !== null && `direction ${row.directionId}`,
      [fromName ?? row.stop, toName ?? row.toStop].filter(Boolean).join(' → '),
    ];
    const isScattered = [from, to].some(
      (stops, at) => stops && ends[at]?.by !== 'list' && !isOnePlace(stops.map((stop) => this.network.stops[stop])),
    );
    let site: Match['site'];
    if (routes?.length === 0) site = 'unknown_route';
    else if (from?.length === 0 || to?.length === 0) site = 'unknown_stop';
    else if ((routes && routes.length > 1) || isScattered) site = 'ambiguous';
    else site = this.siteOf(row, routes?.[0], from, to);
    return {
      label: row.name ?? (parts.filter(Boolean).join(', ') || 'All routes'),
      site,
      stops: from ?? [],
      isByName: ends.some((found) => found?.by === 'name'),
      isKnown: routes?.length !== 0 && ends.every((found) => found?.places.length !== 0),
      otherName: this.otherNameOf(from ?? [], ends[0]?.named ?? []),
    };
  }

  private otherNameOf([stop]: number[], named: NamedPlace[]): string | undefined {
    const [{ stops }, others] = [this.network, this.stops.stopsOf(named)];
    const isElsewhere = (other: number): boolean => !isOnePlace([stops[stop], stops[other]]);
    return stop !== undefined && others.length > 0 && others.every(isElsewhere) ? String(named[0].name) : undefined;
  }

  private findRoutes(text: string, feed: string | null): Line[] {
    const plain = plainName(text) || null;
    const bare = plain?.replace(/^(route|line)?0*/, '') || null;
    const lists = [text, text, text, plain, plain, plain, bare].map((key, at) => this.routes[at].get(key) ?? []);
    const ofFeed = lists.map((list) => list.filter((line) => feed === null || line.feed === feed));
    return ofFeed.find((list) => list.length > 0) ?? [];
  }

  /** A list is null where the count does not name such a thing. */
  private siteOf(row: CountRow, route: Line | undefined, from: number[] | null, to: number[] | null): Match['site'] {
    const { stop: stopOf, rideLink } = this.network.calls;
    const callsAt = (stops: number[]): number[] => stops.flatMap((stop) => this.callsAt.get(stop) ?? []);
    const candidates = from ? callsAt(from) : route ? (this.callsOn.get(routeKey(route)) ?? []) : [...stopOf.keys()];
    const calls = candidates.filter((call) => {
      const line = this.lineOfCall[call];
      return (
        (route ? routeKey(route) === routeKey(line) : row.feed === null || row.feed === line.feed) &&
        (row.directionId === null || row.directionId === line.directionId) &&
        (to === null || (rideLink[call] >= 0 && to.includes(stopOf[call + 1])))
      );
    });
    if (calls.length === 0) return 'not_served';
    const flow = FLOW_OF_KIND[row.kind];
    if (flow === 'boardings' || flow === 'alightings' || flow === 'loads') return { flow, positions: calls };
    // Gates and transfers are known by stop, so a route can be told apart only on platforms of its own.
    const stops = [...new Set(calls.map((call) => stopOf[call]))];
    return callsAt(stops).length === calls.length ? { flow, positions: stops } : 'not_by_route';
  }
}
