import { type Expression, type SqlBool, sql } from 'kysely';
import { rowsOf } from '../bulk.js';
import type { RunKey } from '../report/network.js';
import type { Store } from '../store.js';

export type ExportValue = string | number | null;

export interface ExportColumn {
  name: string;
  type: 'text' | 'integer' | 'real';
}

export interface ExportRows {
  columns: ExportColumn[];
  rows: () => Iterable<ExportValue[]>;
}

/** The tables and views meant for people. */
export async function exportableNames({ db }: Store): Promise<string[]> {
  const tables = await db.introspection.getTables();
  return tables.map((table) => table.name).filter((name) => !name.startsWith('stored_'));
}

/** A row belongs to a run through any of these columns. */
function belongsTo(run: RunKey, columns: string[]): Expression<SqlBool> {
  const tests = new Map([
    ['run_id', sql`run_id = ${run.run_id}`],
    ['network_id', sql`network_id = ${run.network_id}`],
    ['feed_id', sql`feed_id IN (SELECT feed_id FROM network_feeds WHERE network_id = ${run.network_id})`],
    ['demand_id', sql`demand_id IN (SELECT demand_id FROM run_classes WHERE run_id = ${run.run_id})`],
    ['line_id', sql`line_id IN (SELECT line_id FROM lines WHERE network_id = ${run.network_id})`],
  ]);
  const owners = [...tests.keys()].filter((column) => columns.includes(column));
  // Only a notice has one of several owners; elsewhere the first is the narrowest.
  const used = columns.includes('notice_id') ? owners : owners.slice(0, 1);
  return used.length === 0
    ? sql<SqlBool>`1`
    : sql<SqlBool>`${sql.join(
        used.map((column) => tests.get(column)),
        sql` OR `,
      )}`;
}

/** The rows of a table or view that belong to `run`, or all of them. */
export async function exportRows(store: Store, name: string, run: RunKey | null): Promise<ExportRows> {
  const declared = await sql<{ name: string; type: string }>`SELECT name, type FROM pragma_table_info(${name})`.execute(
    store.db,
  );
  const filter = run
    ? belongsTo(
        run,
        declared.rows.map((column) => column.name),
      )
    : sql`1`;
  const source = sql`${sql.id(name)} WHERE ${filter}`;
  const columns: ExportColumn[] = [];
  for (const { name: column, type } of declared.rows) {
    const known = (['text', 'integer', 'real'] as const).find(
      (candidate) => candidate === type.toLowerCase().replace(/^int$/, 'integer'),
    );
    // A computed column declares no type, so its first value speaks for it.
    const first = sql<{
      type: string;
    }>`SELECT typeof(value) AS type FROM (SELECT ${sql.id(column)} AS value FROM ${source})
      WHERE value IS NOT NULL LIMIT 1`;
    columns.push({
      name: column,
      type: known ?? ((await first.execute(store.db)).rows[0]?.type === 'text' ? 'text' : 'real'),
    });
  }
  const query = sql`SELECT * FROM ${source}`;
  return { columns, rows: () => rowsOf<ExportValue[]>(store, { compile: () => query.compile(store.db) }) };
}
