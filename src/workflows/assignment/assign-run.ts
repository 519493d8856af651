import { inTransaction } from '../../db/file/writer.js';
import { loadNetwork } from '../../db/network/load-network.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import { contentHashOfRun, repeatRun } from '../../db/runs/repeat-run.js';
import { loadRunResult } from '../../db/runs/run-result.js';
import { reuseRun, startRun, updateRun } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import type { Supervision } from '../../model/progress.js';
import type { RunResult } from '../../model/runs/run-result.js';
import { VERSION } from '../../model/version.js';
import { Stopwatch } from '../scenario/stopwatch.js';
import { type RunRequest, runHashOf } from './run-request.js';

async function startRunOf(store: Store, request: RunRequest): Promise<number> {
  const { network, demands, settings } = request;
  const { network_id, date, period, input_hash } = network.record;
  const feeds = await feedsOfNetwork(store, network_id);
  const inputs = {
    feeds: feeds.map(({ name, source, inputHash }) => ({ name, source, hash: inputHash })),
    network: { hash: input_hash },
    demand: demands.map(({ source, inputHash }, at) => ({ class: settings.classes[at].name, source, hash: inputHash })),
  };
  const row = {
    name: request.name,
    network_id,
    variant: request.variant,
    date,
    period,
    period_name: request.periodName,
    input_hash: runHashOf(request),
    inputs: JSON.stringify(inputs),
    settings: JSON.stringify(settings),
    version: VERSION,
    timings: '{}',
    synthetic: Number(demands.some((demand) => demand.synthetic)),
    congestion_model: settings.congestion.model,
    iterations: 1,
    converged: 1,
  };
  return startRun(
    store,
    row,
    demands.map(({ demandId }, at) => ({ name: settings.classes[at].name, demandId })),
  );
}

/** Assigns and stores a run, whole or not at all, unless it is stored already. */
export function assignRun(store: Store, request: RunRequest, supervision: Supervision): Promise<RunResult> {
  return inTransaction(store, async () => {
    const stored = await reuseRun(store, request.name, runHashOf(request));
    if (stored) return loadRunResult(store, stored.run_id, true);
    const runId = await startRunOf(store, request);
    const watch = new Stopwatch(request.timings);
    const isRepeat = await repeatRun(store, runId, await contentHashOfRun(store, request, runHashOf));
    await watch.time('assignSeconds', async () => {
      if (isRepeat) return;
      const network = request.network.network ?? (await loadNetwork(store, request.network.record.network_id));
      const { assignTransit } = await import('./assign-transit.js');
      await assignTransit({ store, runId, network, request, supervision });
    });
    await updateRun(store, runId, { timings: JSON.stringify(watch.seconds) });
    supervision.signal?.throwIfAborted();
    return loadRunResult(store, runId, isRepeat);
  });
}
