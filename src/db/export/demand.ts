import type { RunKey } from '../report/network.js';
import type { Store } from '../store.js';

export async function hasRuns({ db }: Store): Promise<boolean> {
  return (await db.selectFrom('runs').select('run_id').limit(1).executeTakeFirst()) !== undefined;
}

/** The demand of each class, by a name that a matrix can have. A lone class's is `trips`. */
export async function demandsOfRun({ db }: Store, run: RunKey): Promise<Map<string, number>> {
  const classes = await db
    .selectFrom('run_classes')
    .select(['class', 'demand_id'])
    .where('run_id', '=', run.run_id)
    .orderBy('slot')
    .execute();
  const names = new Map<string, number>();
  for (const row of classes) {
    let name = classes.length === 1 ? 'trips' : row.class.replaceAll('/', '_');
    while (names.has(name)) name += '_';
    if (row.demand_id !== null) names.set(name, row.demand_id);
  }
  return names;
}

/** The ids of a run's zones. None where they are the feed's stops. */
export async function zoneSystemOf({ db }: Store, run: RunKey): Promise<string[]> {
  const zones = await db
    .selectFrom('zones')
    .select('zone_id')
    .where('network_id', '=', run.network_id)
    .where('feed', 'is', null)
    .execute();
  return zones.map((zone) => zone.zone_id);
}
