import { refuseUnmatchedRules, rulesByLine } from '../../assignment/line-rules.js';
import { loadFares } from '../../db/feeds/fares.js';
import { loadCalendar } from '../../db/feeds/timetable.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { type FeedRecord, feedsOfNetwork, findNetwork, type NetworkRecord } from '../../db/network/records.js';
import type { Store } from '../../db/store.js';
import { type FaredFeed, faresOfFeeds } from '../../fares/feed-fares.js';
import { faresOfRows } from '../../fares/scenario-fares.js';
import { InputError } from '../../model/errors.js';
import type { CallFares } from '../../model/fares.js';
import type { NoticeLog } from '../../model/notices.js';
import type { FareSettings } from '../../model/settings/fares.js';
import { dateOf, dayOf, type Period, parsePeriod } from '../../model/time.js';
import { servicesOn } from '../../network/calendar.js';

async function faredFeed(store: Store, { feedId, name }: FeedRecord, network: NetworkRecord): Promise<FaredFeed> {
  const fares = await loadFares(store, feedId);
  if (fares.fromRelease1) {
    throw new InputError(`Release 1.0 imported the feed ${name}, and did not keep its fares.`, {
      remedy: 'Import it again and build the network anew, as `hyperpath run` does.',
    });
  }
  const calendar = fares.tables.timeframes.length > 0 ? await loadCalendar(store, feedId) : undefined;
  const servicesAfter = (days: number): Set<string> =>
    calendar ? servicesOn(calendar, dateOf(dayOf(String(network.date)) + days)) : new Set();
  return { ...fares, name, period: parsePeriod(String(network.period)) as Period, servicesAfter };
}

/** Null where the scenario has no fares. `mayMatchNothing` is for a variant, whose edits may have closed a row's lines. */
export async function faresOfNetwork(
  store: Store,
  network: StoredNetwork,
  settings: FareSettings,
  notices: NoticeLog,
  { mayMatchNothing = false }: { mayMatchNothing?: boolean } = {},
): Promise<CallFares | null> {
  if (settings === 'feed') {
    const record = await findNetwork(store, network.networkId);
    const feeds = await feedsOfNetwork(store, network.networkId);
    return faresOfFeeds(network, await Promise.all(feeds.map((feed) => faredFeed(store, feed, record))), notices);
  }
  if (settings.length === 0) return null;
  if (!mayMatchNothing) refuseUnmatchedRules(network.lines, settings, 'fares');
  return faresOfRows(network, rulesByLine(network.lines, settings));
}
