import { extname } from 'node:path';
import { findPlace } from '../../analysis/explain/find-places.js';
import { skimZones } from '../../analysis/skims/skim-matrices.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import type { TravelTimes, ZoneTime } from '../../model/accessibility.js';
import { InputError } from '../../model/errors.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import type { ClassSettings } from '../../model/runs/results.js';
import { type TravelTimesInput, travelTimesSchema } from '../../model/settings/accessibility.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import { withStopZone } from '../../network/walks/stop-zone.js';
import { WalkTimes } from '../../planning/accessibility/walk-times.js';
import { congested } from '../../strategy/transit-costs.js';
import { classOf, type Effort, openTransitRun, type RunChoice } from '../runs/analysed-run.js';
import type { SolvedRun } from '../runs/open-run.js';
import { streetsOfNetwork } from '../streets/stored-streets.js';
import { streamClockMinutes } from './clock-minutes.js';

/** A zone that no line leads to counts as out of reach if the walk takes longer than this. */
const LONGEST_WALK_MINUTES = 120;

/** The place to start from, and where to draw the times. */
export interface TravelTimesOptions extends TravelTimesInput, RunChoice, Effort {}

function pointOf({ lon, lat }: NetworkZone): LonLat | null {
  return lon === null || lat === null ? null : [lon, lat];
}

export async function timesFrom(
  store: Store,
  run: SolvedRun,
  riders: ClassSettings,
  from: string,
  effort: Effort,
): Promise<Omit<TravelTimes, 'run'>> {
  const place = findPlace(run.network, from);
  const streets = await streetsOfNetwork(store, run.network.networkId);
  const network =
    'zone' in place ? run.network : withStopZone(run.network, place.platforms, run.settings.network, streets);
  const origin = 'zone' in place ? place.zone : network.zones.length - 1;
  const graph = network === run.network ? run.graph : transitGraphOf(network);
  const { costs, walks } = pricesOfClass(network, graph, run.settings, riders);
  const destinations = [...skimZones(run.network)];
  const riding = new Float64Array(network.zones.length);
  await streamClockMinutes(
    { network, graph, walks, costs: congested(costs, run.finalCongestion) },
    { origins: [origin], destinations },
    effort,
    (destination, [minutes]) => riding.set([Number.isNaN(minutes) ? Infinity : minutes], destination),
  );
  const onFoot = new WalkTimes(network.zones, run.settings.network, streets);
  const zones = destinations.map((zone): ZoneTime => {
    const { id, name } = network.zones[zone];
    const limit = riding[zone] < Infinity ? riding[zone] + 1e-9 : LONGEST_WALK_MINUTES;
    const walking = zone === origin ? 0 : onFoot.minutes(origin, zone, limit);
    const by = walking < Infinity ? 'walk' : riding[zone] < Infinity ? 'transit' : null;
    return { id, name, at: pointOf(network.zones[zone]), minutes: by && Math.min(walking, riding[zone]), by };
  });
  const { id, name } = network.zones[origin];
  return {
    from: { id, name: name ?? id, at: pointOf(network.zones[origin]) },
    zones: zones.sort((a, b) => (a.minutes ?? Number.MAX_VALUE) - (b.minutes ?? Number.MAX_VALUE)),
  };
}

export function travelTimesStep(
  db: string,
  { run, threads, signal, onProgress, ...options }: TravelTimesOptions,
): Promise<TravelTimes> {
  const { out, ...settings } = checkedOptions(travelTimesSchema, options);
  if (out !== undefined && !['.geojson', '.html'].includes(extname(out).toLowerCase())) {
    const remedy = 'End the name with .geojson or .html.';
    throw new InputError('The name does not say which format to write.', { file: out, remedy });
  }
  return reading(db, async (store) => {
    const opened = await openTransitRun(store, (await findRun(store, run)).run_id);
    const riders = classOf(opened, settings.class).settings;
    const times = {
      run: { runId: opened.record.run_id, name: opened.record.name, class: riders.name },
      ...(await timesFrom(store, opened, riders, settings.from, { threads, signal, onProgress })),
    };
    if (out !== undefined)
      await (await import('../report/travel-times.js')).drawTravelTimes(store, opened.record, times, out);
    return times;
  });
}
