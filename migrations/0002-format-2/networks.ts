import type { Database } from 'better-sqlite3';
import type { Step } from '../steps.js';
import { GRAPH_VIEWS } from './graph-views.js';
import { BLOCK_SIZE, packedColumns } from './packed/columns.js';
import { contentHashOf } from './packed/content-hash.js';
import {
  addNumbers,
  CALL_COLUMNS,
  findGraph,
  LINK_COLUMNS,
  MEASURE_COLUMNS,
  STORED_KINDS,
  saveGraph,
} from './packed/graph.js';
import { FILL_ROUTES, ROUTES_TABLE } from './routes.js';

const OF_GRAPH = 'graph_id INTEGER NOT NULL REFERENCES stored_graphs ON DELETE CASCADE';

function blocksTable(name: string, columns: readonly string[]): string {
  return `CREATE TABLE ${name} (${OF_GRAPH}, block INTEGER NOT NULL, ${packedColumns(columns)}, PRIMARY KEY (graph_id, block))`;
}

/** A query's columns as lists, with NaN for NULL. */
function listsOf(connection: Database, columns: string[], from: string, values: object): Float64Array[] {
  const count = Number(connection.prepare(`SELECT count(*) ${from}`).pluck().get(values));
  const lists = columns.map(() => new Float64Array(count));
  let at = 0;
  for (const row of connection.prepare<object, (number | null)[]>(`SELECT ${columns} ${from}`).raw().iterate(values)) {
    for (let column = 0; column < row.length; column++) lists[column][at] = row[column] ?? Number.NaN;
    at++;
  }
  return lists;
}

const ofNetwork = (figure: string, table: string): string =>
  `(SELECT ${figure} FROM ${table} WHERE network_id = n.network_id)`;

const OLD_IDS = `SELECT network_id, input_hash, iif(kind = 'links', 1, 2) AS nodes_per_zone,
    ${ofNetwork('coalesce(min(stop_key), 0)', 'stops')} AS first_stop, ${ofNetwork('count(*)', 'stops')} AS stops,
    ${ofNetwork('coalesce(min(line_id), 0)', 'lines')} AS first_line, ${ofNetwork('count(*)', 'zones')} AS zones,
    ${ofNetwork('min(node_id)', 'nodes')} AS first_node, ${ofNetwork('max(node_id)', 'nodes')} AS last_node,
    ${ofNetwork('min(link_id)', 'links')} AS first_link, ${ofNetwork('max(link_id)', 'links')} AS last_link
  FROM networks n`;

function packNetworks(connection: Database): void {
  const kindCode = `CASE kind ${STORED_KINDS.map((kind, code) => `WHEN '${kind}' THEN ${code}`).join(' ')} END`;
  for (const ids of connection.prepare<[], Record<string, number>>(OLD_IDS).all()) {
    const [kind, tail, head, minutes, km, frequency_per_hour, none] = listsOf(
      connection,
      [kindCode, 'tail - :first_node', 'head - :first_node', 'minutes', 'km', 'frequency_per_hour', 'NULL'],
      'FROM links WHERE link_id BETWEEN :first_link AND :last_link ORDER BY link_id',
      ids,
    );
    const [line, sequence, stop] = listsOf(
      connection,
      ['line_id - :first_line', 'sequence', 'stop_key - :first_stop'],
      'FROM lines JOIN calls USING (line_id) WHERE network_id = :network_id ORDER BY line_id, sequence',
      ids,
    );
    const measures = { minutes, km, frequency_per_hour, wait_minutes: none, timetable_wait_minutes: none };
    const graph = { links: { kind, tail, head }, measures, calls: { line, sequence, stop } };
    const hash = contentHashOf(graph);
    connection
      .prepare(
        `INSERT INTO stored_network_ids VALUES (:network_id, :graph_id, :input_hash, :first_stop, :first_line, :first_node,
          :first_node + 2 * :stops, :nodes_per_zone, :first_node + 2 * :stops + :nodes_per_zone * :zones, :last_node,
          :first_link, :last_link + 1, :last_link)`,
      )
      .run({ ...ids, graph_id: findGraph(connection, hash) ?? saveGraph(connection, hash, graph) });
    addNumbers(connection, ids.first_node, ids.last_node);
    addNumbers(connection, ids.first_link, ids.last_link);
    connection.prepare(FILL_ROUTES).run({ networkId: ids.network_id });
  }
}

/**
 * Links and calls are stored by position in a graph, which all networks with the same contents share. Each network
 * has ids of its own for them: its first id of that kind, plus the position.
 */
export const NETWORKS: Step[] = [
  'CREATE TABLE stored_positions (position INTEGER PRIMARY KEY)',
  `WITH RECURSIVE counted (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM counted LIMIT ${BLOCK_SIZE})
    INSERT INTO stored_positions SELECT n FROM counted`,
  // Every id of a link or a node.
  'CREATE TABLE stored_numbers (number INTEGER PRIMARY KEY)',
  `CREATE TABLE stored_graphs (
    graph_id INTEGER PRIMARY KEY,
    content_hash TEXT NOT NULL UNIQUE,
    calls INTEGER NOT NULL,
    measures INTEGER NOT NULL
  )`,
  blocksTable('stored_link_blocks', LINK_COLUMNS),
  blocksTable('stored_measure_blocks', MEASURE_COLUMNS),
  blocksTable('stored_call_blocks', CALL_COLUMNS),
  // What only the program reads. `path` is a JSON array of keys, and `type` names a typed array, or is 'json'.
  `CREATE TABLE stored_graph_parts (${OF_GRAPH}, path TEXT NOT NULL, type TEXT NOT NULL, data BLOB NOT NULL,
    PRIMARY KEY (graph_id, path))`,
  `CREATE TABLE stored_network_ids (
    network_id INTEGER PRIMARY KEY REFERENCES networks ON DELETE CASCADE,
    graph_id INTEGER NOT NULL REFERENCES stored_graphs,
    content_hash TEXT NOT NULL,
    first_stop INTEGER NOT NULL,
    first_line INTEGER NOT NULL,
    first_node INTEGER NOT NULL UNIQUE,
    first_zone_node INTEGER NOT NULL,
    nodes_per_zone INTEGER NOT NULL,
    first_call_node INTEGER NOT NULL,
    last_node INTEGER NOT NULL,
    first_link INTEGER NOT NULL UNIQUE,
    first_timed_link INTEGER NOT NULL,
    last_link INTEGER NOT NULL
  )`,
  ROUTES_TABLE,
  packNetworks,
  'DROP TABLE links; DROP TABLE nodes',
  'DROP INDEX stops_by_network; CREATE INDEX stops_by_id ON stops (network_id, stop_id)',
  ...GRAPH_VIEWS,
];
