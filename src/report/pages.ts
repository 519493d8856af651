import { basename, isAbsolute } from 'node:path';
import type { LineShapes, LoadedLine, LoadedNetwork } from '../model/report/loaded-network.js';
import type { ComparisonPage, RunFacts, RunResults, StrategyMap } from '../model/report/report.js';
import { drawNetworks, type ShapedNetwork } from './geometry/stretches.js';
import { renderPage } from './html.js';

export interface ComparedRun extends ShapedNetwork {
  run: RunFacts;
}

function titleOf({ agencies }: RunFacts): string {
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
function withLongNames(network: LoadedNetwork): LoadedNetwork {
  const shortestFirst = network.lines.toSorted((a, b) => a.stops.length - b.stops.length);
  const nameAt = (line: LoadedLine, call: number): string => network.stops[line.stops.at(call) as number].name;
  const ends = new Map(shortestFirst.map((line) => [line.route, `${nameAt(line, 0)} - ${nameAt(line, -1)}`]));
  return {
    ...network,
    routes: network.routes.map((route, at) => ({ ...route, longName: route.longName || (ends.get(at) ?? null) })),
  };
}

export function renderRunPage(results: RunResults, shapes: LineShapes, title: string = titleOf(results.run)): string {
  const drawing = drawNetworks([{ network: results.network, shapes }]);
  return renderPage(title, {
    kind: 'run',
    ...results,
    run: forOutsiders(results.run),
    network: withLongNames(results.network),
    drawing,
  });
}

export function renderComparisonPage(
  before: ComparedRun,
  after: ComparedRun,
  changes: Pick<ComparisonPage, 'routes' | 'riders'>,
  title: string = titleOf(after.run),
): string {
  return renderPage(title, {
    kind: 'comparison',
    before: { run: forOutsiders(before.run), network: withLongNames(before.network) },
    after: { run: forOutsiders(after.run), network: withLongNames(after.network) },
    ...changes,
    drawing: drawNetworks([before, after]),
  });
}

/** Draws one pair's hyperpath. */
export function renderStrategyPage(title: string, strategy: StrategyMap, costMinutes: number | null = null): string {
  return renderPage(title, { kind: 'strategy', strategy, costMinutes });
}
