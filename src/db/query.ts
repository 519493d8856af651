import { InputError, messageOf } from '../model/errors.js';
import { connectInLatestFormat } from './file/reader.js';

/** A cell of a result, or a parameter of a query. */
export type SqlValue = string | number | bigint | Uint8Array | null;

/** A query's column names, and its rows as they are read. The database stays open until the rows end or are left. */
export interface QueryStream {
  columns: string[];
  rows: IterableIterator<SqlValue[]>;
}

function refusal(error: unknown): unknown {
  const code = String((error as { code?: string }).code);
  if (!(error instanceof RangeError) && !/^SQLITE_(ERROR|READONLY|MISMATCH|TOOBIG)/.test(code)) return error;
  return new InputError(`The query failed: ${messageOf(error)}.`, {
    remedy: messageOf(error).startsWith('no such column')
      ? "For the columns of a view, ask as in: SELECT name FROM pragma_table_info('route_volumes')"
      : "For the tables and views, ask: SELECT name FROM sqlite_schema WHERE type != 'index'",
  });
}

/** Runs one statement of the user's. It cannot write: neither to the database nor to any other file. */
export function streamQuery(path: string, text: string, parameters: SqlValue[] = []): QueryStream {
  const connection = connectInLatestFormat(path);
  try {
    const statement = connection.prepare(text);
    if (!statement.readonly || !statement.reader) {
      throw new InputError('This is not a query that only reads.', { remedy: 'Give one SELECT statement.' });
    }
    statement.raw().bind(parameters);
    function* rows(): IterableIterator<SqlValue[]> {
      try {
        yield* statement.iterate() as IterableIterator<SqlValue[]>;
      } catch (error) {
        throw refusal(error);
      } finally {
        connection.close();
      }
    }
    return { columns: statement.columns().map((column) => column.name), rows: rows() };
  } catch (error) {
    connection.close();
    throw refusal(error);
  }
}

export function queryObjects<Row>(path: string, text: string, parameters: SqlValue[] = []): Row[] {
  const { columns, rows } = streamQuery(path, text, parameters);
  return Array.from(rows, (row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])) as Row);
}
