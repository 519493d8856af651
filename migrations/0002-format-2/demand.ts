import type { Database } from 'better-sqlite3';
import type { Step } from '../steps.js';
import { shownNumber } from './packed/columns.js';
import { saveMatrix } from './packed/matrix.js';
import { pairColumns, pairJoins, type ZoneTable, zoneIndexes } from './packed/pairs.js';

const DEMAND_ZONES: ZoneTable = { name: 'stored_demand_zones', owner: 'demand_id' };

function packDemands(connection: Database): void {
  const zones = connection.prepare('SELECT zone_id FROM stored_demand_zones WHERE demand_id = ? ORDER BY zone_index');
  const stretches = connection.prepare<[number], [number, number, string]>(
    'SELECT destination_index, first_origin_index, trips FROM stored_demand_cells WHERE demand_id = ? ORDER BY 1, 2',
  );
  const demands = connection.prepare<[], [number, number]>('SELECT demand_id, pairs FROM demands');
  for (const [demandId, pairs] of demands.raw().all()) {
    const zoneIds = zones.pluck().all(demandId) as string[];
    const firstCell = new Int32Array(zoneIds.length + 1);
    const [origin, trips] = [new Int32Array(pairs), new Float64Array(pairs)];
    let count = 0;
    for (const [destination, first, json] of stretches.raw().iterate(demandId)) {
      const stretch: number[] = JSON.parse(json);
      for (let at = 0; at < stretch.length; at++) {
        if (stretch[at] === 0) continue;
        origin[count] = first + at;
        trips[count++] = stretch[at];
      }
      firstCell[destination + 1] = count;
    }
    for (let zone = 0; zone < zoneIds.length; zone++) firstCell[zone + 1] ||= firstCell[zone];
    saveMatrix(connection, demandId, { zoneIds, firstCell, origin, trips });
  }
}

/** Demands with the same zones and trips share one matrix. */
export const DEMAND: Step[] = [
  'CREATE TABLE stored_matrices (matrix_id INTEGER PRIMARY KEY, content_hash TEXT NOT NULL UNIQUE)',
  `CREATE TABLE stored_matrix_blocks (matrix_id INTEGER NOT NULL REFERENCES stored_matrices ON DELETE CASCADE,
    ${pairColumns(['trips'])}, PRIMARY KEY (matrix_id, destination_index, block))`,
  `CREATE TABLE stored_demand_matrices (
    demand_id INTEGER PRIMARY KEY REFERENCES demands ON DELETE CASCADE,
    matrix_id INTEGER NOT NULL REFERENCES stored_matrices
  )`,
  packDemands,
  'DROP TABLE stored_demand_cells',
  ...zoneIndexes(DEMAND_ZONES),
  `CREATE VIEW demand AS
    SELECT m.demand_id, o.zone_id AS origin, d.zone_id AS destination,
      ${shownNumber('stored_matrix_blocks', 'v', 'trips', 'p.position')} AS trips
    FROM stored_demand_matrices m
    ${pairJoins(DEMAND_ZONES, 'm.demand_id', 'stored_matrix_blocks', 'v.matrix_id = m.matrix_id')}`,
];
