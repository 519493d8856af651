import { hashOf } from '../../model/hash.js';
import type { RunSettings } from '../../model/runs/results.js';
import { copyBelongings, oneRow } from '../copy/copy-rows.js';
import { structureOf, type Table } from '../copy/structure.js';
import { idsOfNetwork } from '../network/network-ids.js';
import { feedsOfNetwork, type NetworkRecord } from '../network/records.js';
import { networkHash } from '../network/served-zones.js';
import type { Store } from '../store.js';
import { classesOfRun, findRun, type RunRecord, updateRun } from './runs.js';
import { resultsOfRun } from './shared-results.js';

/** What `hashOfRun` reads of a run's inputs. */
interface RunInputs {
  name: string;
  network: { record: NetworkRecord };
  demands: { demandId: number; inputHash: string }[];
  settings: Pick<RunSettings, 'network' | 'classes'>;
}

/** A run has its own classes, and is judged afresh. */
const NOT_REPEATED: string[] = ['run_classes', 'stored_verdicts', 'stored_checks'];

/** A run's hash as it would be if its network and demand were known by what they hold, and not by where they came from. */
export async function contentHashOfRun<Run extends RunInputs>(
  store: Store,
  run: Run,
  hashOfRun: (run: Run) => string,
): Promise<string> {
  const { record } = run.network;
  const input_hash = hashOf({
    contents: await networkHash(store, record.network_id),
    period: record.period,
    settings: { ...run.settings.network, streets: null },
    feeds:
      run.settings.classes.some(({ fares }) => fares === 'feed') &&
      (await feedsOfNetwork(store, record.network_id)).map((feed) => feed.inputHash),
  });
  const matrixHash = store.connection.prepare(
    'SELECT content_hash FROM stored_demand_matrices JOIN stored_matrices USING (matrix_id) WHERE demand_id = ?',
  );
  const demands = run.demands.map((demand) => ({ ...demand, inputHash: matrixHash.pluck().get(demand.demandId) }));
  return hashOf([
    run.name,
    hashOfRun({ ...run, demands, network: { ...run.network, record: { ...record, input_hash } } }),
  ]);
}

/** The run last asked for among those with these contents. */
export function runWithContents({ db }: Store, contentHash: string): Promise<RunRecord | undefined> {
  return db
    .selectFrom('stored_results')
    .innerJoin('stored_run_results as held', 'held.results_id', 'stored_results.results_id')
    .innerJoin('runs', 'runs.run_id', 'held.run_id')
    .selectAll('runs')
    .where('content_hash', '=', contentHash)
    .orderBy('use_order', 'desc')
    .executeTakeFirst();
}

async function copyResults(store: Store, from: RunRecord, to: RunRecord): Promise<void> {
  const { connection } = store;
  const [before, after] = [await classesOfRun(store, from.run_id), await classesOfRun(store, to.run_id)];
  const twins = new Map([
    [`networks ${from.network_id}`, to.network_id],
    ...before.map(({ demand_id }, at) => [`demands ${demand_id}`, after[at].demand_id] as const),
  ]);
  const copying = {
    source: connection,
    target: connection,
    idOf: (table: Table, id: number): number => twins.get(`${table.name} ${id}`) ?? id,
    ids: { from: idsOfNetwork(connection, from.network_id), to: idsOfNetwork(connection, to.network_id) },
  };
  copyBelongings(copying, oneRow(structureOf(connection).get('runs') as Table, from.run_id, to.run_id), NOT_REPEATED);
  const { iterations, converged, end_reason } = from;
  await updateRun(store, to.run_id, { iterations, converged, end_reason });
}

/** Gives a run that has just been started the results of an earlier one with the same contents, and says if it could. */
export async function repeatRun(store: Store, runId: number, contentHash: string): Promise<boolean> {
  const { db } = store;
  const { resultsId } = resultsOfRun(store, runId);
  const earlier = await runWithContents(store, contentHash);
  if (!earlier) {
    await db.deleteFrom('stored_results').where('content_hash', '=', contentHash).execute();
    await db
      .updateTable('stored_results')
      .set({ content_hash: contentHash })
      .where('results_id', '=', resultsId)
      .execute();
    return false;
  }
  await db.deleteFrom('stored_run_results').where('run_id', '=', runId).execute();
  await db.deleteFrom('stored_results').where('results_id', '=', resultsId).execute();
  await copyResults(store, earlier, await findRun(store, runId));
  return true;
}
