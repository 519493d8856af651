import type { Step } from '../steps.js';

export const ZONES: Step[] = [
  `CREATE TABLE zone_outlines (
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    zone_id TEXT NOT NULL,
    geometry TEXT NOT NULL,
    PRIMARY KEY (network_id, zone_id)
  )`,
];
