import { loadHeadwayPlans } from '../../db/planning/headways.js';
import { loadLineShapes, loadLoadedNetwork, type RunKey } from '../../db/report/network.js';
import { loadRunFacts } from '../../db/report/report.js';
import type { Store } from '../../db/store.js';
import type { CompareOptions, RouteChange } from '../../model/comparison.js';
import type { LoadedRoute } from '../../model/report/loaded-network.js';
import type { RoutePair } from '../../model/report/report.js';
import { type ComparedRun, renderComparisonPage } from '../../report/pages.js';
import { compareRuns } from '../compare/compare.js';
import { streetMapOf } from '../streets/stored-streets.js';
import { accessibilityChangeMapOf } from './zone-maps.js';

async function loadComparedRun(store: Store, run: RunKey): Promise<ComparedRun> {
  return {
    run: await loadRunFacts(store, run),
    network: await loadLoadedNetwork(store, run),
    shapes: await loadLineShapes(store, run),
    streets: await streetMapOf(store, run.network_id),
  };
}

/** Finds the routes that `compare` matched. It gives a feed that was renamed the name that it has afterwards. */
function pairRoutes(changes: RouteChange[], before: LoadedRoute[], after: LoadedRoute[]): RoutePair[] {
  const laterFeeds = new Set(after.map((route) => route.feed));
  const positionIn = (routes: LoadedRoute[], { feed, routeId }: RouteChange): number => {
    const exact = routes.findIndex((route) => route.id === routeId && route.feed === feed);
    return exact >= 0 ? exact : routes.findIndex((route) => route.id === routeId && !laterFeeds.has(route.feed));
  };
  return changes.map((change) => [
    change.status === 'added' ? null : positionIn(before, change),
    change.status === 'removed' ? null : positionIn(after, change),
  ]);
}

export async function comparisonPage(
  store: Store,
  earlier: RunKey,
  later: RunKey,
  options: CompareOptions,
  title?: string,
): Promise<string> {
  const [before, after] = [await loadComparedRun(store, earlier), await loadComparedRun(store, later)];
  const { routes, riders, appraisal, warnings } = await compareRuns(store, earlier.run_id, later.run_id, options);
  const paired = pairRoutes(routes, before.network.routes, after.network.routes);
  return renderComparisonPage(
    before,
    after,
    {
      routes: paired,
      riders,
      planning: { appraisal, warnings, sources: routes, headways: await loadHeadwayPlans(store, later.run_id) },
      accessibility: await accessibilityChangeMapOf(store, earlier, later),
    },
    title,
  );
}
