import { statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { structureOf } from '../../db/copy/structure.js';
import type { Connection } from '../../db/file/driver.js';
import { refuseDamaged } from '../../db/file/format.js';
import { connectInLatestFormat } from '../../db/file/reader.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import { INPUT_TABLES, lastUseOf, mergeInputs, mergeLooseTables } from '../../db/merge/inputs.js';
import { missingRuns, plannedRuns } from '../../db/merge/planned-runs.js';
import { mergeRun, runsOf, type SourceRun } from '../../db/merge/runs.js';
import { Source } from '../../db/merge/source.js';
import type { Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/grouping.js';
import type { Supervision } from '../../model/progress.js';

/** How to watch a merge, and how long it waits for another writer. */
export interface MergeOptions extends Supervision {
  lockTimeoutSeconds?: number;
}

/** A run of the merged files, under its id in the database. */
export interface MergedRun {
  runId: number;
  name: string;
  /** The first of the files that had it. */
  file: string;
  /** Whether the database held it before the merge. */
  reused: boolean;
}

/** What `merge` did. */
export interface MergeResult {
  db: string;
  runs: MergedRun[];
  feedsAdded: number;
  networksAdded: number;
  demandsAdded: number;
  /** The runs of the files' scenario that the database still lacks, or has only on older feeds or an earlier night's date. */
  missingRuns: string[];
}

interface Incoming extends SourceRun {
  file: string;
  source: Source;
}

/** The order in which one process would have asked for them: the newest of each name last, in the scenario's order. */
function inOrder(runs: Incoming[]): Incoming[] {
  const byTime = runs.toSorted((a, b) => a.lastUsedAt.localeCompare(b.lastUsedAt));
  const newest = new Map(byTime.map((run) => [run.name, run.inputHash]));
  const placeOf = (run: Incoming): number => (newest.get(run.name) === run.inputHash ? (run.position ?? -1) : -1);
  return byTime.sort((a, b) => placeOf(a) - placeOf(b));
}

async function mergeInto(store: Store, files: Map<string, Connection>, options: MergeOptions): Promise<MergeResult> {
  const target = store.connection;
  const structure = structureOf(target);
  const sources = [...files].map(([file, connection]) => ({ file, source: new Source(connection, target, structure) }));
  const heldBefore = new Set(runsOf(target).map(({ runId }) => runId));
  let lastUse = lastUseOf(target);
  const incoming = inOrder(
    sources.flatMap((from) => runsOf(from.source.connection).map((run) => ({ ...run, ...from }))),
  );
  const runs = new Map<number, MergedRun>();
  for (const [done, run] of incoming.entries()) {
    options.onProgress?.({ step: 'Merging', done, total: incoming.length });
    const runId = mergeRun(run.source, run);
    if (!runs.has(runId)) runs.set(runId, { runId, name: run.name, file: run.file, reused: heldBefore.has(runId) });
    await setImmediate();
    options.signal?.throwIfAborted();
  }
  for (const { source } of sources) {
    const isLater = lastUseOf(source.connection) > lastUse;
    if (isLater) lastUse = lastUseOf(source.connection);
    mergeInputs(source);
    mergeLooseTables(source, isLater);
  }
  const [feedsAdded, networksAdded, demandsAdded] = INPUT_TABLES.map((table) =>
    sumOf(sources, ({ source }) => source.added.get(table) ?? 0),
  );
  const missing = new Set(sources.flatMap(({ source }) => missingRuns(target, plannedRuns(source.connection))));
  return {
    db: store.path,
    runs: [...runs.values()],
    feedsAdded,
    networksAdded,
    demandsAdded,
    missingRuns: [...missing],
  };
}

function identityOf(path: string): string {
  const file = statSync(path, { throwIfNoEntry: false, bigint: true });
  return file ? `${file.dev} ${file.ino}` : path;
}

/** Every file is opened and checked before the database is touched, and all goes in one transaction. */
export async function mergeStep(files: string[], db: string, options: MergeOptions): Promise<MergeResult> {
  // A pattern such as *.db takes in the database itself on the second go.
  const others = files.filter((file) => identityOf(file) !== identityOf(db));
  if (others.length === 0) {
    throw new InputError('There is no file to merge.', { remedy: 'Name one or more databases besides that of --db.' });
  }
  const opened = new Map<string, Connection>();
  try {
    for (const [done, file] of [...new Set(others)].entries()) {
      options.onProgress?.({ step: 'Checking the files', done, total: others.length });
      const connection = await connectInLatestFormat(file);
      opened.set(file, connection);
      refuseDamaged(connection, file);
      await setImmediate();
      options.signal?.throwIfAborted();
    }
    return await writing(db, (store) => inTransaction(store, () => mergeInto(store, opened, options)), options);
  } finally {
    for (const connection of opened.values()) connection.close();
  }
}
