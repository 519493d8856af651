import type { Critical, CriticalRiders, CriticalSummary, RankedLink } from '../../model/explain/critical.js';
import { toColumns, toFields } from '../naming.js';
import type { Store } from '../store.js';

function gameOf({ db }: Store, runId: number, riders: CriticalRiders): Promise<{ game: number } | undefined> {
  const games = db.selectFrom('stored_critical_games').select('game').where('run_id', '=', runId);
  return (['origin', 'destination', 'class'] as const)
    .reduce((query, key) => query.where(key, riders[key] === null ? 'is' : '=', riders[key]), games)
    .executeTakeFirst();
}

/** The stored game against these riders. Its links are counted from the network's first. */
export async function loadCritical(
  store: Store,
  run: { runId: number; firstLink: number },
  riders: CriticalRiders,
): Promise<{ summary: CriticalSummary; ranked: RankedLink[] } | undefined> {
  const found = await gameOf(store, run.runId, riders);
  if (!found) return undefined;
  const [games, links] = [store.db.selectFrom('stored_critical_games'), store.db.selectFrom('stored_critical_links')];
  const {
    run_id: _,
    game,
    ...summary
  } = await games.selectAll().where('game', '=', found.game).executeTakeFirstOrThrow();
  const rows = await links
    .select(['link_id', 'demon_probability', 'volume', 'exposure_minutes'])
    .where('game', '=', game)
    .orderBy('rank')
    .execute();
  return {
    summary: toFields(summary),
    ranked: rows.map(({ link_id, ...row }) => ({ link: link_id - run.firstLink, ...toFields(row) })),
  };
}

/** Takes the place of an earlier game against the same riders. */
export async function saveCritical(
  store: Store,
  runId: number,
  summary: CriticalSummary,
  links: Critical['links'],
): Promise<void> {
  const { db } = store;
  const earlier = await gameOf(store, runId, summary);
  if (earlier) await db.deleteFrom('stored_critical_games').where('game', '=', earlier.game).execute();
  const key = await db
    .insertInto('stored_critical_games')
    .values({ run_id: runId, ...toColumns(summary) })
    .returning('game')
    .executeTakeFirstOrThrow();
  for (const { from, to, linkId, ...link } of links) {
    const ends = { from_id: from.id, from_name: from.name, to_id: to.id, to_name: to.name };
    await db
      .insertInto('stored_critical_links')
      .values({ ...key, ...ends, ...toColumns(link), link_id: Number(linkId) })
      .execute();
  }
}
