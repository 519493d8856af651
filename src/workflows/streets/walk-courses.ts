import type { RunRecord } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import type { Strategy, StrategyLeg } from '../../model/explain/explanation.js';
import { greatCircleMeters } from '../../model/geography.js';
import type { RunSettings } from '../../model/runs/results.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { StreetMap } from '../../model/streets.js';
import type { Streets } from '../../streets/streets.js';
import { streetsOfNetwork } from './stored-streets.js';

const WALKS: StrategyLeg['kind'][] = ['access', 'transfer', 'egress', 'walk'];
/** A walk to a waiting place is drawn to its first stop, which may lie a little farther than the nearest. */
const SLACK_METERS = 100;
const SAME_METERS = 1e-3;

/** A walk that was timed as a straight line, or as quicker than the streets allow, is within a station or given. */
function followStreets(leg: StrategyLeg, streets: Streets, { walkSpeedKmh, detour }: NetworkSettings): void {
  if (!WALKS.includes(leg.kind) || !leg.from.at || !leg.to.at) return;
  const [from, to] = [leg.from.at, leg.to.at].map(([lon, lat]) => ({ lon, lat }));
  const [walked, straight] = [(leg.minutes * walkSpeedKmh * 1000) / 60, greatCircleMeters(from, to)];
  if (Math.abs(walked - straight * detour) < SAME_METERS) return;
  const path = streets.path(from, to, walked + SLACK_METERS);
  if (path) leg.course = path.map(({ lon, lat }) => [lon, lat]);
}

/** Bends the strategies' walks along the run's streets, and returns those. Null if it has none. */
export async function layWalksOnStreets(
  store: Store,
  run: Pick<RunRecord, 'network_id' | 'settings'>,
  strategies: (Strategy | undefined)[],
): Promise<StreetMap | null> {
  const streets = await streetsOfNetwork(store, run.network_id);
  if (!streets) return null;
  const { network }: RunSettings = JSON.parse(run.settings);
  for (const strategy of strategies) for (const leg of strategy?.legs ?? []) followStreets(leg, streets, network);
  return streets.graph.map;
}
