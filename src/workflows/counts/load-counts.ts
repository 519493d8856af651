import { fitsOf, scored } from '../../counts/fit.js';
import { countedFlowsOf } from '../../counts/flows.js';
import { hintAtHubs } from '../../counts/hubs.js';
import { isPlaced } from '../../counts/place-counts.js';
import { deleteCounts, loadCountedRun, loadCountFits, saveCounts, storedCountsHash } from '../../db/counts/counts.js';
import { loadRunVolumes } from '../../db/counts/network.js';
import { loadNetwork } from '../../db/network/load-network.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { COUNT_NOTICE_PREFIX, type CountsResult, type MatchedCount, valueAt } from '../../model/counts.js';
import { InputError } from '../../model/errors.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { CountsSettings } from '../../model/settings/counts.js';
import { countedPeriodOf, hashCounts, hoursOf, locateCounts } from './locate-counts.js';

function isAboutCounts(notice: Notice): boolean {
  return notice.code.startsWith(COUNT_NOTICE_PREFIX);
}

async function compareAndSave(store: Store, files: CountsSettings[], runId: number, inputHash: string): Promise<void> {
  const run = await loadCountedRun(store, runId);
  if (!run.period)
    throw new InputError(`Run ${run.name} has no routes or stops to count.`, { remedy: 'Choose a run on a feed.' });
  const log = new NoticeLog();
  const period = countedPeriodOf(run, run.period_name);
  const network = await loadNetwork(store, run.network_id);
  const counts = await locateCounts(store, files, network, period, log);
  const { volume, transfers } = await loadRunVolumes(store, runId, network);
  const flows = countedFlowsOf(network, volume, transfers);
  const rows = counts.map(
    (count): MatchedCount =>
      isPlaced(count)
        ? scored(count, valueAt(flows, count.site), hoursOf(period))
        : { ...count, modelled: null, geh: null, hourlyGeh: null },
  );
  const fits = fitsOf(rows, hoursOf(period));
  hintAtHubs(network, counts.filter(isPlaced), log, flows);
  const notices = log
    .list()
    .map((notice) => (isAboutCounts(notice) ? notice : { ...notice, code: COUNT_NOTICE_PREFIX + notice.code }));
  await deleteCounts(store, runId);
  await saveCounts(store, runId, inputHash, { fits, rows }, notices);
}

/**
 * Sets counts against a stored run, in place of any that it had, unless it has these very counts already.
 * Runs in the caller's transaction. The results are in `count_comparison`, `count_summary` and `unmatched_counts`.
 */
export async function loadCounts(
  store: Store,
  settings: CountsSettings | CountsSettings[],
  runId: number,
): Promise<CountsResult> {
  const files = [settings].flat();
  const inputHash = await hashCounts(files);
  const reused = (await storedCountsHash(store, runId)) === inputHash;
  if (!reused) await compareAndSave(store, files, runId, inputHash);
  const fits = await loadCountFits(store, runId);
  return { runId, reused, fits, notices: (await loadNotices(store, 'run_id', runId)).filter(isAboutCounts) };
}
