import { BLOCK_BITS, shownNumber } from '../packed/columns.js';
import { placeOf } from '../packed/pairs.js';
import { skimJoins } from '../result-views.js';
import { IS_B, other, own, PAIR, RESULTS, SIDES } from './sides.js';

const HAVE_SKIMS = `json_extract(a.settings, '$.skims') AND json_extract(b.settings, '$.skims')`;
const ownSkim = (name: string): string => shownNumber('stored_skim_blocks', 'v', name, 'p.position');
const otherSkim = (name: string): string => shownNumber('stored_skim_blocks', 'v2', name, 'p2.position');
const OTHER_TRIPS = `coalesce(iif(p2.position IS NULL, NULL, ${otherSkim('trips')}), 0.0)`;
const OTHER_COST = `iif(p2.position IS NULL OR (v2.pairs < v2.places AND ${OTHER_TRIPS} = 0), NULL,
  ${otherSkim('cost_minutes')})`;

function zoneName(zone: string): string {
  const nameIn = (network: string): string =>
    `(SELECT zone_name FROM zones WHERE network_id = ${network} AND zone_id = ${zone}.zone_id)`;
  return `coalesce(${nameIn(own('network_id'))}, ${nameIn(other('network_id'))})`;
}

const PAIR_COSTS = `CREATE VIEW compare_pairs AS
    SELECT ${PAIR}, k.class, o.zone_id AS origin, d.zone_id AS destination, ${zoneName('o')} AS origin_name,
      iif(${IS_B}, ${OTHER_TRIPS}, ${ownSkim('trips')}) AS trips_a, iif(${IS_B}, ${ownSkim('trips')}, 0.0) AS trips_b,
      iif(${IS_B}, ${OTHER_COST}, ${ownSkim('cost_minutes')}) AS cost_minutes_a,
      iif(${IS_B}, ${ownSkim('cost_minutes')}, NULL) AS cost_minutes_b
    FROM ${SIDES} ${RESULTS} CROSS JOIN run_classes k ON k.run_id = h.run_id
    LEFT JOIN run_classes k2 ON k2.run_id = h2.run_id AND k2.class = k.class
    ${skimJoins('h.results_id', 'k.slot')}
    LEFT JOIN stored_skim_zones d2 ON d2.results_id = h2.results_id AND d2.zone_id = d.zone_id
    LEFT JOIN stored_skim_zones o2 ON o2.results_id = h2.results_id AND o2.zone_id = o.zone_id
    LEFT JOIN stored_skim_blocks v2 ON v2.results_id = h2.results_id AND v2.slot = k2.slot
      AND v2.destination_index = d2.zone_index AND v2.block = o2.zone_index >> ${BLOCK_BITS}
    LEFT JOIN stored_positions p2 ON p2.position = ${placeOf('v2', 'o2.zone_index')} AND p2.position < v2.places
    WHERE ${HAVE_SKIMS} AND o.zone_id != d.zone_id
      AND (${IS_B} OR p2.position IS NULL OR (v2.pairs < v2.places AND ${OTHER_TRIPS} = 0))`;

const MEAN_TRIPS = '(trips_a + trips_b) / 2';
const BY_ORIGIN: Record<string, string> = {
  trips_compared: `total(${MEAN_TRIPS}) FILTER (WHERE cost_minutes_a + cost_minutes_b IS NOT NULL)`,
  minutes_won: `total(${MEAN_TRIPS} * max(0, cost_minutes_a - cost_minutes_b))`,
  minutes_lost: `total(${MEAN_TRIPS} * max(0, cost_minutes_b - cost_minutes_a))`,
  trips_lost_path: 'total(trips_b) FILTER (WHERE cost_minutes_a IS NOT NULL AND cost_minutes_b IS NULL)',
  trips_gained_path:
    'total(trips_b) FILTER (WHERE trips_a > 0 AND cost_minutes_a IS NULL AND cost_minutes_b IS NOT NULL)',
  trips_unmatched: 'total(trips_a + trips_b) FILTER (WHERE trips_a = 0 OR trips_b = 0)',
};

// One pass over an origin's pairs gives all its sums, as JSON. The LIMIT has each pair's figures unpacked only once.
const ORIGINS = `CREATE VIEW compare_origins AS
    SELECT ${PAIR}, z.zone_id AS origin, ${zoneName('z')} AS origin_name,
      ${Object.keys(BY_ORIGIN)
        .map((name, at) => `CAST(sums.value ->> ${at} AS REAL) AS ${name}`)
        .join(', ')}
    FROM ${SIDES} ${RESULTS} CROSS JOIN stored_skim_zones z ON z.results_id = h.results_id AND ${HAVE_SKIMS}
      AND (${IS_B} OR NOT EXISTS (SELECT 1 FROM stored_skim_zones WHERE results_id = h2.results_id AND zone_id = z.zone_id))
    CROSS JOIN json_each((
      SELECT iif(count(*), json_array(json_array(${Object.values(BY_ORIGIN).join(', ')})), NULL)
      FROM (SELECT trips_a, trips_b, cost_minutes_a, cost_minutes_b FROM compare_pairs
        WHERE run_id_a = a.run_id AND run_id_b = b.run_id AND origin = z.zone_id LIMIT -1))) sums`;

export const ZONE_COMPARISONS: string[] = [PAIR_COSTS, ORIGINS];
