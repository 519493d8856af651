import { statSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { openReader } from '../../db/file/reader.js';
import { writing } from '../../db/file/writer.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import { hashOf } from '../../model/hash.js';
import type { Notice } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario, ScenarioInput } from '../../model/settings/scenario.js';
import { withPool } from '../../parallel/pool.js';
import { isNoDemand } from '../accessibility/no-demand.js';
import { planRuns } from '../scenario/plan-runs.js';
import { type Override, readScenario, scenarioNotices } from '../scenario/read-scenario.js';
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

function deskOfFile(file: string, overrides: Override[]): Desk {
  const source = sourceOfFile(file, overrides);
  const inputsOf = (scenario: Scenario): string => hashOf({ ...scenario, db: undefined, threads: undefined });
  const note = `The flags that the workbench was started with are not saved in ${basename(file)}. Give them to \`hyperpath run\` too.`;
  return new Desk(source, inputsOf(readScenario(file)) === inputsOf(source.scenario) ? [] : [note]);
}

async function deskOf(source: string | ScenarioInput, { overrides = [], run }: WorkbenchOptions): Promise<Desk> {
  if (typeof source === 'string') return deskOfFile(source, overrides);
  const given = readScenario(source, overrides);
  if (run !== undefined || (given.feeds.length === 0 && !given.links)) {
    const note = 'The settings are those of a stored run. Its files have been read again, as they are today.';
    return new Desk(sourceOfSettings(await settingsOfRun(given.db, run), overrides), [note]);
  }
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
  work: (workbench: Workbench, notices: Notice[]) => Promise<void>,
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
        const { notices } = await workbench.answers.base({}, { onProgress });
        await work(workbench, [...scenarioNotices(desk.source.scenario), ...notices]).finally(() => workbench.idle());
      }),
    ).finally(() => clearInterval(timer));
  });
}
