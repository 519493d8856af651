import { connect } from '../../src/db/file/driver.js';

export const PUBLIC = `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')
  AND name NOT GLOB 'stored_*' AND name NOT GLOB 'kysely_*' AND name NOT GLOB 'sqlite_*'`;

const OF_CLOCK = /_at$|^(timings|seconds|use_order|notice_id)$/;

const positionIn = (part: string) =>
  `SELECT :id - max(first_${part}) FROM stored_network_ids WHERE first_${part} <= :id`;

/** What each kind of id stands for, whichever database it is in. */
const MEANINGS: [RegExp, string][] = [
  [/(^|_)run_id(_[ab])?$/, 'SELECT name FROM runs WHERE run_id = :id'],
  [/^feed_id$/, 'SELECT input_hash FROM feeds WHERE feed_id = :id'],
  [/^network_id$/, 'SELECT content_hash FROM stored_network_ids WHERE network_id = :id'],
  [
    /^demand_id$/,
    'SELECT content_hash FROM stored_demand_matrices JOIN stored_matrices USING (matrix_id) WHERE demand_id = :id',
  ],
  [/line_id$/, positionIn('line')],
  [/^stop_key$/, positionIn('stop')],
  [/^link_id$|_link$/, positionIn('link')],
  [/^(node_id|tail|head)$|_node$/, positionIn('node')],
];

/** The sorted rows of each public table and view, without what depends on the clock or on the order of storing. */
export function contentsOf(db: string, where: (columns: string[]) => string = () => '1', leftOut = /^$/) {
  const connection = connect(db, { readonly: true });
  const rowsOf = (table: string) => {
    const columns = connection.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
    const shown = columns.filter((column) => !OF_CLOCK.test(column) && !leftOut.test(column));
    const meanings = shown.map((column) => MEANINGS.find(([pattern]) => pattern.test(column))?.[1]);
    const lookups = meanings.map((query) => query && connection.prepare(query).pluck());
    const rows = connection.prepare<[], unknown[]>(`SELECT ${shown} FROM ${table} WHERE ${where(columns)}`).raw();
    const meaningOf = (id: unknown, at: number) =>
      lookups[at] && typeof id === 'number' ? lookups[at].get({ id }) : id;
    return rows
      .all()
      .map((row) => JSON.stringify(row.map(meaningOf)))
      .sort();
  };
  try {
    const tables = connection.prepare<[], string>(PUBLIC).pluck().all();
    return Object.fromEntries(tables.map((table) => [table, rowsOf(table)]));
  } finally {
    connection.close();
  }
}
