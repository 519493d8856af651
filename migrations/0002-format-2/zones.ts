import type { Step } from '../steps.js';

/** Polygons can outweigh all else in a network, so networks with the same ones share them. */
export const ZONES: Step[] = [
  'CREATE TABLE stored_outline_sets (set_id INTEGER PRIMARY KEY, content_hash TEXT NOT NULL UNIQUE)',
  `CREATE TABLE stored_outlines (
    set_id INTEGER NOT NULL REFERENCES stored_outline_sets ON DELETE CASCADE,
    zone_id TEXT NOT NULL,
    geometry TEXT NOT NULL,
    PRIMARY KEY (set_id, zone_id)
  )`,
  `CREATE TABLE stored_network_outlines (
    network_id INTEGER PRIMARY KEY REFERENCES networks ON DELETE CASCADE,
    set_id INTEGER NOT NULL REFERENCES stored_outline_sets
  )`,
  `CREATE VIEW zone_outlines AS
    SELECT network_id, zone_id, geometry FROM stored_network_outlines JOIN stored_outlines USING (set_id)`,
];
