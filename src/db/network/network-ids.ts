import type { Connection } from '../file/driver.js';

/** A part's id in the database is the first id of its kind plus its position. */
export interface NetworkIds {
  networkId: number;
  firstStop: number;
  firstLine: number;
  firstNode: number;
  firstLink: number;
}

export function idsOfNetwork(connection: Connection, networkId: number): NetworkIds {
  const query = connection.prepare(
    `SELECT network_id AS networkId, first_stop AS firstStop, first_line AS firstLine, first_node AS firstNode,
      first_link AS firstLink FROM stored_network_ids WHERE network_id = ?`,
  );
  return query.get(networkId) as NetworkIds;
}

/** Ids that no network has. Nodes and links start together, so that they need only one run of `stored_numbers`. */
export function freeIds(connection: Connection, networkId: number): NetworkIds {
  const after = (column: string, table: string): number =>
    Number(connection.prepare(`SELECT max(${column}) FROM ${table}`).pluck().get()) + 1;
  const first = after('number', 'stored_numbers');
  const [firstStop, firstLine] = [after('stop_key', 'stops'), after('line_id', 'lines')];
  return { networkId, firstStop, firstLine, firstNode: first, firstLink: first };
}

/** Forgets the ids that only this network has. Those of an upgraded file's nodes are other networks' link ids too. */
export function releaseIds(connection: Connection, networkId: number): void {
  const ranges = connection.prepare<[], [number, number, number]>(
    `SELECT first_node, last_node, network_id FROM stored_network_ids
    UNION ALL SELECT first_link, last_link, network_id FROM stored_network_ids ORDER BY 1`,
  );
  const remove = connection.prepare('DELETE FROM stored_numbers WHERE number BETWEEN ? AND ?');
  let free = 0;
  for (const [first, last, owner] of ranges.raw().all()) {
    if (owner === networkId) continue;
    remove.run(free, first - 1);
    free = Math.max(free, last + 1);
  }
  remove.run(free, Number.MAX_SAFE_INTEGER);
}
