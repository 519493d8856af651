/**
 * Fills `routes` for the network `:networkId`. A label is the route's name, followed by the first of its mode, agency,
 * long name and id that tells it from all others of that name.
 */
export const FILL_ROUTES = `INSERT INTO routes
  WITH found AS (
    SELECT network_id, feed, route_id, route_name, route_long_name, mode, agency_id, agency_name, min(line_id)
    FROM lines WHERE network_id = :networkId GROUP BY feed, route_id)
  SELECT network_id, feed, route_id, route_name, route_name || coalesce(' (' || CASE
      WHEN count(*) OVER (PARTITION BY route_name) = 1 THEN NULL
      WHEN count(*) OVER (PARTITION BY route_name, mode) = 1 THEN mode
      WHEN count(*) OVER (PARTITION BY route_name, agency_name) = 1 AND agency_name != '' THEN agency_name
      WHEN count(*) OVER (PARTITION BY route_name, route_long_name) = 1 AND route_long_name NOT IN ('', route_name)
        THEN route_long_name
      WHEN count(*) OVER (PARTITION BY route_name, route_id) = 1 THEN route_id
      ELSE feed || ':' || route_id END || ')', ''),
    route_long_name, mode, agency_id, agency_name
  FROM found`;

export const ROUTES_TABLE = `CREATE TABLE routes (
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    feed TEXT NOT NULL,
    route_id TEXT NOT NULL,
    route_name TEXT NOT NULL,
    route_label TEXT NOT NULL,
    route_long_name TEXT,
    mode TEXT NOT NULL,
    agency_id TEXT,
    agency_name TEXT,
    PRIMARY KEY (network_id, feed, route_id)
  ) WITHOUT ROWID`;
