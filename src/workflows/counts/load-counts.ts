import { basename } from 'node:path';
import { fitsOf } from '../../counts/fit.js';
import { CountMatcher } from '../../counts/match.js';
import { COUNTS_OTHER_PERIOD, COUNTS_UNMATCHED } from '../../counts/notices.js';
import { readCounts } from '../../counts/read-counts.js';
import {
  deleteCounts,
  loadCountedRun,
  loadCountResults,
  saveCounts,
  storedCountsHash,
} from '../../db/counts/counts.js';
import { loadNotices } from '../../db/notices.js';
import { loadLoadedNetwork } from '../../db/report/network.js';
import type { Store } from '../../db/store.js';
import { hashInput } from '../../formats/files/kind.js';
import { COUNT_NOTICE_PREFIX, type CountsResult, type MatchedCount } from '../../model/counts.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { CountsSettings } from '../../model/settings/counts.js';
import { formatPeriod, parsePeriod } from '../../model/time.js';

function isAboutCounts(notice: Notice): boolean {
  return notice.code.startsWith(COUNT_NOTICE_PREFIX);
}

async function compareAndSave(store: Store, files: CountsSettings[], runId: number, inputHash: string): Promise<void> {
  const run = await loadCountedRun(store, runId);
  const period = parsePeriod(run.period ?? '');
  if (!period)
    throw new InputError(`Run ${run.name} has no routes or stops to count.`, { remedy: 'Choose a run on a feed.' });
  const isForThisRun = (text: string): boolean => {
    const times = parsePeriod(text);
    return times ? formatPeriod(times) === formatPeriod(period) : text.toLowerCase() === run.period_name?.toLowerCase();
  };
  const log = new NoticeLog();
  const matcher = new CountMatcher(
    await loadLoadedNetwork(store, run),
    (period.endSeconds - period.startSeconds) / 3600,
  );
  const rows: MatchedCount[] = [];
  for (const settings of files) {
    for (const count of await readCounts(settings, log)) {
      const { file, line } = count;
      if (count.period !== null && !isForThisRun(count.period)) {
        log.add(COUNTS_OTHER_PERIOD, { file, line, text: count.period });
        continue;
      }
      const row = matcher.match(count);
      if (row.reason) log.add(COUNTS_UNMATCHED, { file, line, text: `${row.label}: ${row.reason}` });
      rows.push(row);
    }
  }
  const notices = log
    .list()
    .map((notice) => (isAboutCounts(notice) ? notice : { ...notice, code: COUNT_NOTICE_PREFIX + notice.code }));
  await deleteCounts(store, runId);
  await saveCounts(store, runId, inputHash, { fits: fitsOf(rows), rows }, notices);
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
  const contents = files.map(async (one) => ({ ...one, file: basename(one.file), content: await hashInput(one.file) }));
  const inputHash = hashOf(await Promise.all(contents));
  const reused = (await storedCountsHash(store, runId)) === inputHash;
  if (!reused) await compareAndSave(store, files, runId, inputHash);
  const { fits } = await loadCountResults(store, runId);
  return { runId, reused, fits, notices: (await loadNotices(store, 'run_id', runId)).filter(isAboutCounts) };
}
