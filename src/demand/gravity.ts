import { setImmediate } from 'node:timers/promises';
import { findColumn } from '../formats/table/header.js';
import type { DemandMatrix } from '../model/demand.js';
import { InputError } from '../model/errors.js';
import { greatCircleMeters } from '../model/geography.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { GravitySettings } from '../model/settings/demand.js';
import type { ServedZone } from '../model/zones.js';
import { MAX_CELLS } from './cell-list.js';
import { DEMAND_SYNTHETIC } from './notices.js';
import type { Demand } from './read-demand.js';

const SERVICE = 'service';
const POPULATION =
  'population pop total_population tot_pop residents inhabitants poblacion populacao einwohner households';
const JOBS = 'jobs employment emp total_employment tot_emp total_jobs empleos empregos emplois';

interface Weights {
  name: string;
  values: Float64Array;
}

function weightsOf(zones: ServedZone[], setting: string, chosen: string | undefined, usual: string): Weights {
  const columns = [...new Set(zones.flatMap((zone) => Object.keys(zone.attributes)))];
  const column: string | undefined = columns[findColumn(columns, chosen === undefined ? usual.split(' ') : [chosen])];
  const remedy = `Set demand.gravity.${setting} to one of: ${[...columns, SERVICE].join(', ')}.`;
  if (column === undefined && chosen !== undefined && chosen !== SERVICE) {
    throw new InputError(`The zones have no column of numbers called "${chosen}".`, { remedy });
  }
  const name = column ?? SERVICE;
  const service = setting === 'productions' ? 'departuresPerHour' : 'arrivalsPerHour';
  const values = Float64Array.from(zones, (zone) => (column ? (zone.attributes[column] ?? 0) : zone[service]));
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0) throw new InputError(`Zone "${zones[negative].id}" has negative ${name}.`, { remedy });
  if (!values.some((value) => value > 0)) throw new InputError(`No zone has any ${name}.`, { remedy });
  return { name, values };
}

function positive(values: Float64Array): number[] {
  return [...values.keys()].filter((zone) => values[zone] > 0);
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
  const origin = new Int32Array(size);
  const trips = new Float64Array(size);
  const pull = new Float64Array(zones.length);
  let count = 0;
  for (let to = 0; to < zones.length; to++) {
    for (const from of attractions.values[to] > 0 ? origins : []) {
      if (from === to) continue;
      // Capped, so that the remotest zone still has somewhere to go.
      const decay = Math.min(greatCircleMeters(zones[from], zones[to]) / 1000 / settings.decayKm, 300);
      origin[count] = from;
      trips[count] = attractions.values[to] * Math.exp(-decay);
      pull[from] += trips[count++];
    }
    firstCell[to + 1] = count;
    if (to % 256 < 255) continue;
    supervision.onProgress?.({ step: 'Making gravity demand', done: to, total: zones.length });
    await setImmediate();
    supervision.signal?.throwIfAborted();
  }
  if (count === 0) throw new InputError('Gravity demand needs at least two zones.', { remedy: 'Use smaller zones.' });
  const produced = origins.reduce((sum, from) => sum + (pull[from] > 0 ? productions.values[from] : 0), 0);
  const factor = pull.map((sum, from) => (settings.trips * productions.values[from]) / produced / sum);
  for (let cell = 0; cell < count; cell++) trips[cell] *= factor[origin[cell]];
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
