import { withClassTwin } from '../0001-initial/result-views.js';
import { redefineTable, type Step } from '../steps.js';

function stored(table: string, slot: string): string {
  return `JOIN ${table} v ON v.run_id = r.run_id AND v.slot = ${slot}`;
}

const OF_RUN = 'run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, slot INTEGER NOT NULL';
const LINE = 'l.line_id, l.feed, l.route_id, l.route_name, l.mode, l.direction_id, l.headsign';
const CAPACITY = '(l.vehicle_trips * v.places_per_vehicle)';

export const RESULTS: Step[] = [
  'ALTER TABLE stored_totals ADD COLUMN revenue REAL',
  'ALTER TABLE stored_skims ADD COLUMN fare REAL',
  'ALTER TABLE stored_skims ADD COLUMN choice_cost_minutes REAL',
  redefineTable(
    'stored_line_volumes',
    `(${OF_RUN}, line_id INTEGER NOT NULL, boardings REAL NOT NULL, passenger_km REAL NOT NULL,
    passenger_minutes REAL NOT NULL, max_volume REAL NOT NULL, exposure_minutes REAL, seats_per_vehicle REAL NOT NULL,
    places_per_vehicle REAL NOT NULL, revenue REAL, PRIMARY KEY (run_id, slot, line_id)) WITHOUT ROWID`,
  ),
  redefineTable(
    'stored_route_volumes',
    `(${OF_RUN}, feed TEXT NOT NULL, route_id TEXT NOT NULL, route_name TEXT NOT NULL, mode TEXT NOT NULL,
    vehicle_trips REAL NOT NULL, vehicle_hours REAL NOT NULL, boardings REAL NOT NULL, passenger_km REAL NOT NULL,
    passenger_minutes REAL NOT NULL, max_volume REAL NOT NULL, max_load_factor REAL NOT NULL, exposure_minutes REAL,
    revenue REAL, PRIMARY KEY (run_id, slot, feed, route_id)) WITHOUT ROWID`,
  ),
  redefineTable(
    'stored_stop_volumes',
    `(${OF_RUN}, stop_key INTEGER NOT NULL, boardings REAL NOT NULL, alightings REAL NOT NULL,
    transfer_boardings REAL NOT NULL, exposure_minutes REAL, PRIMARY KEY (run_id, slot, stop_key)) WITHOUT ROWID`,
  ),
  ...withClassTwin(
    'run_summary',
    `r.variant, r.date, r.period, r.synthetic, v.trips_total, v.trips_assigned, v.trips_intrazonal, v.trips_walk_only,
    v.trips_unassigned, v.boardings, v.cost_minutes, v.ride_minutes, v.wait_minutes, v.walk_minutes,
    v.wait_cost_minutes, v.crowding_cost_minutes, v.crowding_wait_minutes, v.passenger_km, v.gap,
    r.iterations, r.converged, v.revenue`,
    (slot) => stored('stored_totals', slot),
  ),
  ...withClassTwin(
    'line_volumes',
    `${LINE}, l.vehicle_trips, l.headway_minutes, v.boardings, v.passenger_km, v.passenger_minutes, v.max_volume,
    v.seats_per_vehicle, v.places_per_vehicle, ${CAPACITY} AS capacity, v.max_volume / ${CAPACITY} AS max_load_factor,
    v.max_volume / v.places_per_vehicle AS vehicle_trips_needed, v.revenue`,
    (slot) => `${stored('stored_line_volumes', slot)} JOIN lines l ON l.line_id = v.line_id`,
  ),
  ...withClassTwin(
    'route_volumes',
    `v.feed, v.route_id, v.route_name, v.mode, v.vehicle_trips, v.vehicle_hours, v.boardings, v.passenger_km,
    v.passenger_minutes, v.max_volume, v.max_load_factor, v.revenue`,
    (slot) => stored('stored_route_volumes', slot),
  ),
  `CREATE VIEW skims AS
    SELECT r.run_id, r.name AS run_name, k.class, o.zone_id AS origin, d.zone_id AS destination, v.trips,
      v.cost_minutes, v.ride_minutes, v.first_wait_minutes, v.transfer_wait_minutes, v.access_minutes,
      v.transfer_walk_minutes, v.egress_minutes, v.boardings, v.km, v.crowding_cost_minutes, v.crowding_wait_minutes,
      v.fare, v.choice_cost_minutes
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${stored('stored_skims', 'k.slot')}
    JOIN zones o ON o.network_id = r.network_id AND o.zone_index = v.origin_index
    JOIN zones d ON d.network_id = r.network_id AND d.zone_index = v.destination_index
    UNION ALL
    SELECT r.run_id, r.name, k.class, v.origin, v.destination, v.trips,
      NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${stored('stored_unassigned', 'k.slot')}
    WHERE v.reason = 'unknown_zone' AND json_extract(r.settings, '$.skims')`,
];
