import type { Database } from 'better-sqlite3';
import { BLOCK_SIZE, rowInserter } from './columns.js';
import { forEachBlock, pairCells, type ZoneTable } from './pairs.js';

export const SKIM_ZONES: ZoneTable = { name: 'stored_skim_zones', owner: 'results_id' };

export const SKIM_COLUMNS = [
  'trips',
  'cost_minutes',
  'ride_minutes',
  'first_wait_minutes',
  'transfer_wait_minutes',
  'access_minutes',
  'transfer_walk_minutes',
  'egress_minutes',
  'boardings',
  'km',
  'crowding_cost_minutes',
  'crowding_wait_minutes',
  'fare',
  'choice_cost_minutes',
] as const;

/** Stores one destination's pairs. The origins rise, and `lists` follow SKIM_COLUMNS. */
export type SkimSaver = (destination: number, origins: Int32Array, lists: Float64Array[]) => void;

export function skimSaver(connection: Database, resultsId: number, slot: number): SkimSaver {
  const insert = rowInserter(connection, 'stored_skim_blocks');
  return (destination, origins, lists) =>
    forEachBlock(origins, 0, origins.length, (from, to) => {
      const ofBlock = lists.map((list) => list.subarray(from, to));
      insert.run(resultsId, slot, ...pairCells(destination, origins.subarray(from, to), ofBlock));
    });
}

/**
 * Names the zones of a class's skims. Trips of an unknown zone have no place among the network's zones, but are a pair
 * with demand all the same: those zones are numbered from the next block on, and their pairs get rows without skims.
 */
export function saveSkimZones(connection: Database, resultsId: number, slot: number, networkId: number): void {
  const unknown = `FROM stored_unassigned_pairs WHERE results_id = :resultsId AND slot = :slot AND reason = 'unknown_zone'`;
  const values = { resultsId, slot, networkId };
  const statements = [
    `INSERT OR IGNORE INTO stored_skim_zones SELECT :resultsId, zone_index, zone_id FROM zones WHERE network_id = :networkId`,
    `INSERT INTO stored_skim_zones SELECT :resultsId, row_number() OVER (ORDER BY zone_id) + (
      SELECT max(zone_index) | ${BLOCK_SIZE - 1} FROM stored_skim_zones WHERE results_id = :resultsId), zone_id
    FROM (SELECT origin AS zone_id ${unknown} UNION SELECT destination ${unknown}
      EXCEPT SELECT zone_id FROM stored_skim_zones WHERE results_id = :resultsId)`,
  ];
  for (const statement of statements) connection.prepare(statement).run(values);

  const zones = connection.prepare('SELECT zone_id, zone_index FROM stored_skim_zones WHERE results_id = ?');
  const indexOf = new Map(zones.raw().all(resultsId) as [string, number][]);
  const pairsTo = connection.prepare(`SELECT origin, trips ${unknown} AND destination = :destination`).raw();
  const save = skimSaver(connection, resultsId, slot);
  for (const destination of connection.prepare(`SELECT DISTINCT destination ${unknown}`).pluck().all(values)) {
    const pairs = (pairsTo.all({ ...values, destination }) as [string, number][])
      .map(([origin, trips]) => ({ origin: Number(indexOf.get(origin)), trips }))
      .sort((a, b) => a.origin - b.origin);
    const lists = SKIM_COLUMNS.map((name) => Float64Array.from(pairs, ({ trips }) => (name === 'trips' ? trips : NaN)));
    const origins = Int32Array.from(pairs, ({ origin }) => origin);
    save(Number(indexOf.get(String(destination))), origins, lists);
  }
}
