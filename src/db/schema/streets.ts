import type { Generated } from 'kysely';
import type { AccessibilityTables } from './accessibility.js';

interface Detour {
  network_id: number;
  kind: string;
  from_feed: string | null;
  from_id: string;
  from_name: string | null;
  from_lat: number;
  from_lon: number;
  to_feed: string;
  to_stop_id: string;
  to_stop_name: string | null;
  to_lat: number;
  to_lon: number;
  straight_km: number;
  walk_km: number | null;
}

export interface StreetTables extends AccessibilityTables {
  stored_streets: {
    streets_id: Generated<number>;
    input_hash: string;
    content_hash: string;
    bounds: string;
    cells: string;
    map: Buffer;
  };
  stored_street_sources: { source: string; stamp: string; content_hash: string };
  stored_network_streets: { network_id: number; streets_id: number };
  stored_walk_detours: Detour & { position: number };
  walk_detours: Detour & { run_id: number | null; run_name: string | null; ratio: number | null };
}
