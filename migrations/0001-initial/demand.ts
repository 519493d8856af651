/** Demand matrices. A dense one has millions of cells, so a row holds a stretch of consecutive origins as JSON. */
export const DEMAND: string[] = [
  `CREATE TABLE demands (
    demand_id INTEGER PRIMARY KEY AUTOINCREMENT,
    input_hash TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    synthetic INTEGER NOT NULL,
    settings TEXT NOT NULL,
    pairs INTEGER NOT NULL,
    trips_total REAL NOT NULL,
    created_at TEXT NOT NULL,
    last_used_at TEXT NOT NULL
  )`,
  `CREATE TABLE stored_demand_zones (
    demand_id INTEGER NOT NULL REFERENCES demands ON DELETE CASCADE,
    zone_index INTEGER NOT NULL,
    zone_id TEXT NOT NULL,
    line INTEGER NOT NULL,
    PRIMARY KEY (demand_id, zone_index)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_demand_cells (
    demand_id INTEGER NOT NULL REFERENCES demands ON DELETE CASCADE,
    destination_index INTEGER NOT NULL,
    first_origin_index INTEGER NOT NULL,
    trips TEXT NOT NULL,
    PRIMARY KEY (demand_id, destination_index, first_origin_index)
  )`,
  `CREATE VIEW demand AS
    SELECT c.demand_id, o.zone_id AS origin, d.zone_id AS destination, cell.value * 1.0 AS trips
    FROM stored_demand_zones d
    CROSS JOIN stored_demand_cells c ON c.demand_id = d.demand_id AND c.destination_index = d.zone_index
    CROSS JOIN json_each(c.trips) cell
    CROSS JOIN stored_demand_zones o ON o.demand_id = c.demand_id AND o.zone_index = c.first_origin_index + cell.key
    WHERE cell.value > 0`,
];
