import { replaceNotices } from '../../db/checks/verdicts.js';
import { loadNetwork } from '../../db/network/load-network.js';
import { loadNotices } from '../../db/notices.js';
import { findHeadwayPlan, type KeyedPlan, loadRouteLoads, saveHeadwayPlans } from '../../db/planning/headways.js';
import { contentHashOfRun } from '../../db/runs/repeat-run.js';
import { hashOf } from '../../model/hash.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { HeadwayPlan } from '../../model/planning/headways.js';
import { formatPercent } from '../../model/text/wording.js';
import { type Period, parsePeriod } from '../../model/time.js';
import { type PlacedEdit, placedFault } from '../../network/edits/apply.js';
import { withPool } from '../../parallel/pool.js';
import { fleetBoundsOf } from '../../planning/headways/bounds.js';
import { fleetRoutesOf, type HeadwaySettings, keyOfRoute } from '../../planning/headways/routes.js';
import { HEADWAY_NOTICES, LOAD_FACTOR_EXCEEDED } from '../../planning/notices.js';
import { type RunRequest, runHashOf } from '../assignment/run-request.js';
import { threadsFor } from '../assignment/threads.js';
import type { BuiltNetwork } from '../network/build-network.js';
import { openRequest } from '../planning/open-request.js';
import { chosenLinesOf, optimiseHeadways, workOf } from '../planning/optimise-headways.js';
import type { Outputs, RunContext, RunHooks } from './hooks.js';

const TYPICAL_TRIALS = 30;
/** A load this close to its limit is at it, since plain edits round their headways. */
const LOAD_ROUNDING = 1e-4;

type Step = KeyedPlan & { edit: HeadwaySettings };

function minutesOf({ plan }: RunContext): number {
  const { startSeconds, endSeconds } = parsePeriod(plan.period) as Period;
  return (endSeconds - startSeconds) / 60;
}

function onNetwork(request: RunRequest, network: BuiltNetwork): RunRequest {
  const { edits } = JSON.parse(network.record.settings);
  return { ...request, network, settings: { ...request.settings, edits } };
}

async function search(context: RunContext, request: RunRequest, edit: HeadwaySettings): Promise<HeadwayPlan> {
  const { threads, ...supervision } = context.effort;
  const run = await openRequest(context.store, request);
  return withPool(threadsFor(threads, workOf(run), TYPICAL_TRIALS), (pool) =>
    optimiseHeadways({ ...run, ...supervision, pool, periodMinutes: minutesOf(context) }, edit),
  );
}

/** The search holds loads down for the trips and edits so far. What comes after it may raise them. */
async function overloads({ store }: RunContext, runId: number, steps: Step[]): Promise<Notice[]> {
  const notices = new NoticeLog();
  const loads = new Map((await loadRouteLoads(store, runId)).map((route) => [keyOfRoute(route), route.maxLoadFactor]));
  for (const { edit, plan } of steps) {
    for (const route of plan.routes) {
      const load = loads.get(keyOfRoute(route)) ?? 0;
      if (route.heldBy !== 'fixed' && load > (edit.maxLoadFactor ?? Infinity) * (1 + LOAD_ROUNDING))
        notices.add(LOAD_FACTOR_EXCEEDED, { text: `route ${route.routeName}: ${formatPercent(load)}` });
    }
  }
  return notices.list();
}

/** Puts plain `setHeadway` edits in the place of each `optimiseHeadways`, so that the run is an ordinary variant. */
export function headwayHooks(edits: PlacedEdit[]): RunHooks {
  const steps: Step[] = [];
  return {
    async vet(context): Promise<void> {
      const at = edits.findIndex(({ edit }) => edit.optimiseHeadways);
      const settings = edits[at].edit.optimiseHeadways as HeadwaySettings;
      const { record } = await context.networkWith(edits.slice(0, at));
      const network = await loadNetwork(context.store, record.network_id);
      try {
        const routes = fleetRoutesOf(chosenLinesOf(network, minutesOf(context), settings), settings);
        fleetBoundsOf(routes, settings, new NoticeLog());
      } catch (error) {
        throw placedFault(edits[at], error);
      }
    },
    async prepare(context): Promise<RunRequest> {
      const plain: PlacedEdit[] = [];
      for (const placed of edits) {
        const edit = placed.edit.optimiseHeadways;
        if (!edit) {
          plain.push(placed);
          continue;
        }
        const request = onNetwork(context.request, await context.networkWith([...plain]));
        const unnamed = { ...request, name: '', variant: '', settings: { ...request.settings, skims: false } };
        const inputHash = hashOf([await contentHashOfRun(context.store, unnamed, runHashOf), edit]);
        const plan =
          (await findHeadwayPlan(context.store, inputHash)) ??
          (await search(context, request, edit).catch((error: unknown) => {
            throw placedFault(placed, error);
          }));
        steps.push({ inputHash, plan, edit });
        plain.push(...plan.edits.map((found) => ({ ...placed, edit: found })));
      }
      return onNetwork(context.request, await context.networkWith(plain));
    },
    async store(context, runId): Promise<Outputs> {
      const { store } = context;
      await saveHeadwayPlans(store, runId, steps);
      const said = (await loadNotices(store, 'run_id', runId)).map(({ code }) => code);
      const notices = [...steps.flatMap(({ plan }) => plan.notices), ...(await overloads(context, runId, steps))];
      await replaceNotices(
        store,
        runId,
        HEADWAY_NOTICES.map(({ code }) => code),
        notices,
      );
      const headways = steps.map(({ plan: { before, after } }) => ({ before, after }));
      return { headways, notices: notices.filter(({ code }) => !said.includes(code)) };
    },
  };
}
