import { basename, isAbsolute } from 'node:path';
import type { LineShapes, LoadedLine, LoadedNetwork, LonLat } from '../model/report/loaded-network.js';
import type { ComparisonPage, RunFacts, RunResults, StrategyMap } from '../model/report/report.js';
import type { Backdrop, TravelTimesMap } from '../model/report/zone-map.js';
import type { StreetMap } from '../model/streets.js';
import { backdropOf } from './geometry/backdrop.js';
import { drawNetworks, type ShapedNetwork } from './geometry/stretches.js';
import { renderPage } from './html.js';

export interface ComparedRun extends ShapedNetwork {
  run: RunFacts;
  /** Those that its walks follow. */
  streets?: StreetMap | null;
}

export function backdropAround(extent: LonLat[], streets?: StreetMap | null): Backdrop | undefined {
  return streets ? backdropOf(streets, extent) : undefined;
}

function stopPoints({ stops }: LoadedNetwork): LonLat[] {
  return stops.map(({ at }) => at);
}

export function titleOf({ agencies }: Pick<RunFacts, 'agencies'>): string {
  return agencies.length <= 2 ? agencies.join(' and ') : `${agencies[0]} and ${agencies.length - 1} other operators`;
}

/** A report gets mailed. A feed's address can hold a password or a key, and a path tells of its owner's folders. */
function forOutsiders(run: RunFacts): RunFacts {
  const strip = (_key: string, value: unknown): unknown => {
    if (typeof value !== 'string') return value;
    return isAbsolute(value) ? basename(value) : value.replace(/^(https?:\/\/)(?:[^/?#]*@)?([^?#]*).*$/is, '$1$2');
  };
  const { inputs, settings } = run;
  return { ...run, ...JSON.parse(JSON.stringify({ inputs, settings }), strip) };
}

/** Some feeds call every train "Regional". A route with no long name is described by the ends of its longest line. */
export function withLongNames(network: LoadedNetwork): LoadedNetwork {
  const shortestFirst = network.lines.toSorted((a, b) => a.stops.length - b.stops.length);
  const nameAt = (line: LoadedLine, call: number): string => network.stops[line.stops.at(call) as number].name;
  const ends = new Map(shortestFirst.map((line) => [line.route, `${nameAt(line, 0)} - ${nameAt(line, -1)}`]));
  return {
    ...network,
    routes: network.routes.map((route, at) => ({ ...route, longName: route.longName || (ends.get(at) ?? null) })),
  };
}

export function renderRunPage(
  results: RunResults,
  shapes: LineShapes,
  title: string = titleOf(results.run),
  streets?: StreetMap | null,
): string {
  const drawing = drawNetworks([{ network: results.network, shapes }]);
  return renderPage(
    title,
    {
      kind: 'run',
      ...results,
      run: forOutsiders(results.run),
      network: withLongNames(results.network),
      drawing,
    },
    backdropAround(stopPoints(results.network), streets),
  );
}

export function renderComparisonPage(
  before: ComparedRun,
  after: ComparedRun,
  changes: Pick<ComparisonPage, 'routes' | 'riders' | 'planning' | 'accessibility'>,
  title: string = titleOf(after.run),
): string {
  return renderPage(
    title,
    {
      kind: 'comparison',
      before: { run: forOutsiders(before.run), network: withLongNames(before.network) },
      after: { run: forOutsiders(after.run), network: withLongNames(after.network) },
      ...changes,
      drawing: drawNetworks([before, after]),
    },
    backdropAround(stopPoints(after.network), after.streets ?? before.streets),
  );
}

/** Draws one pair's hyperpath. */
export function renderStrategyPage(
  title: string,
  strategy: StrategyMap,
  costMinutes: number | null = null,
  streets?: StreetMap | null,
): string {
  const points = strategy.features.flatMap(({ geometry }) =>
    geometry?.type === 'Point' ? [geometry.coordinates] : (geometry?.coordinates ?? []),
  );
  return renderPage(title, { kind: 'strategy', strategy, costMinutes }, backdropAround(points as LonLat[], streets));
}

/** Draws the times from one place. */
export function renderTravelTimesPage(shown: ComparedRun, times: TravelTimesMap): string {
  const { run, network, streets } = shown;
  const content = { run: forOutsiders(run), network: withLongNames(network), drawing: drawNetworks([shown]) };
  return renderPage(
    `From ${times.from.name}`,
    { kind: 'travelTimes', ...content, ...times },
    backdropAround(stopPoints(network), streets),
  );
}
