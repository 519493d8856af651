import { setImmediate } from 'node:timers/promises';
import type { DemandMatrix } from '../model/demand.js';
import { InputError } from '../model/errors.js';
import { EARTH_RADIUS_METERS, RADIANS_PER_DEGREE } from '../model/geography.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { GravitySettings } from '../model/settings/demand.js';
import type { ServedZone } from '../model/zones.js';
import { MAX_CELLS } from './cell-list.js';
import { JOBS, POPULATION, weightsOf } from './gravity-weights.js';
import { DEMAND_SYNTHETIC } from './notices.js';
import type { Demand } from './read-demand.js';

function positive(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).filter((zone) => values[zone] > 0);
}

/** The zones as points on a sphere of diameter 1, where a distance needs no sine or cosine. */
function onSphere(zones: ServedZone[]): Float64Array {
  const points = new Float64Array(3 * zones.length);
  for (const [at, zone] of zones.entries()) {
    const [lat, lon] = [zone.lat * RADIANS_PER_DEGREE, zone.lon * RADIANS_PER_DEGREE];
    points.set([(Math.cos(lat) * Math.cos(lon)) / 2, (Math.cos(lat) * Math.sin(lon)) / 2, Math.sin(lat) / 2], 3 * at);
  }
  return points;
}

/** Capped, so that the remotest zone still has somewhere to go. */
const MOST_DECAY = 300;
const STEPS_PER_DECAY = 64;
const FALL_AT_STEP: Float64Array = new Float64Array(MOST_DECAY * STEPS_PER_DECAY + 1).map((_, step) =>
  Math.exp(-step / STEPS_PER_DECAY),
);

/** exp(−decay) to 13 digits, from a table and a short series. Math.exp would take most of the time. */
function fallOver(decay: number): number {
  if (decay >= MOST_DECAY) return FALL_AT_STEP[MOST_DECAY * STEPS_PER_DECAY];
  const step = (decay * STEPS_PER_DECAY) | 0;
  const x = step / STEPS_PER_DECAY - decay;
  return FALL_AT_STEP[step] * (1 + x * (1 + x * (0.5 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120))))));
}

interface Cells {
  origin: Int32Array;
  trips: Float64Array;
  /** By origin: the sum of its cells. */
  pull: Float64Array;
  count: number;
}

/** Appends the pull of one destination on each origin. `decayPerRadian` is for half the angle between the two. */
function addDestination(
  cells: Cells,
  points: Float64Array,
  origins: Int32Array,
  to: number,
  attraction: number,
  decayPerRadian: number,
): void {
  const { origin, trips, pull } = cells;
  const [x, y, z] = points.subarray(3 * to);
  let { count } = cells;
  for (let at = 0; at < origins.length; at++) {
    const from = origins[at];
    if (from === to) continue;
    const dx = points[3 * from] - x;
    const dy = points[3 * from + 1] - y;
    const dz = points[3 * from + 2] - z;
    const square = dx * dx + dy * dy + dz * dz;
    const chord = Math.sqrt(square);
    // Within 125 km, these terms of the arcsine give all but the last digits.
    const angle = square < 1e-4 ? chord * (1 + square * (1 / 6 + square * 0.075)) : Math.asin(Math.min(1, chord));
    const decay = angle * decayPerRadian;
    const value = attraction * fallOver(decay);
    origin[count] = from;
    trips[count++] = value;
    pull[from] += value;
  }
  cells.count = count;
}

function scaleByOrigin({ origin, trips, count }: Cells, factor: Float64Array): void {
  for (let cell = 0; cell < count; cell++) trips[cell] *= factor[origin[cell]];
}

/**
 * A gravity model constrained at the origins: each zone sends trips in proportion to its productions, and shares them
 * among the other zones by attractions × exp(−distance / decayKm).
 */
export async function gravityDemand(
  zones: ServedZone[],
  settings: GravitySettings,
  supervision: Supervision,
): Promise<Demand & { source: string }> {
  const productions = weightsOf(zones, 'productions', settings.productions, POPULATION);
  const attractions = weightsOf(zones, 'attractions', settings.attractions, `${JOBS} ${POPULATION}`);
  const origins = positive(productions.values);
  const destinations = positive(attractions.values);
  const size = origins.length * destinations.length;
  if (size > MAX_CELLS) {
    const cause = `Gravity demand from ${origins.length} zones to ${destinations.length} would have over ${MAX_CELLS.toLocaleString('en')} cells.`;
    throw new InputError(cause, { remedy: 'Use fewer zones, for instance with zones.h3Resolution set to 8 or 7.' });
  }
  const firstCell = new Int32Array(zones.length + 1);
  const cells = {
    origin: new Int32Array(size),
    trips: new Float64Array(size),
    pull: new Float64Array(zones.length),
    count: 0,
  };
  const points = onSphere(zones);
  const decayPerRadian = (2 * EARTH_RADIUS_METERS) / 1000 / settings.decayKm;
  for (let to = 0; to < zones.length; to++) {
    if (attractions.values[to] > 0) addDestination(cells, points, origins, to, attractions.values[to], decayPerRadian);
    firstCell[to + 1] = cells.count;
    if (to % 256 < 255) continue;
    supervision.onProgress?.({ step: 'Making gravity demand', done: to, total: zones.length });
    await setImmediate();
    supervision.signal?.throwIfAborted();
  }
  const { origin, trips, pull, count } = cells;
  if (count === 0) throw new InputError('Gravity demand needs at least two zones.', { remedy: 'Use smaller zones.' });
  const produced = origins.reduce((sum, from) => sum + (pull[from] > 0 ? productions.values[from] : 0), 0);
  const factor = pull.map((sum, from) => (settings.trips * productions.values[from]) / produced / sum);
  scaleByOrigin(cells, factor);
  const matrix: DemandMatrix = {
    zoneIds: zones.map((zone) => zone.id),
    zoneLines: new Int32Array(zones.length),
    firstCell,
    origin: origin.subarray(0, count),
    trips: trips.subarray(0, count),
  };
  const source = `synthetic gravity model, ${productions.name} to ${attractions.name}`;
  const notices = new NoticeLog();
  notices.add(DEMAND_SYNTHETIC, { text: `${source}, decay ${settings.decayKm} km` });
  return { matrix, source, notices: notices.list() };
}
