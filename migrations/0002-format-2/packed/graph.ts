import type { Database } from 'better-sqlite3';
import { BLOCK_SIZE, saveLists } from './columns.js';

/** A link's kind is stored as its position here. */
export const STORED_KINDS: string[] = 'access board ride dwell alight transfer egress seated link timed'.split(' ');

export const LINK_COLUMNS = ['kind', 'tail', 'head', 'measure'] as const;
export const MEASURE_COLUMNS = [
  'minutes',
  'km',
  'frequency_per_hour',
  'wait_minutes',
  'timetable_wait_minutes',
] as const;
export const CALL_COLUMNS = ['line', 'sequence', 'stop'] as const;

/** Links and calls by position, as they are stored. A frequency or a timed wait is NaN where there is none. */
export interface Graph {
  links: Record<'kind' | 'tail' | 'head', ArrayLike<number>>;
  measures: Record<(typeof MEASURE_COLUMNS)[number], Float64Array>;
  calls: Record<(typeof CALL_COLUMNS)[number], ArrayLike<number>>;
}

/** A walk has the same figures both ways, and most links on board have none, so each set of figures is kept once. */
function distinctMeasures(measures: Graph['measures']): { measure: Int32Array; firstLinks: Int32Array } {
  const count = measures.minutes.length;
  const wordsOf = (list: Float64Array): Int32Array => new Int32Array(list.buffer, list.byteOffset, 2 * count);
  const [a, b, c, d, e] = MEASURE_COLUMNS.map((name) => wordsOf(measures[name]));
  const mixed = (at: number): number => a[at] + 3 * b[at] + 5 * c[at] + 7 * d[at] + 11 * e[at];
  const isSame = (x: number, y: number): boolean =>
    a[x] === a[y] && b[x] === b[y] && c[x] === c[y] && d[x] === d[y] && e[x] === e[y];
  const shift = Math.clz32(count) - 1;
  const table = new Int32Array(2 ** (32 - shift)).fill(-1);
  const measure = new Int32Array(count);
  const firstLinks = new Int32Array(count);
  let distinct = 0;
  for (let link = 0; link < count; link++) {
    let slot = Math.imul(mixed(2 * link) ^ Math.imul(mixed(2 * link + 1), 0x85ebca6b), 0x9e3779b1) >>> shift;
    for (; table[slot] >= 0; slot = (slot + 1) & (table.length - 1)) {
      const other = firstLinks[table[slot]];
      if (isSame(2 * link, 2 * other) && isSame(2 * link + 1, 2 * other + 1)) break;
    }
    if (table[slot] < 0) {
      table[slot] = distinct;
      firstLinks[distinct++] = link;
    }
    measure[link] = table[slot];
  }
  return { measure, firstLinks: firstLinks.subarray(0, distinct) };
}

function picked(list: Float64Array, positions: Int32Array): Float64Array {
  const values = new Float64Array(positions.length);
  for (let at = 0; at < positions.length; at++) values[at] = list[positions[at]];
  return values;
}

export function findGraph(connection: Database, contentHash: string): number | undefined {
  const query = connection.prepare<[string], number>('SELECT graph_id FROM stored_graphs WHERE content_hash = ?');
  return query.pluck().get(contentHash);
}

export function saveGraph(connection: Database, contentHash: string, { links, measures, calls }: Graph): number {
  const { measure, firstLinks } = distinctMeasures(measures);
  const insert = connection.prepare('INSERT INTO stored_graphs (content_hash, calls, measures) VALUES (?, ?, ?)');
  const graphId = Number(insert.run(contentHash, calls.stop.length, firstLinks.length).lastInsertRowid);
  const distinct = MEASURE_COLUMNS.map((name) => picked(measures[name], firstLinks));
  saveLists(connection, 'stored_link_blocks', graphId, [links.kind, links.tail, links.head, measure]);
  saveLists(connection, 'stored_measure_blocks', graphId, distinct);
  saveLists(connection, 'stored_call_blocks', graphId, [calls.line, calls.sequence, calls.stop]);
  return graphId;
}

/** Makes sure that `stored_numbers` has each of these ids. */
export function addNumbers(connection: Database, first: number, last: number): void {
  const insert = connection.prepare(
    'INSERT OR IGNORE INTO stored_numbers SELECT :first + position FROM stored_positions WHERE position <= :last - :first',
  );
  for (let from = first; from <= last; from += BLOCK_SIZE) insert.run({ first: BigInt(from), last: BigInt(last) });
}
