import type { LineShapes } from '../model/loaded-network.js';
import type { RoutePair, RunFacts, RunResults, StrategyMap } from '../model/report.js';
import { drawNetworks, type ShapedNetwork } from './geometry/stretches.js';
import { renderPage } from './html.js';

export interface ComparedRun extends ShapedNetwork {
  run: RunFacts;
}

function titleOf({ agencies }: RunFacts): string {
  return agencies.length <= 2 ? agencies.join(' and ') : `${agencies[0]} and ${agencies.length - 1} other operators`;
}

/** A report gets mailed, and the address of a feed can hold a password or a key. */
function withoutSecrets(run: RunFacts): RunFacts {
  const strip = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/^(https?:\/\/)(?:[^/?#]*@)?([^?#]*).*$/is, '$1$2') : value;
  return JSON.parse(JSON.stringify(run), strip);
}

export function renderRunPage(results: RunResults, shapes: LineShapes, title: string = titleOf(results.run)): string {
  const drawing = drawNetworks([{ network: results.network, shapes }]);
  return renderPage(title, { kind: 'run', ...results, run: withoutSecrets(results.run), drawing });
}

export function renderComparisonPage(
  before: ComparedRun,
  after: ComparedRun,
  routes: RoutePair[],
  title: string = titleOf(after.run),
): string {
  return renderPage(title, {
    kind: 'comparison',
    before: { run: withoutSecrets(before.run), network: before.network },
    after: { run: withoutSecrets(after.run), network: after.network },
    routes,
    drawing: drawNetworks([before, after]),
  });
}

/** Draws one pair's hyperpath. */
export function renderStrategyPage(title: string, strategy: StrategyMap): string {
  return renderPage(title, { kind: 'strategy', strategy });
}
