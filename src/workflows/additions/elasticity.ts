import { matchZones } from '../../assignment/match-zones.js';
import { inheritDemandFit } from '../../db/counts/demand-fits.js';
import { reuseDemand, saveDemand } from '../../db/demand/demand.js';
import { loadNotices, saveNotices } from '../../db/notices.js';
import { contentHashOfRun } from '../../db/runs/repeat-run.js';
import type { Store } from '../../db/store.js';
import type { DemandMatrix } from '../../model/demand.js';
import { hashOf } from '../../model/hash.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import { counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { Assigner } from '../../parallel/assigner.js';
import { withPool } from '../../parallel/pool.js';
import type { Response } from '../../planning/elasticity.js';
import { DEMAND_NOT_SETTLED, DEMAND_RESPONDED } from '../../planning/notices.js';
import { total } from '../../strategy/flows.js';
import { congested } from '../../strategy/transit-costs.js';
import { type RunRequest, runHashOf } from '../assignment/run-request.js';
import { threadsFor } from '../assignment/threads.js';
import type { LoadedDemand } from '../demand/load-demand.js';
import { type OpenedRequest, openRequest } from '../planning/open-request.js';
import { workOf } from '../planning/optimise-headways.js';
import { costsByCell, respond } from '../planning/respond.js';
import { openRun } from '../runs/open-run.js';
import type { BaseRun, RunContext, RunHooks } from './hooks.js';

/** Costs at a gap are uncertain by several times that gap, so the trips cannot be asked to agree more closely. */
const GAPS_OF_DOUBT = 10;

async function respondTo({ store, effort }: RunContext, run: OpenedRequest, baseRunId: number): Promise<Response> {
  const { threads, signal, onProgress } = effort;
  const base = await openRun(store, baseRunId);
  onProgress?.({ step: 'Letting demand respond', done: 0 });
  return withPool(threadsFor(threads, workOf(run), 2), async (pool) => {
    const baseCosts: Float64Array[] = [];
    for (const [at, { matrix }] of run.demands.entries()) {
      const { costs, walks } = base.classes[at];
      const prices = { costs: congested(costs, base.finalCongestion), walks };
      // A variant's own demand may name a stop that only the variant has.
      const demand = { matrix, matches: matchZones(matrix, base.network.zones, store.path, true) };
      const isElastic = run.settings.classes[at].demand.elasticity !== 0;
      baseCosts.push(
        isElastic ? await costsByCell(new Assigner(base.graph, pool), prices, demand, signal) : new Float64Array(),
      );
    }
    return respond({ ...run, pool, baseCosts, signal, onProgress });
  });
}

function noticesOf({ settings }: RunRequest, at: number, [before, after]: number[], response: Response): Notice[] {
  const notices = new NoticeLog();
  const { name, demand } = settings.classes[at];
  const riders = settings.classes.length > 1 ? `class ${name}, ` : '';
  const text = `${riders}elasticity ${demand.elasticity}: from ${formatNumber(before, 2)} to ${formatNumber(after, 2)} trips`;
  notices.add(DEMAND_RESPONDED, { text });
  if (response.residual > GAPS_OF_DOUBT * Math.max(settings.congestion.gap, 1e-7)) {
    const text = `${formatPercent(response.residual)} of the trips would still change after ${counted(response.rounds, 'round')}`;
    notices.add(DEMAND_NOT_SETTLED, { text });
  }
  return notices.list();
}

async function saveResponse(
  store: Store,
  demand: LoadedDemand,
  elasticity: number,
  matrix: DemandMatrix,
): Promise<LoadedDemand> {
  const { inputHash, source, synthetic, pairs, tripsTotal, notices } = demand;
  const saved = await saveDemand(store, { inputHash, source, synthetic, pairs, tripsTotal }, { elasticity }, matrix);
  await saveNotices(store, 'demand_id', saved.demandId, notices);
  await inheritDemandFit(store, demand.demandId, saved.demandId);
  return { ...saved, reused: false, notices };
}

/** Stores a variant's trips as they respond to its costs, and gives the run those. */
export function elasticityHooks(): RunHooks {
  return {
    async prepare(context, base): Promise<RunRequest> {
      const { store, request } = context;
      const { runId, request: baseRequest } = base as BaseRun;
      const elasticities = request.settings.classes.map(({ demand }) => demand.elasticity);
      const runs = await Promise.all([baseRequest, request].map((run) => contentHashOfRun(store, run, runHashOf)));
      let found: { run: OpenedRequest; response: Response } | undefined;
      const demands = [...request.demands];
      for (const [at, given] of request.demands.entries()) {
        if (elasticities[at] === 0) continue;
        const inputHash = hashOf([runs, elasticities, at]);
        const stored = await reuseDemand(store, inputHash);
        if (stored) {
          demands[at] = { ...stored, reused: true, notices: await loadNotices(store, 'demand_id', stored.demandId) };
          continue;
        }
        if (!found) {
          const run = await openRequest(store, request);
          found = { run, response: await respondTo(context, run, runId) };
        }
        const matrix = { ...found.run.demands[at].matrix, trips: found.response.trips[at] };
        const tripsTotal = total(matrix.trips);
        const notices = [...given.notices, ...noticesOf(request, at, [given.tripsTotal, tripsTotal], found.response)];
        demands[at] = await saveResponse(store, { ...given, inputHash, tripsTotal, notices }, elasticities[at], matrix);
      }
      return { ...request, demands };
    },
  };
}
