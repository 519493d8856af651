/** A view over all classes, and its `_by_class` twin. `joins` picks a class's rows by the slot it is given. */
export function withClassTwin(name: string, columns: string, joins: (slot: string) => string): string[] {
  return [
    `CREATE VIEW ${name} AS SELECT r.run_id, r.name AS run_name, ${columns} FROM runs r ${joins('0')}`,
    `CREATE VIEW ${name}_by_class AS SELECT r.run_id, r.name AS run_name, k.class, ${columns}
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${joins('k.slot')}`,
  ];
}

function stored(table: string, slot: string): string {
  return `JOIN ${table} v ON v.run_id = r.run_id AND v.slot = ${slot}`;
}

function volumeOf(alias: string, link: string, slot: string): string {
  return `LEFT JOIN stored_link_volumes ${alias}
    ON ${alias}.run_id = r.run_id AND ${alias}.slot = ${slot} AND ${alias}.link_id = ${link}`;
}

function lineJoins(slot: string): string {
  return `${stored('stored_line_volumes', slot)} JOIN lines l ON l.line_id = v.line_id`;
}

function stopJoins(slot: string): string {
  return `${stored('stored_stop_volumes', slot)} JOIN stops s ON s.stop_key = v.stop_key`;
}

const LINE = 'l.line_id, l.feed, l.route_id, l.route_name, l.mode, l.direction_id, l.headsign';
const CAPACITY = '(l.vehicle_trips * v.places_per_vehicle)';

export const RESULT_VIEWS: string[] = [
  ...withClassTwin(
    'run_summary',
    `r.variant, r.date, r.period, r.synthetic, v.trips_total, v.trips_assigned, v.trips_intrazonal, v.trips_walk_only,
    v.trips_unassigned, v.boardings, v.cost_minutes, v.ride_minutes, v.wait_minutes, v.walk_minutes,
    v.wait_cost_minutes, v.crowding_cost_minutes, v.crowding_wait_minutes, v.passenger_km, v.gap,
    r.iterations, r.converged`,
    (slot) => stored('stored_totals', slot),
  ),
  ...withClassTwin('link_volumes', 'v.link_id, v.volume, v.exposure_minutes', (slot) =>
    stored('stored_link_volumes', slot),
  ),
  ...withClassTwin(
    'segment_volumes',
    `${LINE}, c.sequence, c.ride_link AS link_id, a.stop_id AS from_stop_id, a.stop_name AS from_stop_name,
    b.stop_id AS to_stop_id, b.stop_name AS to_stop_name, ride.minutes, ride.km, l.vehicle_trips,
    coalesce(x.volume, 0.0) AS volume, l.vehicle_trips * v.seats_per_vehicle AS seats, ${CAPACITY} AS capacity,
    coalesce(x.volume, 0.0) / ${CAPACITY} AS load_factor,
    max(0.0, coalesce(x.volume, 0.0) - ${CAPACITY}) AS volume_over_capacity`,
    (slot) => `${lineJoins(slot)}
    JOIN calls c ON c.line_id = l.line_id
    JOIN calls n ON n.line_id = c.line_id AND n.sequence = c.sequence + 1
    JOIN links ride ON ride.link_id = c.ride_link
    JOIN stops a ON a.stop_key = c.stop_key
    JOIN stops b ON b.stop_key = n.stop_key
    ${volumeOf('x', 'c.ride_link', slot)}`,
  ),
  ...withClassTwin(
    'call_volumes',
    `${LINE}, c.sequence, s.stop_id, s.stop_name, coalesce(b.volume, 0.0) AS boardings,
    coalesce(a.volume, 0.0) AS alightings, coalesce(x.volume, 0.0) AS departing_volume,
    coalesce(b.exposure_minutes, 0.0) AS exposure_minutes`,
    (slot) => `${lineJoins(slot)}
    JOIN calls c ON c.line_id = l.line_id
    JOIN stops s ON s.stop_key = c.stop_key
    ${volumeOf('b', 'c.board_link', slot)}
    ${volumeOf('a', 'c.alight_link', slot)}
    ${volumeOf('x', 'c.ride_link', slot)}`,
  ),
  ...withClassTwin(
    'line_volumes',
    `${LINE}, l.vehicle_trips, l.headway_minutes, v.boardings, v.passenger_km, v.passenger_minutes, v.max_volume,
    v.seats_per_vehicle, v.places_per_vehicle, ${CAPACITY} AS capacity, v.max_volume / ${CAPACITY} AS max_load_factor,
    v.max_volume / v.places_per_vehicle AS vehicle_trips_needed`,
    lineJoins,
  ),
  ...withClassTwin(
    'route_volumes',
    `v.feed, v.route_id, v.route_name, v.mode, v.vehicle_trips, v.vehicle_hours, v.boardings, v.passenger_km,
    v.passenger_minutes, v.max_volume, v.max_load_factor`,
    (slot) => stored('stored_route_volumes', slot),
  ),
  ...withClassTwin(
    'stop_volumes',
    's.feed, s.stop_id, s.stop_name, s.parent_station, s.lat, s.lon, v.boardings, v.alightings, v.transfer_boardings',
    stopJoins,
  ),
  ...withClassTwin(
    'line_exposure',
    `${LINE}, l.vehicle_trips, l.headway_minutes, v.boardings, v.exposure_minutes,
    v.exposure_minutes / l.vehicle_trips AS minutes_saved_per_added_trip,
    v.exposure_minutes / nullif(l.vehicle_trips * l.minutes / 60, 0) AS minutes_saved_per_added_vehicle_hour`,
    lineJoins,
  ),
  ...withClassTwin(
    'route_exposure',
    `v.feed, v.route_id, v.route_name, v.mode, v.vehicle_trips, v.boardings, v.exposure_minutes,
    v.exposure_minutes / v.vehicle_trips AS minutes_saved_per_added_trip,
    v.exposure_minutes / nullif(v.vehicle_hours, 0) AS minutes_saved_per_added_vehicle_hour`,
    (slot) => stored('stored_route_volumes', slot),
  ),
  ...withClassTwin('stop_exposure', 's.feed, s.stop_id, s.stop_name, v.boardings, v.exposure_minutes', stopJoins),
  `CREATE VIEW unassigned_demand AS
    SELECT r.run_id, r.name AS run_name, k.class, v.origin, v.destination, v.trips, v.reason
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${stored('stored_unassigned', 'k.slot')}`,
  // Trips of an unknown zone have no place among the network's zones, but are a pair with demand all the same.
  `CREATE VIEW skims AS
    SELECT r.run_id, r.name AS run_name, k.class, o.zone_id AS origin, d.zone_id AS destination, v.trips,
      v.cost_minutes, v.ride_minutes, v.first_wait_minutes, v.transfer_wait_minutes, v.access_minutes,
      v.transfer_walk_minutes, v.egress_minutes, v.boardings, v.km, v.crowding_cost_minutes, v.crowding_wait_minutes
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${stored('stored_skims', 'k.slot')}
    JOIN zones o ON o.network_id = r.network_id AND o.zone_index = v.origin_index
    JOIN zones d ON d.network_id = r.network_id AND d.zone_index = v.destination_index
    UNION ALL
    SELECT r.run_id, r.name, k.class, v.origin, v.destination, v.trips,
      NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${stored('stored_unassigned', 'k.slot')}
    WHERE v.reason = 'unknown_zone' AND json_extract(r.settings, '$.skims')`,
  `CREATE VIEW run_iterations AS
    SELECT r.run_id, r.name AS run_name, i.iteration, i.gap, i.step, i.share, i.seconds
    FROM runs r JOIN stored_iterations i ON i.run_id = r.run_id`,
  `CREATE VIEW run_notices AS
    SELECT r.run_id, r.name AS run_name, n.notice_id,
      CASE WHEN n.feed_id IS NOT NULL THEN 'feed' WHEN n.network_id IS NOT NULL THEN 'network'
        WHEN n.demand_id IS NOT NULL THEN 'demand' ELSE 'run' END AS about,
      (SELECT name FROM feeds f WHERE f.feed_id = n.feed_id) AS feed,
      n.severity, n.code, n.count, n.message, n.examples
    FROM runs r JOIN notices n
      ON n.run_id = r.run_id OR n.network_id = r.network_id
      OR n.feed_id IN (SELECT feed_id FROM network_feeds f WHERE f.network_id = r.network_id)
      OR n.demand_id IN (SELECT demand_id FROM run_classes k WHERE k.run_id = r.run_id)`,
];
