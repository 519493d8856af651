import type { Statement } from 'better-sqlite3';
import type { Compilable } from 'kysely';
import type { Schema } from './schema/index.js';
import type { Store } from './store.js';

type Value = string | number | Buffer | null;

// One call into the driver for many rows is about twice as quick as one a row.
const ROWS_PER_STATEMENT = 64;

/** Inserts many rows of the given columns. Call `finish` after the last. */
export class BulkInsert<Table extends keyof Schema> {
  private readonly values: Value[];
  private readonly full: Statement;
  private count: number = 0;

  constructor(
    private readonly store: Store,
    private readonly table: Table,
    private readonly columns: readonly (keyof Schema[Table] & string)[],
  ) {
    this.values = new Array<Value>(ROWS_PER_STATEMENT * columns.length).fill(null);
    this.full = this.prepare(ROWS_PER_STATEMENT);
  }

  add(...row: Value[]): void {
    for (let column = 0; column < this.columns.length; column++) this.values[this.count++] = row[column];
    this.writeIfFull();
  }

  finish(): void {
    if (this.count > 0) this.prepare(this.count / this.columns.length).run(this.values.slice(0, this.count));
    this.count = 0;
  }

  private writeIfFull(): void {
    if (this.count < this.values.length) return;
    this.full.run(...this.values);
    this.count = 0;
  }

  private prepare(rows: number): Statement {
    const values = new Array(rows).fill(`(${this.columns.map(() => '?')})`);
    const columns = this.columns.map((column) => `"${column}"`);
    // With the default, ABORT, SQLite would first copy each page that a statement changes, to be able to undo it alone.
    return this.store.connection.prepare(`INSERT OR FAIL INTO ${this.table} (${columns}) VALUES ${values}`);
  }
}

/** A query's rows as arrays in the order selected, one at a time. */
export function rowsOf<Row extends unknown[]>(store: Store, query: Compilable): IterableIterator<Row> {
  const { sql, parameters } = query.compile();
  return store.connection.prepare(sql).raw().iterate(parameters) as IterableIterator<Row>;
}
