import type { Step } from '../steps.js';

const COUNTED = `r.run_id, r.name AS run_name, c.kind, c.label, c.feed, c.route_id, c.direction_id, c.stop_id,
    c.to_stop_id, c.observed`;

function percentWithin(share: number): string {
  return `(SELECT 100.0 * avg(abs(c.modelled - c.observed) <= ${share} * c.observed + 1e-9) FROM stored_counts c
    WHERE c.run_id = f.run_id AND c.reason IS NULL AND f.kind IN ('all', c.kind))`;
}

const FITS = `runs r JOIN run_classes k ON k.run_id = r.run_id JOIN stored_demand_fits f ON f.demand_id = k.demand_id`;

/** The classes of a run are fitted together, so the first speaks for all of them. */
const FIRST_CLASS = `WHERE k.slot = (SELECT min(o.slot) FROM run_classes o
    JOIN stored_demand_fits g ON g.demand_id = o.demand_id WHERE o.run_id = r.run_id)`;

/** Columns from JSON, each written `name`, or `name:path` where the two differ. */
function fields(json: string, list: string): string {
  const column = ([name, path = name]: string[]): string => `json_extract(${json}, '$.${path}') AS ${name}`;
  return list
    .split(/\s+/)
    .map((field) => column(field.split(':')))
    .join(', ');
}

function fitView(name: string, array: string, isByClass: boolean, list: string): string {
  return `CREATE VIEW ${name} AS
    SELECT r.run_id, r.name AS run_name, ${isByClass ? 'k.class, ' : ''}${fields('e.value', list)}
    FROM ${FITS} JOIN json_each(f.${array}) e ${isByClass ? '' : FIRST_CLASS}`;
}

const DEMAND_FITS: Step[] = [
  `CREATE TABLE stored_demand_fits (
    demand_id INTEGER PRIMARY KEY REFERENCES demands ON DELETE CASCADE,
    totals TEXT NOT NULL,
    fits TEXT NOT NULL,
    conflicts TEXT NOT NULL,
    trip_lengths TEXT NOT NULL,
    trip_ends TEXT NOT NULL,
    counts TEXT NOT NULL
  )`,
  `CREATE VIEW demand_fits AS
    SELECT r.run_id, r.name AS run_name, k.class, k.demand_id, ${fields(
      'f.totals',
      `prior decay_minutes:decayMinutes iterations trips_before:trips.before trips_after:trips.after
      mean_km_before:meanKm.before mean_km_after:meanKm.after percent_changed:percentChanged`,
    )}
    FROM ${FITS}`,
  fitView(
    'demand_fit_summary',
    'fits',
    false,
    `stage kind matched observed modelled percent_rmse:percentRmse r_squared:rSquared
    percent_within_15:percentWithin15 percent_within_25:percentWithin25`,
  ),
  fitView(
    'demand_fit_counts',
    'counts',
    false,
    `kind label feed route_id:route direction_id:directionId stop_id:stop to_stop_id:toStop observed weight
    modelled_before:before modelled_after:after modelled_held_out:heldOut file file_line:line`,
  ),
  fitView(
    'demand_fit_conflicts',
    'conflicts',
    false,
    `kind label observed modelled:after reason other_kind:against.kind other_label:against.label
    other_observed:against.observed other_modelled:against.after shared_trips:against.sharedTrips file file_line:line`,
  ),
  fitView(
    'demand_fit_trip_ends',
    'trip_ends',
    true,
    `zone_id:zoneId zone_name:name trips_from_before:from.before trips_from_after:from.after
    trips_to_before:to.before trips_to_after:to.after`,
  ),
  fitView(
    'demand_fit_trip_lengths',
    'trip_lengths',
    true,
    'from_km:fromKm to_km:toKm trips_before:before trips_after:after',
  ),
];

export const COUNTS: Step[] = [
  ...DEMAND_FITS,
  `UPDATE stored_count_fits AS f SET percent_within_15 = ${percentWithin(0.15)}, percent_within_25 = ${percentWithin(0.25)}`,
  `CREATE VIEW count_comparison AS
    SELECT ${COUNTED}, c.modelled, c.modelled - c.observed AS difference,
      100 * (c.modelled - c.observed) / nullif(c.observed, 0) AS percent_difference, c.geh, c.hourly_geh, c.file,
      c.file_line, c.weight
    FROM runs r JOIN stored_counts c ON c.run_id = r.run_id WHERE c.reason IS NULL`,
  `CREATE VIEW count_summary AS
    SELECT r.run_id, r.name AS run_name, f.kind, f.matched, f.unmatched, f.observed, f.modelled,
      f.modelled - f.observed AS difference, 100 * (f.modelled - f.observed) / nullif(f.observed, 0) AS percent_difference,
      f.percent_rmse, f.r_squared, f.percent_geh_under_5, f.percent_hourly_geh_under_5, f.percent_within_15,
      f.percent_within_25, f.geh_caveat
    FROM runs r JOIN stored_count_fits f ON f.run_id = r.run_id`,
];
