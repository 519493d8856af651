import type { Database } from 'better-sqlite3';
import { rowInserter } from './columns.js';
import { contentHashOf } from './content-hash.js';
import { forEachBlock, pairCells } from './pairs.js';

/** Destination d owns the cells from `firstCell[d]` up to `firstCell[d + 1]`, in rising order of origin. */
export interface Matrix {
  zoneIds: string[];
  firstCell: Int32Array;
  origin: Int32Array;
  trips: Float64Array;
}

function saveCells(connection: Database, contentHash: string, { firstCell, origin, trips }: Matrix): number {
  const added = connection.prepare('INSERT INTO stored_matrices (content_hash) VALUES (?)').run(contentHash);
  const matrixId = Number(added.lastInsertRowid);
  const insert = rowInserter(connection, 'stored_matrix_blocks');
  for (let destination = 0; destination + 1 < firstCell.length; destination++) {
    forEachBlock(origin, firstCell[destination], firstCell[destination + 1], (from, to) =>
      insert.run(matrixId, ...pairCells(destination, origin.subarray(from, to), [trips.subarray(from, to)])),
    );
  }
  return matrixId;
}

/** Gives a demand its cells, which it shares with any other that has the same. */
export function saveMatrix(connection: Database, demandId: number, matrix: Matrix): void {
  const { zoneIds, firstCell, origin, trips } = matrix;
  const contentHash = contentHashOf({ zoneIds, firstCell, origin, trips });
  const held = connection.prepare<[string], number>('SELECT matrix_id FROM stored_matrices WHERE content_hash = ?');
  const matrixId = held.pluck().get(contentHash) ?? saveCells(connection, contentHash, matrix);
  connection.prepare('INSERT INTO stored_demand_matrices VALUES (?, ?)').run(demandId, matrixId);
}
