import { basename } from 'node:path';
import { onTrial } from '../../db/file/writer.js';
import { findRun } from '../../db/runs/runs.js';
import type { Download } from '../../model/workbench/answers.js';
import type { BaseRun } from '../additions/hooks.js';
import { fileOfRun } from '../additions/run-files.js';
import { assignRun } from '../assignment/assign-run.js';
import { gtfsOf } from '../export/gtfs.js';
import { comparisonPage } from '../report/comparison.js';
import { storeInputs } from '../scenario/store-inputs.js';
import type { Plans } from './desk.js';
import type { Bench, Trial } from './trial.js';

function nameOf(pattern: string, { variant }: Plans): string {
  return basename(fileOfRun(pattern, { name: variant.name, date: null }, false));
}

/** The page of `report --compare`, from two runs that are stored in the working copy and then undone. */
export function reportOf({ store, signal, onProgress }: Bench, plans: Plans): Promise<Download> {
  const supervision = { signal, onProgress };
  return onTrial(store, async () => {
    const wanted = [plans.base, plans.variant].map((plan) => ({ ...plan, checks: {}, counts: [], select: [] }));
    const scenario = { ...plans.scenario, skims: false, transfers: false };
    const made: BaseRun[] = [];
    for (const { additions } of (await storeInputs(store, scenario, wanted, supervision, true)).runs) {
      const request = await additions.prepare(made[0]);
      const { runId } = await assignRun(store, request, supervision);
      await additions.store(runId);
      made.push({ runId, request });
    }
    const [before, after] = [await findRun(store, made[0].runId), await findRun(store, made[1].runId)];
    const page = await comparisonPage(store, before, after, supervision);
    return { name: nameOf('{name}-comparison.html', plans), base64: Buffer.from(page).toString('base64'), notices: [] };
  });
}

export async function feedOf({ store }: Bench, plans: Plans, { ground, service, settings }: Trial): Promise<Download> {
  const { feeds, asked, parts } = ground;
  const { zip, notices } = await gtfsOf(store, {
    ...asked,
    networkId: ground.network.networkId,
    feeds,
    timetables: parts.timetables,
    service,
    settings,
  });
  return { name: nameOf('{name}-gtfs.zip', plans), base64: Buffer.from(zip).toString('base64'), notices };
}
