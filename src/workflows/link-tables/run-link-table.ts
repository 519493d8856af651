import { assignLinks } from '../../analysis/link-tables/assign-links.js';
import { doubtUnassigned } from '../../assignment/doubts.js';
import { checkTotals } from '../../assignment/self-check.js';
import { inTransaction } from '../../db/file/writer.js';
import { loadLinkTable, saveLinkTable } from '../../db/link-tables/link-tables.js';
import { reuseNetwork } from '../../db/network/records.js';
import { saveNotices } from '../../db/notices.js';
import { loadRunResult } from '../../db/runs/run-result.js';
import { reuseRun, startRun, updateRun } from '../../db/runs/runs.js';
import { PairWriter, saveResults } from '../../db/runs/save-results.js';
import type { Store } from '../../db/store.js';
import { hashInput } from '../../formats/files/kind.js';
import { readLinkTable } from '../../link-tables/read-link-table.js';
import { ALL_RIDERS, BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { RunSettings } from '../../model/runs/results.js';
import type { RunResult } from '../../model/runs/run-result.js';
import { costSettings } from '../../model/settings/cost.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { VERSION } from '../../model/version.js';
import { withPool } from '../../parallel/pool.js';
import { matchDemand, skipUnknownZones, tripsOf } from '../assignment/prepare-class.js';
import { threadsFor } from '../assignment/threads.js';
import { type LoadedDemand, loadDemand } from '../demand/load-demand.js';
import { Stopwatch } from '../scenario/stopwatch.js';

/** The textbook kernel takes about this many times as long over a link as the fast one. */
const TEXTBOOK_EFFORT = 20;

/** What the model comes to on a link table. */
const UNWEIGHTED = costSettings({ headwayFraction: 1, waitWeight: 1, walkWeight: 1, transferPenaltyMinutes: 0 });

interface StartedRun {
  runId: number;
  networkId: number;
  demand: LoadedDemand;
  settings: RunSettings;
  threads: number | undefined;
}

/** Stores the table, unless one with the same content is stored already. */
async function storeTable(store: Store, file: string): Promise<{ networkId: number; hash: string }> {
  const hash = hashOf({ links: await hashInput(file), version: VERSION });
  const record = await reuseNetwork(store, hash);
  if (record) return { networkId: record.network_id, hash };
  const notices = new NoticeLog();
  const networkId = await saveLinkTable(store, hash, await readLinkTable(file, notices));
  await saveNotices(store, 'network_id', networkId, notices.list());
  return { networkId, hash };
}

async function assignAndStore(store: Store, run: StartedRun, { onProgress, signal }: Supervision): Promise<void> {
  const table = await loadLinkTable(store, run.networkId);
  const demand = await matchDemand(store, run.demand, run.settings.classes[0], table.zones);
  const trips = tripsOf(demand, table);
  const pairs = new PairWriter(store, run.runId, 0);
  const notices = new NoticeLog();
  const tripsSkipped = skipUnknownZones(demand, run.demand.source, pairs, notices);
  const total = trips.destinations.length;
  const onDestinations = (done: number): void => onProgress?.({ step: 'Assigning to the link table', done, total });
  const { totals, links } = await withPool(
    threadsFor(run.threads, TEXTBOOK_EFFORT * table.links.kind.length, total),
    (pool) =>
      assignLinks(pool, { table, trips, tripsSkipped, withSkims: run.settings.skims, pairs, onDestinations, signal }),
  );
  pairs.finish();
  checkTotals(totals, run.demand.tripsTotal);
  await saveResults(store, run.runId, 0, table, { totals, links, lines: [], routes: [], stops: [] });
  doubtUnassigned(totals, notices);
  await saveNotices(store, 'run_id', run.runId, notices.list());
}

function settingsOf({ network, demand, congestion, skims = false, cost }: Scenario): RunSettings {
  if (congestion.model !== 'none') {
    throw new InputError('A link table has no vehicles to fill.', { remedy: 'Leave out congestion.model.' });
  }
  const [key] = Object.keys(cost);
  if (key) {
    throw new InputError(
      `cost.${key} does not apply to a link table, whose minutes and delays are taken as they are.`,
      {
        remedy: 'Leave it out, and weight the columns of the table.',
      },
    );
  }
  const classes = [{ name: ALL_RIDERS, cost: UNWEIGHTED, modes: null, demand }];
  return { network, cost: UNWEIGHTED, classes, vehicles: [], congestion, skims };
}

/** Assigns the scenario's demand to a link table and stores the run, whole or not at all, unless it is stored already. */
export function runLinkTable(
  store: Store,
  scenario: Scenario,
  linksFile: string,
  supervision: Supervision,
): Promise<RunResult> {
  return inTransaction(store, async () => {
    const settings = settingsOf(scenario);
    const watch = new Stopwatch();
    const { networkId, hash } = await watch.time('buildSeconds', () => storeTable(store, linksFile));
    const demand = await watch.time('demandSeconds', () => loadDemand(store, scenario.demand, networkId, supervision));
    const name = scenario.name ?? BASE;
    const inputHash = hashOf([hash, demand.inputHash, scenario.demand.unknownZones, settings.skims]);
    const stored = await reuseRun(store, name, inputHash);
    if (stored) return loadRunResult(store, stored.run_id, true);

    const inputs = {
      feeds: [],
      network: { source: linksFile, hash },
      demand: [{ class: ALL_RIDERS, source: demand.source, hash: demand.inputHash }],
    };
    const row = {
      name,
      network_id: networkId,
      variant: BASE,
      input_hash: inputHash,
      inputs: JSON.stringify(inputs),
      settings: JSON.stringify({ ...settings, links: linksFile }),
      version: VERSION,
      timings: '{}',
      synthetic: 0,
      congestion_model: 'none',
      iterations: 1,
      converged: 1,
    };
    const runId = await startRun(store, row, [{ name: ALL_RIDERS, demandId: demand.demandId }]);
    const run = { runId, networkId, demand, settings, threads: scenario.threads };
    await watch.time('assignSeconds', () => assignAndStore(store, run, supervision));
    await updateRun(store, runId, { timings: JSON.stringify(watch.seconds) });
    supervision.signal?.throwIfAborted();
    return loadRunResult(store, runId, false);
  });
}
