import { sql } from 'kysely';
import type { LoadedLine } from '../../model/report/loaded-network.js';
import type { Store } from '../store.js';

interface TimedEnd {
  line_id: number;
  sequence: number;
  kind: 'arrive' | 'depart';
  volume: number;
}

/** A timed transfer passes over the links of alighting and boarding, yet its riders do both. */
export async function addTimedRiders(
  { db }: Store,
  runId: number,
  networkId: number,
  lines: Map<number, LoadedLine>,
): Promise<void> {
  const { rows } = await sql<TimedEnd>`SELECT n.line_id, n.sequence, n.kind, v.volume
    FROM stored_timed_links t CROSS JOIN link_volumes v ON v.run_id = ${runId} AND v.link_id = t.link_id
    CROSS JOIN nodes n ON n.network_id = t.network_id AND n.node_id IN (t.tail, t.head)
    WHERE t.network_id = ${networkId}`.execute(db);
  for (const { line_id, sequence, kind, volume } of rows) {
    (lines.get(line_id) as LoadedLine)[kind === 'arrive' ? 'alightings' : 'boardings'][sequence - 1] += volume;
  }
}
