import type { Notice } from '../model/notices.js';
import type { Store } from './store.js';

export type NoticeOwner = 'feed_id' | 'network_id' | 'demand_id' | 'run_id';

export async function saveNotices(store: Store, owner: NoticeOwner, id: number, notices: Notice[]): Promise<void> {
  if (notices.length === 0) return;
  const rows = notices.map((notice) => ({ ...notice, [owner]: id, examples: JSON.stringify(notice.examples) }));
  await store.db.insertInto('notices').values(rows).execute();
}

export async function loadNotices(store: Store, owner: NoticeOwner, id: number): Promise<Notice[]> {
  const rows = await store.db
    .selectFrom('notices')
    .select(['code', 'severity', 'message', 'count', 'examples'])
    .where(owner, '=', id)
    .orderBy('notice_id')
    .execute();
  return rows.map((row) => ({ ...row, examples: JSON.parse(row.examples) }));
}
