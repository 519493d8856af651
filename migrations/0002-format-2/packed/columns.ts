import type { Database, Statement } from 'better-sqlite3';
import { NO_EXPONENT, type Packed, pack, unpack } from './numbers.js';

/** A row of a packed table holds a block of up to 2^BLOCK_BITS values of each of its packed columns. */
export const BLOCK_BITS = 9;
export const BLOCK_SIZE: number = 1 << BLOCK_BITS;

export type Cell = string | number | Uint8Array | null;

/** For CREATE TABLE. The small columns come first, so that reading them does not walk the row's overflow pages. */
export function packedColumns(names: readonly string[]): string {
  const forms = names.map((name) => `${name}_width INTEGER NOT NULL, ${name}_base NUMERIC, ${name}_scale REAL`);
  return [...forms, ...names.map((name) => `${name} BLOB`)].join(', ');
}

/** In the order of `packedColumns`. */
export function packedCells(lists: Float64Array[]): Cell[] {
  const packed = lists.map(pack);
  return [...packed.flatMap(({ width, base, scale }) => [width, base, scale]), ...packed.map(({ data }) => data)];
}

/** The reverse of `packedCells`, for the cells that end a row. */
export function unpackCells(row: Cell[], lists: Float64Array[]): void {
  const first = row.length - 4 * lists.length;
  for (const [at, list] of lists.entries()) {
    const [width, base, scale] = row.slice(first + 3 * at);
    unpack({ width, base, scale, data: row[first + 3 * lists.length + at] } as Packed, list);
  }
}

/** Inserts a value for every column of a table. */
export function rowInserter(connection: Database, table: string): Statement<Cell[]> {
  const columns = connection.pragma(`table_info(${table})`) as unknown[];
  return connection.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?')})`);
}

/** Stores lists of one length in a table of (owner, block, packed columns). */
export function saveLists(connection: Database, table: string, owner: number, lists: ArrayLike<number>[]): void {
  const insert = rowInserter(connection, table);
  const blocks = lists.map(() => new Float64Array(BLOCK_SIZE));
  for (let first = 0; first < lists[0].length; first += BLOCK_SIZE) {
    const count = Math.min(BLOCK_SIZE, lists[0].length - first);
    for (const [column, list] of lists.entries()) {
      const block = blocks[column];
      for (let at = 0; at < count; at++) block[at] = list[first + at];
    }
    insert.run(owner, first >> BLOCK_BITS, ...packedCells(blocks.map((block) => block.subarray(0, count))));
  }
}

/** Fills `lists` from a graph's rows that `saveLists` stored. */
export function loadLists(
  connection: Database,
  table: string,
  graphId: number,
  lists: (Float64Array | Int32Array | Uint8Array)[],
): void {
  const blocks = lists.map(() => new Float64Array(BLOCK_SIZE));
  const rows = connection.prepare<[number], Cell[]>(`SELECT * FROM ${table} WHERE graph_id = ?`).raw();
  for (const row of rows.iterate(graphId)) {
    const first = Number(row[1]) << BLOCK_BITS;
    const filled = blocks.map((block) => block.subarray(0, lists[0].length - first));
    unpackCells(row, filled);
    for (const [column, list] of lists.entries()) list.set(filled[column], first);
  }
}

function digits(column: string, from: string, width: string): string {
  return `CAST(hex(substr(${column}, ${from}, ${width})) AS INTEGER)`;
}

/** SQL for the value at a position of a packed column that holds only whole numbers. */
export function wholeAt(column: string, position: string): string {
  return `(${digits(column, `${position} * ${column}_width + 1`, `${column}_width`)} + ${column}_base)`;
}

/** SQL for the value at a position of any packed column. */
export function numberAt(column: string, position: string): string {
  const [width, base, scale] = ['width', 'base', 'scale'].map((part) => `${column}_${part}`);
  const from = `${position} * ${width} + 1`;
  const exponent = `nullif(${digits(column, `(${position} + 1) * ${width}`, '1')}, ${NO_EXPONENT})`;
  return `CAST(CASE WHEN ${scale} THEN (nullif(${digits(column, from, width)}, 0) + ${base}) / ${scale}
    WHEN ${width} > 0 THEN 1.0 * ${base} * (1 << ${exponent}) * ${digits(column, from, `${width} - 1`)}
    WHEN ${width} = 0 THEN ${base} ELSE ${column} ->> ${position} END AS REAL)`;
}

/**
 * The same for a column of a view, where `row` is an alias of `table`. GROUP BY sorts every column that its sums read,
 * which would be a whole block for each value. A subquery leaves it only the block's rowid to sort.
 */
export function shownNumber(table: string, row: string, name: string, position: string): string {
  const unpacked = `SELECT ${numberAt(`packed.${name}`, position)} FROM ${table} packed WHERE packed.rowid = ${row}.rowid`;
  return `CAST(iif(${row}.${name}_width = 0, ${row}.${name}_base, (${unpacked})) AS REAL)`;
}
