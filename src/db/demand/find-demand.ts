import { InputError } from '../../model/errors.js';
import { toFields } from '../naming.js';
import type { Store } from '../store.js';
import type { StoredDemand } from './demand.js';

/** The demand with this id, or the one last asked for. */
export async function findDemand({ db, path }: Store, demandId?: number): Promise<StoredDemand> {
  const row = await db
    .selectFrom('demands')
    .select(['demand_id', 'input_hash', 'source', 'synthetic', 'pairs', 'trips_total'])
    .$if(demandId !== undefined, (query) => query.where('demand_id', '=', Number(demandId)))
    .orderBy('last_used_at', 'desc')
    .orderBy('demand_id', 'desc')
    .executeTakeFirst();
  if (row) return { ...toFields(row), synthetic: row.synthetic === 1 };
  throw new InputError(`The database holds no demand${demandId === undefined ? '' : ` ${demandId}`}.`, {
    file: path,
    remedy: 'Load some with `hyperpath demand`. The table `demands` lists what there is.',
  });
}
