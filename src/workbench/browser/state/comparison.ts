import { computed, type ReadonlySignal } from '@preact/signals';
import { qualified } from '../../../model/network/stop-names.js';
import type { RoutePair } from '../../../model/report/report.js';
import {
  type RouteChange,
  routeChangesOf,
  type StationChange,
  stationChangesOf,
  type TwoRuns,
} from '../../../report/browser/comparison-scene.js';
import { shown } from './session.js';

export interface Comparison {
  runs: TwoRuns;
  routes: RouteChange[];
  stations: StationChange[];
}

/** The base and the variant, as the report's map and tables take them. */
export const comparison: ReadonlySignal<Comparison> = computed(() => {
  const { base, trial, variant } = shown.value;
  const pairs = new Map(base.network.routes.map((route, at): [string, RoutePair] => [qualified(route), [at, null]]));
  for (const [at, route] of trial.network.routes.entries())
    pairs.set(qualified(route), [pairs.get(qualified(route))?.[0] ?? null, at]);
  const runs = {
    before: base,
    after: { network: trial.network, run: { name: variant } },
    routes: [...pairs.values()],
    drawing: {
      stretches: [...base.drawing.stretches, ...trial.drawing.stretches],
      courses: [...base.drawing.courses, ...trial.drawing.courses],
    },
  };
  return { runs, routes: routeChangesOf(runs), stations: stationChangesOf(runs) };
});
