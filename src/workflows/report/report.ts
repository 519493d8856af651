import { loadHeadwayPlans } from '../../db/planning/headways.js';
import { loadLineShapes } from '../../db/report/network.js';
import { loadRunResults } from '../../db/report/report.js';
import { findRun, type RunRecord } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import { writeText } from '../../formats/files/whole-file.js';
import { InputError } from '../../model/errors.js';
import type { ReportOptions, ReportResult } from '../../model/report/report.js';
import { renderRunPage } from '../../report/pages.js';
import { streetMapOf } from '../streets/stored-streets.js';
import { comparisonPage } from './comparison.js';
import { accessibilityMapOf } from './zone-maps.js';

/** Writes a page, whole or not at all. The ending is checked so that a slip cannot overwrite a database. */
async function writePage(path: string, render: () => string | Promise<string>): Promise<void> {
  if (!/\.html?$/i.test(path)) {
    throw new InputError('A report is an HTML file.', { file: path, remedy: 'End its name with .html.' });
  }
  await writeText(path, async (append) => append(await render()));
}

async function findTransitRun(store: Store, nameOrId?: string | number): Promise<RunRecord> {
  const run = await findRun(store, nameOrId);
  if (run.period !== null) return run;
  throw new InputError(`Run ${run.name} is on a link table, which has no routes or stops to report.`, {
    remedy: 'Choose a run on a feed, or use `hyperpath export link_volumes`.',
  });
}

/** Writes the report of the run with this name or id, or of the latest. */
export async function writeRunReport(
  store: Store,
  path: string,
  nameOrId?: string | number,
  title?: string,
): Promise<RunRecord> {
  const run = await findTransitRun(store, nameOrId);
  await writePage(path, async () =>
    renderRunPage(
      {
        ...(await loadRunResults(store, run)),
        accessibility: await accessibilityMapOf(store, run),
        headways: await loadHeadwayPlans(store, run.run_id),
      },
      await loadLineShapes(store, run),
      title,
      await streetMapOf(store, run.network_id),
    ),
  );
  return run;
}

function resultOf(...runs: RunRecord[]): ReportResult {
  return { runs: runs.map(({ run_id, name }) => ({ runId: run_id, name })) };
}

export function reportStep(
  db: string,
  path: string,
  { run, compare, title, ...options }: ReportOptions,
): Promise<ReportResult> {
  return reading(db, async (store) => {
    if (!compare) return resultOf(await writeRunReport(store, path, run, title));
    if (compare.length !== 2 || run !== undefined) {
      throw new InputError('A comparison takes two runs.', { remedy: 'Give --compare A B, without --run.' });
    }
    const [before, after] = [await findTransitRun(store, compare[0]), await findTransitRun(store, compare[1])];
    await writePage(path, () => comparisonPage(store, before, after, options, title));
    return resultOf(before, after);
  });
}
