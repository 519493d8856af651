import { connectForReading } from '../../db/file/read-only.js';
import { sizeOf } from '../../db/file/replace-file.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import {
  deleteWhole,
  forgetName,
  type HeldInput,
  type HeldRun,
  type Holdings,
  loadHoldings,
  returnSomeSpace,
  unusedStorage,
} from '../../db/runs/prune.js';
import { reading, type Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import { groupBy } from '../../model/grouping.js';
import type { Supervision } from '../../model/progress.js';
import { SECONDS_PER_DAY } from '../../model/time.js';

/** With neither `keepRuns` nor `keepDays`, every run is kept. With both, one that meets either is. */
export interface PruneOptions extends Supervision {
  /** How many of the latest runs of each name to keep. */
  keepRuns?: number;
  /** Keep whatever was asked for in this many days. */
  keepDays?: number;
  /** Names whose runs all go, or ids of single runs, whatever would keep them. */
  drop?: (string | number)[];
  dryRun?: boolean;
}

/** What was deleted, or in a dry run what would be. */
export interface PruneResult {
  dryRun: boolean;
  runs: { runId: number; name: string; lastUsedAt: string }[];
  networkIds: number[];
  demandIds: number[];
  feedIds: number[];
  runsKept: number;
  bytesBefore: number;
  /** Null in a dry run. */
  bytesAfter: number | null;
}

const ROOM_TO_PRUNE =
  'Deleting needs a few megabytes for its journal: move or delete some other file there, and give this command again.';
const INPUTS = ['networks', 'demands', 'feeds'] as const;

function runsNamed({ runs }: Holdings, nameOrId: string | number): HeldRun[] {
  const byName = runs.filter((run) => run.name === nameOrId);
  const found = byName.length > 0 ? byName : runs.filter((run) => String(run.runId) === String(nameOrId));
  if (found.length > 0) return found;
  throw new InputError(`There is no run "${nameOrId}".`, { remedy: '`hyperpath runs` lists the names and ids.' });
}

/** The run that the name means, the one in `latest_runs`, and the one that tomorrow's checks compare with. */
function inUse(latestFirst: HeldRun[]): (HeldRun | undefined)[] {
  const [lastPassed] = latestFirst
    .filter((run) => run.passedOrder)
    .sort((a, b) => Number(b.passedOrder) - Number(a.passedOrder));
  return [latestFirst[0], latestFirst.find((run) => run.passed), lastPassed];
}

function choose(store: Store, held: Holdings, { keepRuns, keepDays, drop = [] }: PruneOptions): PruneResult {
  const isRecent = ({ lastUsedAt }: Pick<HeldInput, 'lastUsedAt'>): boolean =>
    keepDays !== undefined && Date.now() - Date.parse(lastUsedAt) < 1000 * SECONDS_PER_DAY * keepDays;
  const dropped = new Set(drop.flatMap((nameOrId) => runsNamed(held, nameOrId)));
  const count = keepRuns ?? (keepDays === undefined ? Infinity : 0);
  const byName = groupBy(
    held.runs.filter((run) => !dropped.has(run)),
    (run) => run.name,
  );
  const kept = [...byName.values()].flatMap((runs) => {
    const needed = inUse(runs);
    return runs.filter((run, at) => at < count || isRecent(run) || needed.includes(run));
  });
  const needed = new Set([
    ...kept.map(({ runId }) => `runs ${runId}`),
    ...INPUTS.flatMap((table) => held[table].filter(isRecent).map(({ id }) => `${table} ${id}`)),
  ]);
  const usesOf = groupBy(held.uses, ({ user }) => user);
  for (const thing of needed) for (const { used } of usesOf.get(thing) ?? []) needed.add(used);
  const [networkIds, demandIds, feedIds] = INPUTS.map((table) =>
    held[table].map(({ id }) => id).filter((id) => !needed.has(`${table} ${id}`)),
  );
  const doomed = held.runs.filter(({ runId }) => !needed.has(`runs ${runId}`));
  return {
    dryRun: true,
    runs: doomed.map(({ runId, name, lastUsedAt }) => ({ runId, name, lastUsedAt })).reverse(),
    networkIds,
    demandIds,
    feedIds,
    runsKept: held.runs.length - doomed.length,
    bytesBefore: sizeOf(store.connection),
    bytesAfter: null,
  };
}

/** Each thing goes in a transaction of its own, users before what they use, so that it can stop at any point. */
async function deleteChosen(store: Store, options: PruneOptions): Promise<PruneResult> {
  const held = await loadHoldings(store);
  const chosen = choose(store, held, options);
  const doomed = [
    ...chosen.runs.map(({ runId }) => ['runs', runId] as const),
    ...chosen.networkIds.map((id) => ['networks', id] as const),
    ...chosen.demandIds.map((id) => ['demands', id] as const),
    ...chosen.feedIds.map((id) => ['feeds', id] as const),
  ];
  let { uses } = held;
  for (const total = doomed.length; doomed.length > 0; ) {
    options.onProgress?.({ step: 'Deleting', done: total - doomed.length, total });
    const used = new Set(uses.map((use) => use.used));
    const next = doomed.findIndex(([table, id]) => !used.has(`${table} ${id}`));
    const [[table, id]] = doomed.splice(next, 1);
    await inTransaction(store, () => deleteWhole(store, table, id));
    uses = uses.filter(({ user }) => user !== `${table} ${id}`);
  }
  for (const remove of unusedStorage(store)) await inTransaction(store, async () => store.connection.exec(remove));
  for (const name of options.drop ?? []) await inTransaction(store, () => forgetName(store, String(name)));
  while (await inTransaction(store, async () => returnSomeSpace(store))) {
    options.onProgress?.({ step: 'Returning space', done: 0 });
  }
  return { ...chosen, dryRun: false, bytesAfter: sizeOf(store.connection) };
}

export function pruneStep(db: string, options: PruneOptions): Promise<PruneResult> {
  const key = (['keepRuns', 'keepDays'] as const).find((each) => !(Number(options[each] ?? 1) > 0));
  if (key) throw new InputError(`${key} cannot be ${options[key]}.`, { remedy: 'Give a number above 0.' });
  if (options.dryRun) return reading(db, async (store) => choose(store, await loadHoldings(store), options));
  // A mistyped path must not make a new database.
  connectForReading(db).close();
  return writing(db, (store) => deleteChosen(store, options), { ...options, whenFull: ROOM_TO_PRUNE });
}
