import { groupBy } from '../../model/grouping.js';
import { type FeedScoped, qualified } from '../../model/network/stop-names.js';

export type IdOf = (feed: string, id: string) => string;

/** Ids stay as they are, but one that several feeds share becomes `feed:id`, as it is written in demand. */
export function idsAmong(items: FeedScoped[]): IdOf {
  const byId = groupBy(items, ({ id }) => id);
  return (feed, id) => (byId.get(id)?.some((other) => other.feed !== feed) ? qualified({ feed, id }) : id);
}
