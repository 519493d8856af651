import { appraise, type Operation, type ValuedClass } from '../../analysis/compare/appraisal.js';
import { OriginTally } from '../../analysis/compare/origins.js';
import { compareAccessibility } from '../../db/accessibility/changes.js';
import { compareNetworks } from '../../db/compare/compare.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import { loadHeadwayPlans } from '../../db/planning/headways.js';
import { loadRunResult } from '../../db/runs/run-result.js';
import { classesOfRun, findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import type { ComparedRun, CompareOptions, Comparison, RouteChange } from '../../model/comparison.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/grouping.js';
import type { TotalsWithRevenue } from '../../model/runs/results.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import { appraisalSchema } from '../../model/settings/appraisal.js';
import { withPool } from '../../parallel/pool.js';
import { effortOf, threadsFor } from '../assignment/threads.js';
import { openRun } from '../runs/open-run.js';
import { type ClassChange, classChange } from './class-change.js';
import { editNotes, notesOn, type Side, warningsOn } from './notes.js';

type LineChange = Pick<ClassChange, 'boardingsGone' | 'boardingsNew'>;

async function openSide(store: Store, nameOrId: string | number): Promise<Side> {
  const { run_id: runId, network_id: networkId, name, period } = await findRun(store, nameOrId);
  if (period === null) {
    throw new InputError(`Run ${name} is on a link table, which has no routes or stops to compare.`, {
      remedy: 'Query the views compare_totals and, for runs with --skims, compare_origins.',
    });
  }
  const demandIds = (await classesOfRun(store, runId)).map((each) => each.demand_id);
  const plans = await loadHeadwayPlans(store, runId);
  const feeds = (await feedsOfNetwork(store, networkId)).map((feed) => feed.name);
  const result = await loadRunResult(store, runId, true);
  return { ...(await openRun(store, runId)), result, feeds, demandIds, plans };
}

function identityOf({ result: { runId, name, date, period, totals } }: Side): ComparedRun {
  return { runId, name, date, period, totals };
}

function operationOf({ network, settings, result }: Side): Operation {
  const { revenue = null }: TotalsWithRevenue = result.totals;
  return { lines: network.lines, vehicles: settings.vehicles, revenue };
}

/** Parts each route's change in boardings. A feed that was renamed has its later name among the routes. */
function withSources(routes: RouteChange[], a: Side, b: Side, classes: LineChange[]): RouteChange[] {
  const named = new Set(routes.map(({ feed }) => feed));
  const ownFeeds = new Set(a.network.lines.map(({ feed }) => feed));
  const renamed = [...named].find((feed) => !ownFeeds.has(feed));
  const byRoute = ({ network }: Side, key: keyof LineChange): Map<string, number> => {
    const sums = new Map<string, number>();
    for (const [at, { feed, routeId }] of network.lines.entries()) {
      const route = `${named.has(feed) ? feed : renamed}\0${routeId}`;
      sums.set(route, (sums.get(route) ?? 0) + sumOf(classes, (each) => each[key][at]));
    }
    return sums;
  };
  const [gone, added] = [byRoute(a, 'boardingsGone'), byRoute(b, 'boardingsNew')];
  return routes.map((route) => {
    const [boardingsGone, boardingsNew] = [gone, added].map((sums) => sums.get(`${route.feed}\0${route.routeId}`) ?? 0);
    return {
      ...route,
      boardingsNew,
      boardingsGone,
      boardingsMoved: route.boardings.change - boardingsNew + boardingsGone,
    };
  });
}

export function compareStep(
  db: string,
  first: string | number,
  second: string | number,
  options: CompareOptions,
): Promise<Comparison> {
  return reading(db, (store) => compareRuns(store, first, second, options));
}

export async function compareRuns(
  store: Store,
  first: string | number,
  second: string | number,
  { signal, onProgress, valueOfTime, vehicleHourCost }: CompareOptions,
): Promise<Comparison> {
  const prices = checkedOptions(appraisalSchema, { valueOfTime, vehicleHourCost });
  const [a, b] = [await openSide(store, first), await openSide(store, second)];
  const settings = [...a.classes, ...b.classes].map((each) => each.settings);
  const passes = b.graph.zoneCount * sumOf(settings, ({ cost }) => effortOf(cost));
  const tally = new OriginTally();
  const classes: (ValuedClass & LineChange)[] = [];
  await withPool(threadsFor(undefined, b.graph.linkCount, passes), async (pool) => {
    for (const name of new Set(settings.map((each) => each.name))) {
      const { a: inA, b: inB, ...lines } = await classChange({ store, pool, signal, onProgress }, a, b, name);
      const values = settings.map((each) => (each.name === name ? each.cost.valueOfTimePerHour : null));
      classes.push({
        name,
        change: tally.addClass(inA, inB),
        valueOfTimePerHour: values.find(Boolean) ?? null,
        ...lines,
      });
    }
  });
  const warnings = warningsOn(a, b);
  const appraisal = appraise([operationOf(a), operationOf(b)], classes, prices, warnings);
  const { routes, ...places } = await compareNetworks(store, a.record.run_id, b.record.run_id);
  return {
    a: identityOf(a),
    b: identityOf(b),
    notes: [...editNotes(a, b), ...notesOn(a, b), ...warnings],
    warnings,
    riders: tally.total(),
    accessibility: await compareAccessibility(store, a.record.run_id, b.record.run_id),
    appraisal,
    routes: withSources(routes, a, b, classes),
    ...places,
    origins: tally.origins(new Map([...a.network.zones, ...b.network.zones].map(({ id, name }) => [id, name]))),
  };
}
