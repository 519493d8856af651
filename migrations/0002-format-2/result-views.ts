import { withClassTwin } from '../0001-initial/result-views.js';
import { linkJoins, measureOf } from './graph-views.js';
import { shownNumber } from './packed/columns.js';
import { pairJoins } from './packed/pairs.js';
import { SKIM_COLUMNS, SKIM_ZONES } from './packed/skims.js';

function stored(table: string, slot: string): string {
  return `JOIN ${table} v ON v.run_id = r.run_id AND v.slot = ${slot}`;
}

const SHARED = 'JOIN stored_run_results h ON h.run_id = r.run_id';
const SHARED_WITH_IDS = `${SHARED} JOIN stored_network_ids g ON g.network_id = r.network_id`;

function loadOf(alias: string, link: string, slot: string): string {
  return `LEFT JOIN stored_link_loads ${alias}
    ON ${alias}.results_id = h.results_id AND ${alias}.slot = ${slot} AND ${alias}.link = ${link} - g.first_link`;
}

function routeOf(alias: string): string {
  return `LEFT JOIN routes t ON t.network_id = r.network_id AND t.feed = ${alias}.feed AND t.route_id = ${alias}.route_id`;
}

function lineJoins(slot: string): string {
  return `${stored('stored_line_volumes', slot)} JOIN lines l ON l.line_id = v.line_id`;
}

const LINE = 'l.line_id, l.feed, l.route_id, l.route_name, l.mode, l.direction_id, l.headsign';
const ROUTE = 't.route_label, t.route_long_name, t.agency_id, t.agency_name';
const CAPACITY = '(l.vehicle_trips * v.places_per_vehicle)';

export function skimJoins(results: string, slot: string): string {
  return pairJoins(SKIM_ZONES, results, 'stored_skim_blocks', `v.results_id = ${results} AND v.slot = ${slot}`);
}

export const RESULT_VIEWS: string[] = [
  ...withClassTwin(
    'run_summary',
    `r.variant, r.date, r.period, r.synthetic, v.trips_total, v.trips_assigned, v.trips_intrazonal, v.trips_walk_only,
    v.trips_unassigned, v.boardings, v.cost_minutes, v.ride_minutes, v.wait_minutes, v.walk_minutes,
    v.wait_cost_minutes, v.crowding_cost_minutes, v.crowding_wait_minutes, v.passenger_km, v.gap,
    r.iterations, r.converged, v.revenue`,
    (slot) => stored('stored_totals', slot),
  ),
  ...withClassTwin(
    'link_volumes',
    'i.number AS link_id, v.volume, v.exposure_minutes',
    (slot) => `${SHARED_WITH_IDS} JOIN stored_link_loads v ON v.results_id = h.results_id AND v.slot = ${slot}
    JOIN stored_numbers i ON i.number = g.first_link + v.link AND v.link = i.number - g.first_link`,
  ),
  ...withClassTwin(
    'segment_volumes',
    `${LINE}, c.sequence, c.ride_link AS link_id, a.stop_id AS from_stop_id, a.stop_name AS from_stop_name,
    b.stop_id AS to_stop_id, b.stop_name AS to_stop_name, ${measureOf('minutes')}, ${measureOf('km')}, l.vehicle_trips,
    coalesce(x.volume, 0.0) AS volume, l.vehicle_trips * v.seats_per_vehicle AS seats, ${CAPACITY} AS capacity,
    coalesce(x.volume, 0.0) / ${CAPACITY} AS load_factor,
    max(0.0, coalesce(x.volume, 0.0) - ${CAPACITY}) AS volume_over_capacity, c.shape_km, ${ROUTE}`,
    (slot) => `${SHARED_WITH_IDS} ${lineJoins(slot)}
    JOIN calls c ON c.line_id = l.line_id
    JOIN calls n ON n.line_id = c.line_id AND n.sequence = c.sequence + 1
    JOIN stops a ON a.stop_key = c.stop_key
    JOIN stops b ON b.stop_key = n.stop_key
    ${loadOf('x', 'c.ride_link', slot)} ${routeOf('l')} ${linkJoins('c.ride_link', 'ride')}`,
  ),
  ...withClassTwin(
    'call_volumes',
    `${LINE}, c.sequence, s.stop_id, s.stop_name,
    coalesce(b.volume, 0.0) + coalesce(timed.boardings, 0.0) AS boardings,
    coalesce(a.volume, 0.0) + coalesce(timed.alightings, 0.0) AS alightings,
    coalesce(x.volume, 0.0) AS departing_volume,
    iif(b.volume IS NULL, 0.0, b.exposure_minutes) AS exposure_minutes, ${ROUTE}`,
    (slot) => `${SHARED_WITH_IDS} ${lineJoins(slot)}
    JOIN calls c ON c.line_id = l.line_id
    JOIN stops s ON s.stop_key = c.stop_key
    ${loadOf('b', 'c.board_link', slot)} ${loadOf('a', 'c.alight_link', slot)} ${loadOf('x', 'c.ride_link', slot)}
    LEFT JOIN stored_timed_loads timed ON timed.results_id = h.results_id AND timed.slot = ${slot}
      AND timed.line = l.line_id - g.first_line AND timed.sequence = c.sequence
    ${routeOf('l')}`,
  ),
  ...withClassTwin(
    'line_volumes',
    `${LINE}, l.vehicle_trips, l.headway_minutes, v.boardings, v.passenger_km, v.passenger_minutes, v.max_volume,
    v.seats_per_vehicle, v.places_per_vehicle, ${CAPACITY} AS capacity, v.max_volume / ${CAPACITY} AS max_load_factor,
    v.max_volume / v.places_per_vehicle AS vehicle_trips_needed, v.revenue, ${ROUTE}`,
    (slot) => `${lineJoins(slot)} ${routeOf('l')}`,
  ),
  ...withClassTwin(
    'route_volumes',
    `v.feed, v.route_id, v.route_name, v.mode, v.vehicle_trips, v.vehicle_hours, v.boardings, v.passenger_km,
    v.passenger_minutes, v.max_volume, v.max_load_factor, v.revenue, ${ROUTE}`,
    (slot) => `${stored('stored_route_volumes', slot)} ${routeOf('v')}`,
  ),
  `CREATE VIEW skims AS
    SELECT r.run_id, r.name AS run_name, k.class, o.zone_id AS origin, d.zone_id AS destination,
      ${SKIM_COLUMNS.map((name) => `${shownNumber('stored_skim_blocks', 'v', name, 'p.position')} AS ${name}`).join(', ')}
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${SHARED} ${skimJoins('h.results_id', 'k.slot')}`,
  `CREATE VIEW link_table_volumes AS
    SELECT r.run_id, r.name AS run_name, l.link_id, a.zone_id AS from_node, b.zone_id AS to_node, l.minutes,
      l.frequency_per_hour, coalesce(v.volume, 0.0) AS volume, coalesce(v.exposure_minutes, 0.0) AS exposure_minutes
    FROM runs r ${SHARED_WITH_IDS} AND g.nodes_per_zone = 1
    CROSS JOIN links l ON l.network_id = g.network_id
    LEFT JOIN zones a ON a.network_id = g.network_id AND a.zone_index = l.tail - g.first_node
    LEFT JOIN zones b ON b.network_id = g.network_id AND b.zone_index = l.head - g.first_node
    ${loadOf('v', 'l.link_id', '0')}`,
  ...['feed_id', 'network_id', 'demand_id', 'run_id'].map(
    (owner) => `CREATE INDEX notices_by_${owner} ON notices (${owner})`,
  ),
];
