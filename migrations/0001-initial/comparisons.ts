/**
 * Views of every pair of runs, a and b. Each groups by the columns that pick the pair, because SQLite then applies a
 * condition on them before it reads any result. `run_name_a` is null unless that run is the one that its name means.
 */
const NAMED = '(SELECT run_id, name, max(use_order) FROM runs GROUP BY name)';
const PAIRS = `runs a LEFT JOIN ${NAMED} na ON na.run_id = a.run_id
  CROSS JOIN runs b LEFT JOIN ${NAMED} nb ON nb.run_id = b.run_id`;
const PAIR = 'a.run_id AS run_id_a, b.run_id AS run_id_b, na.name AS run_name_a, nb.name AS run_name_b';
const BY_PAIR = 'a.run_id, b.run_id, na.name, nb.name';
const SIDES = `${PAIRS} CROSS JOIN (SELECT 0 AS is_b UNION ALL SELECT 1) side`;
const RUN = 'iif(is_b, b.run_id, a.run_id)';

function feedsOnlyIn(run: string, other: string): string {
  return `FROM network_feeds f WHERE f.network_id = ${run}.network_id
    AND f.feed NOT IN (SELECT g.feed FROM network_feeds g WHERE g.network_id = ${other}.network_id)`;
}

/** Where each run has just one feed that the other lacks, they are editions of one feed, and b names it. */
function feedOf(column: string): string {
  const onlyFeed = (run: string, other: string): string =>
    `(SELECT iif(count(*) = 1, min(f.feed), NULL) ${feedsOnlyIn(run, other)})`;
  return `iif(NOT is_b AND ${column} = ${onlyFeed('a', 'b')}, coalesce(${onlyFeed('b', 'a')}, ${column}), ${column})`;
}

function label(column: string, name: string): string {
  return `coalesce(max(iif(is_b, ${column}, NULL)), max(${column})) AS ${name}`;
}

function figure(column: string, name: string): string {
  const [inA, inB] = [`total(iif(is_b, 0, ${column}))`, `total(iif(is_b, ${column}, 0))`];
  return `${inA} AS ${name}_a, ${inB} AS ${name}_b, ${inB} - ${inA} AS ${name}_change`;
}

const STATUS = `CASE WHEN min(is_b) THEN 'added' WHEN max(is_b) THEN 'both' ELSE 'removed' END AS status`;

function matched(name: string, feed: string, ids: Record<string, string>, columns: string[], joins: string): string {
  const keys = Object.entries(ids).map(([key, column]) => `${column} AS ${key}`);
  return `CREATE VIEW ${name} AS
    SELECT ${PAIR}, ${feedOf(feed)} AS feed, ${[...keys, ...columns].join(', ')}, ${STATUS}
    FROM ${SIDES} ${joins}
    GROUP BY ${BY_PAIR}, ${feedOf(feed)}, ${Object.values(ids).join(', ')}`;
}

function strandedOnlyIn(run: string, other: string): string {
  const pairs = (of: string): string =>
    `SELECT slot, origin, destination, trips FROM stored_unassigned WHERE run_id = ${of}.run_id`;
  return `EXISTS (${pairs(run)} EXCEPT ${pairs(other)})`;
}

const COUNTED = ['trips_total', 'trips_assigned', 'trips_unassigned', 'boardings', 'passenger_km'];
// These fall when trips lose their path, so they are given no column of change.
const MINUTES = ['cost_minutes', 'ride_minutes', 'wait_minutes', 'walk_minutes'];

// Each pair with demand is read from b, and from a if b lacks it. Those of unknown zones have no row among the skims.
const ORIGIN = 'coalesce(o.zone_id, u.origin)';
const DESTINATION = 'coalesce(d.zone_id, u.destination)';
const [OWN_TRIPS, OTHER_TRIPS] = ['coalesce(v.trips, u.trips)', 'coalesce(v2.trips, u2.trips, 0.0)'];
const PAIR_COSTS = `SELECT ${PAIR}, k.class, ${ORIGIN} AS origin, ${DESTINATION} AS destination,
      coalesce(o.zone_name, o2.zone_name) AS origin_name,
      iif(is_b, ${OTHER_TRIPS}, ${OWN_TRIPS}) AS trips_a, iif(is_b, ${OWN_TRIPS}, 0.0) AS trips_b,
      iif(is_b, v2.cost_minutes, v.cost_minutes) AS cost_minutes_a, iif(is_b, v.cost_minutes, NULL) AS cost_minutes_b
    FROM ${SIDES} CROSS JOIN (SELECT 0 AS is_unknown UNION ALL SELECT 1) part
    CROSS JOIN run_classes k ON k.run_id = ${RUN}
    LEFT JOIN run_classes k2 ON k2.run_id = iif(is_b, a.run_id, b.run_id) AND k2.class = k.class
    LEFT JOIN stored_skims v ON v.run_id = iif(is_unknown, NULL, k.run_id) AND v.slot = k.slot
    LEFT JOIN stored_unassigned u
      ON u.run_id = iif(is_unknown, k.run_id, NULL) AND u.slot = k.slot AND u.reason = 'unknown_zone'
    LEFT JOIN zones o ON o.network_id = iif(is_b, b.network_id, a.network_id) AND o.zone_index = v.origin_index
    LEFT JOIN zones d ON d.network_id = o.network_id AND d.zone_index = v.destination_index
    LEFT JOIN zones o2 ON o2.network_id = iif(is_b, a.network_id, b.network_id) AND o2.zone_id = ${ORIGIN}
    LEFT JOIN zones d2 ON d2.network_id = o2.network_id AND d2.zone_id = ${DESTINATION}
    LEFT JOIN stored_skims v2 ON v2.run_id = k2.run_id AND v2.slot = k2.slot
      AND v2.destination_index = d2.zone_index AND v2.origin_index = o2.zone_index
    LEFT JOIN stored_unassigned u2 ON u2.run_id = k2.run_id AND u2.slot = k2.slot
      AND u2.destination = ${DESTINATION} AND u2.origin = ${ORIGIN}
    WHERE json_extract(a.settings, '$.skims') AND json_extract(b.settings, '$.skims')
      AND ${ORIGIN} != ${DESTINATION} AND (is_b OR ${OTHER_TRIPS} = 0)`;

const MEAN_TRIPS = '(trips_a + trips_b) / 2';

export const COMPARISONS: string[] = [
  `CREATE VIEW compare_totals AS
    SELECT ${PAIR},
      ${COUNTED.map((name) => `x.${name} AS ${name}_a, y.${name} AS ${name}_b, y.${name} - x.${name} AS ${name}_change`).join(', ')},
      ${MINUTES.map((name) => `x.${name} AS ${name}_a, y.${name} AS ${name}_b`).join(', ')},
      CASE WHEN abs(y.trips_total - x.trips_total) <= 1e-9 * x.trips_total
        AND NOT ${strandedOnlyIn('a', 'b')} AND NOT ${strandedOnlyIn('b', 'a')}
        THEN y.cost_minutes - x.cost_minutes END AS cost_minutes_change
    FROM ${PAIRS}
    CROSS JOIN stored_totals x ON x.run_id = a.run_id AND x.slot = 0
    CROSS JOIN stored_totals y ON y.run_id = b.run_id AND y.slot = 0`,
  matched(
    'compare_routes',
    'v.feed',
    { route_id: 'v.route_id' },
    [
      label('v.route_name', 'route_name'),
      ...['boardings', 'passenger_km', 'vehicle_hours'].map((name) => figure(`v.${name}`, name)),
    ],
    `CROSS JOIN stored_route_volumes v ON v.run_id = ${RUN} AND v.slot = 0`,
  ),
  matched(
    'compare_stops',
    's.feed',
    { stop_id: 's.stop_id' },
    [label('s.stop_name', 'stop_name'), ...['boardings', 'alightings'].map((name) => figure(`v.${name}`, name))],
    `CROSS JOIN stored_stop_volumes v ON v.run_id = ${RUN} AND v.slot = 0 CROSS JOIN stops s ON s.stop_key = v.stop_key`,
  ),
  matched(
    'compare_segments',
    's.feed',
    { from_stop_id: 's.stop_id', to_stop_id: 't.stop_id' },
    [
      label('s.stop_name', 'from_stop_name'),
      label('t.stop_name', 'to_stop_name'),
      figure('v.volume', 'volume'),
      figure('l.vehicle_trips', 'vehicle_trips'),
    ],
    `CROSS JOIN lines l ON l.network_id = iif(is_b, b.network_id, a.network_id)
    CROSS JOIN calls c ON c.line_id = l.line_id
    CROSS JOIN calls n ON n.line_id = c.line_id AND n.sequence = c.sequence + 1
    CROSS JOIN stops s ON s.stop_key = c.stop_key
    CROSS JOIN stops t ON t.stop_key = n.stop_key
    LEFT JOIN stored_link_volumes v ON v.run_id = ${RUN} AND v.slot = 0 AND v.link_id = c.ride_link`,
  ),
  'CREATE INDEX zones_by_id ON zones (network_id, zone_id)',
  `CREATE VIEW compare_pairs AS ${PAIR_COSTS}`,
  `CREATE VIEW compare_origins AS
    SELECT run_id_a, run_id_b, run_name_a, run_name_b, origin, max(origin_name) AS origin_name,
      total(${MEAN_TRIPS}) FILTER (WHERE cost_minutes_a + cost_minutes_b IS NOT NULL) AS trips_compared,
      total(${MEAN_TRIPS} * max(0, cost_minutes_a - cost_minutes_b)) AS minutes_won,
      total(${MEAN_TRIPS} * max(0, cost_minutes_b - cost_minutes_a)) AS minutes_lost,
      total(trips_b) FILTER (WHERE cost_minutes_a IS NOT NULL AND cost_minutes_b IS NULL) AS trips_lost_path,
      total(trips_b) FILTER (WHERE trips_a > 0 AND cost_minutes_a IS NULL AND cost_minutes_b IS NOT NULL)
        AS trips_gained_path,
      total(trips_a + trips_b) FILTER (WHERE trips_a = 0 OR trips_b = 0) AS trips_unmatched
    FROM compare_pairs
    GROUP BY run_id_a, run_id_b, run_name_a, run_name_b, origin`,
];
