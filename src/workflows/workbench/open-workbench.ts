import { statSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { openReader } from '../../db/file/reader.js';
import { writing } from '../../db/file/writer.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import type { Supervision } from '../../model/progress.js';
import type { ScenarioInput } from '../../model/settings/scenario.js';
import { withPool } from '../../parallel/pool.js';
import { isNoDemand } from '../accessibility/no-demand.js';
import { planRuns } from '../scenario/plan-runs.js';
import { type Override, readScenario } from '../scenario/read-scenario.js';
import { Desk } from './desk.js';
import { sourceOfFile, sourceOfSettings } from './scenario-source.js';
import { settingsOfRun } from './settings-of-run.js';
import { Workbench } from './workbench.js';

/** What the workbench opens, besides its scenario. */
export interface WorkbenchOptions extends Supervision {
  /** Each goes over the scenario in turn. They are not saved into a scenario file that exists. */
  overrides?: Override[];
  /** A stored run to start from, by name or id. The latest is taken where the scenario has no feeds. */
  run?: string | number;
}

/** Copying a larger database takes longer than reading the inputs again. */
const MOST_BYTES_COPIED = 2 ** 30;
const SYNTHETIC_TRIPS = 100_000;
const HOUR_MS = 3_600_000;

async function deskOf(source: string | ScenarioInput, { overrides = [], run }: WorkbenchOptions): Promise<Desk> {
  if (typeof source === 'string') {
    const [own, given] = [readScenario(source), sourceOfFile(source, overrides)];
    const matters =
      JSON.stringify({ ...own, db: 0, threads: 0 }) !== JSON.stringify({ ...given.scenario, db: 0, threads: 0 });
    const note = `The flags that the workbench was started with are not saved in ${basename(source)}. Give them to \`hyperpath run\` too.`;
    return new Desk(given, matters ? [note] : []);
  }
  const given = readScenario(source, overrides);
  if (run !== undefined || (given.feeds.length === 0 && !given.links))
    return new Desk(sourceOfSettings(await settingsOfRun(given.db, run), overrides), []);
  const hasDemand = given.accessibility || !planRuns(given)[0].classes.every(({ demand }) => isNoDemand(demand));
  const demand: Override[] = hasDemand ? [] : [['demand.gravity.trips', SYNTHETIC_TRIPS]];
  return new Desk(sourceOfSettings(source, [...overrides, ...demand]), []);
}

/** What the database holds need not be imported, built or fitted again. */
async function copyDatabase(from: string, to: string): Promise<void> {
  const size = statSync(from, { throwIfNoEntry: false })?.size ?? 0;
  if (size === 0 || size > MOST_BYTES_COPIED) return;
  const { connection } = await openReader(from);
  try {
    connection.exec('COMMIT; PRAGMA busy_timeout = 60000');
    await connection.backup(to);
  } finally {
    connection.close();
  }
}

/** Lends `work` a workbench whose base is assigned already, so that bad input is refused before it begins. */
export async function withWorkbench(
  source: string | ScenarioInput,
  options: WorkbenchOptions & { signal: AbortSignal },
  work: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  const { signal, onProgress } = options;
  const desk = await deskOf(source, options);
  const { db, threads = availableParallelism() } = desk.source.scenario;
  await withTempFolder(async (folder) => {
    const copy = join(folder, 'workbench.db');
    await copyDatabase(db, copy);
    // A folder that has not changed for a day is taken for abandoned.
    const timer = setInterval(() => utimes(folder, new Date(), new Date()).catch(() => {}), HOUR_MS);
    await withPool(threads, (pool) =>
      writing(copy, async (store) => {
        store.connection.pragma('synchronous = OFF');
        const workbench = new Workbench(desk, store, pool, signal);
        await workbench.answers.base({}, { onProgress });
        await work(workbench).finally(() => workbench.idle());
      }),
    ).finally(() => clearInterval(timer));
  });
}
