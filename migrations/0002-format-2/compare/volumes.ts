import { IS_B, other, own, PAIR, PAIRS, RESULTS, SIDES } from './sides.js';

/** The other run's name for a feed. Where each run has just one feed that the other lacks, they are editions of one. */
function twinOf(feed: string): string {
  const onlyIn = (network: string, without: string): string =>
    `(SELECT iif(count(*) = 1, min(f.feed), NULL) FROM network_feeds f WHERE f.network_id = ${network}
    AND NOT EXISTS (SELECT 1 FROM network_feeds e WHERE e.network_id = ${without} AND e.feed = f.feed))`;
  const [here, there] = [own('network_id'), other('network_id')];
  return `iif(${feed} = ${onlyIn(here, there)}, coalesce(${onlyIn(there, here)}, ${feed}), ${feed})`;
}

function twinStop(twin: string, stop: string): string {
  return `LEFT JOIN stops ${twin}
    ON ${twin}.network_id = ${other('network_id')} AND ${twin}.stop_id = ${stop}.stop_id AND ${twin}.feed = ${twinOf(`${stop}.feed`)}`;
}

/** `v` is the side's row, and `w` its match in the other run. */
function figure(name: string): string {
  const [inA, inB] = [`iif(${IS_B}, coalesce(w.${name}, 0.0), v.${name})`, `iif(${IS_B}, v.${name}, 0.0)`];
  return `${inA} AS ${name}_a, ${inB} AS ${name}_b, ${inB} - ${inA} AS ${name}_change`;
}

function matched(
  name: string,
  feed: string,
  labels: string,
  figures: string[],
  joins: string,
  more: string = '',
): string {
  const isAlone = `w.${figures[0]} IS NULL`;
  return `CREATE VIEW ${name} AS
    SELECT ${PAIR}, iif(${IS_B}, ${feed}, ${twinOf(feed)}) AS feed, ${labels}, ${figures.map(figure).join(', ')},
      CASE WHEN NOT ${IS_B} THEN 'removed' WHEN ${isAlone} THEN 'added' ELSE 'both' END AS status ${more}
    FROM ${SIDES} ${joins} WHERE ${IS_B} OR ${isAlone}`;
}

const MATCHED_COMPARISONS: string[] = [
  matched(
    'compare_routes',
    'v.feed',
    'v.route_id, v.route_name',
    ['boardings', 'passenger_km', 'vehicle_hours'],
    `CROSS JOIN stored_route_volumes v ON v.run_id = ${own('run_id')} AND v.slot = 0
    LEFT JOIN stored_route_volumes w
      ON w.run_id = ${other('run_id')} AND w.slot = 0 AND w.feed = ${twinOf('v.feed')} AND w.route_id = v.route_id
    LEFT JOIN routes t ON t.network_id = ${own('network_id')} AND t.feed = v.feed AND t.route_id = v.route_id`,
    ', v.mode, t.route_label, t.route_long_name, t.agency_id, t.agency_name',
  ),
  matched(
    'compare_stops',
    's.feed',
    's.stop_id, coalesce(s.stop_name, s2.stop_name) AS stop_name',
    ['boardings', 'alightings'],
    `CROSS JOIN stops s ON s.network_id = ${own('network_id')}
    CROSS JOIN stored_stop_volumes v ON v.run_id = ${own('run_id')} AND v.slot = 0 AND v.stop_key = s.stop_key
    ${twinStop('s2', 's')}
    LEFT JOIN stored_stop_volumes w ON w.run_id = ${other('run_id')} AND w.slot = 0 AND w.stop_key = s2.stop_key`,
  ),
  matched(
    'compare_segments',
    's.feed',
    `s.stop_id AS from_stop_id, t.stop_id AS to_stop_id, coalesce(s.stop_name, s2.stop_name) AS from_stop_name,
    coalesce(t.stop_name, t2.stop_name) AS to_stop_name`,
    ['volume', 'vehicle_trips'],
    `${RESULTS} CROSS JOIN stored_network_ids g ON g.network_id = ${own('network_id')}
    CROSS JOIN stored_network_ids g2 ON g2.network_id = ${other('network_id')}
    CROSS JOIN stops s ON s.network_id = g.network_id
    CROSS JOIN stored_segment_loads v ON v.results_id = h.results_id AND v.from_stop = s.stop_key - g.first_stop
    CROSS JOIN stops t ON t.stop_key = g.first_stop + v.to_stop
    ${twinStop('s2', 's')} ${twinStop('t2', 't')}
    LEFT JOIN stored_segment_loads w ON w.results_id = h2.results_id
      AND w.from_stop = s2.stop_key - g2.first_stop AND w.to_stop = t2.stop_key - g2.first_stop`,
  ),
];

function strandedOnlyIn(run: string, without: string): string {
  return `EXISTS (SELECT 1 FROM stored_unassigned u WHERE u.run_id = ${run}.run_id AND NOT EXISTS (
    SELECT 1 FROM stored_unassigned e WHERE e.run_id = ${without}.run_id
      AND (e.slot, e.destination, e.origin, e.trips) = (u.slot, u.destination, u.origin, u.trips)))`;
}

const COUNTED = ['trips_total', 'trips_assigned', 'trips_unassigned', 'boardings', 'passenger_km'];
// These fall when trips lose their path, so they are given no column of change.
const MINUTES = ['cost_minutes', 'ride_minutes', 'wait_minutes', 'walk_minutes'];

const TOTALS = `CREATE VIEW compare_totals AS
    SELECT ${PAIR},
      ${COUNTED.map((name) => `x.${name} AS ${name}_a, y.${name} AS ${name}_b, y.${name} - x.${name} AS ${name}_change`).join(', ')},
      ${MINUTES.map((name) => `x.${name} AS ${name}_a, y.${name} AS ${name}_b`).join(', ')},
      CASE WHEN abs(y.trips_total - x.trips_total) <= 1e-9 * x.trips_total
        AND NOT ${strandedOnlyIn('a', 'b')} AND NOT ${strandedOnlyIn('b', 'a')}
        THEN y.cost_minutes - x.cost_minutes END AS cost_minutes_change
    FROM ${PAIRS}
    CROSS JOIN stored_totals x ON x.run_id = a.run_id AND x.slot = 0
    CROSS JOIN stored_totals y ON y.run_id = b.run_id AND y.slot = 0`;

export const VOLUME_COMPARISONS: string[] = [TOTALS, ...MATCHED_COMPARISONS];
