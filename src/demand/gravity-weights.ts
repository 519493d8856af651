import { findColumn } from '../formats/table/header.js';
import { InputError } from '../model/errors.js';
import type { ServedZone } from '../model/zones.js';

const SERVICE = 'service';
export const POPULATION =
  'population pop total_population tot_pop residents inhabitants poblacion populacao einwohner households';
export const JOBS = 'jobs employment emp total_employment tot_emp total_jobs empleos empregos emplois';

interface Weights {
  name: string;
  values: Float64Array;
}

/** What each zone produces or attracts: the column that was `chosen`, one of the `usual` names, or its service. */
export function weightsOf(zones: ServedZone[], setting: string, chosen: string | undefined, usual: string): Weights {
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
