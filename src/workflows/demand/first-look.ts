import type { Store } from '../../db/store.js';
import { countPlaces } from '../../db/zones/stop-labels.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import type { ZonesSettings } from '../../model/settings/zones.js';

/** Gravity demand between more stops than this has over ten million cells. */
const MOST_STOPS_AS_ZONES = 3_200;

/**
 * The zones to build a network with: the user's, or a grid where no demand comes from a file and the stops are too
 * many. It goes by the feeds, so that all periods and variants get the same answer.
 */
export async function zonesOrGrid(
  store: Store,
  feeds: { feedId: number }[],
  zones: ZonesSettings | undefined,
  demands: DemandSettings[],
): Promise<ZonesSettings | undefined> {
  const isMade = ({ file, gravity, fitTo }: DemandSettings): boolean =>
    gravity?.grid ?? (!file && Boolean(fitTo?.length));
  if (zones || demands.length === 0 || !demands.every(isMade)) return zones;
  const places = await countPlaces(
    store,
    feeds.map((feed) => feed.feedId),
  );
  return places > MOST_STOPS_AS_ZONES ? { h3Resolution: 'auto' } : undefined;
}
