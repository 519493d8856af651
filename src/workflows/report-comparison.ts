import { loadRunFacts } from '../db/report.js';
import { loadLineShapes, loadLoadedNetwork, type RunKey } from '../db/report-network.js';
import type { Store } from '../db/store.js';
import type { LoadedRoute } from '../model/loaded-network.js';
import type { RoutePair } from '../model/report.js';
import { type ComparedRun, renderComparisonPage } from '../report/pages.js';

async function loadComparedRun(store: Store, run: RunKey): Promise<ComparedRun> {
  return {
    run: await loadRunFacts(store, run),
    network: await loadLoadedNetwork(store, run),
    shapes: await loadLineShapes(store, run),
  };
}

function pairRoutes(before: LoadedRoute[], after: LoadedRoute[]): RoutePair[] {
  // Two editions of one feed may go by different names.
  const isOneFeed = [before, after].every((routes) => routes.every((route) => route.feed === routes[0].feed));
  const pairs = new Map<string, RoutePair>();
  for (const [side, routes] of [before, after].entries()) {
    for (const [position, { feed, id }] of routes.entries()) {
      const key = JSON.stringify([isOneFeed || feed, id]);
      const pair = pairs.get(key) ?? [null, null];
      pair[side] = position;
      pairs.set(key, pair);
    }
  }
  return [...pairs.values()];
}

export async function comparisonPage(store: Store, earlier: RunKey, later: RunKey, title?: string): Promise<string> {
  const [before, after] = [await loadComparedRun(store, earlier), await loadComparedRun(store, later)];
  return renderComparisonPage(before, after, pairRoutes(before.network.routes, after.network.routes), title);
}
