import { InputError, messageOf } from '../model/errors.js';
import type { Connection } from './file/driver.js';
import { readingFault } from './file/faults.js';
import { FORMAT_VERSION } from './file/format.js';
import { inLatestFormat, openReader } from './file/reader.js';

/** A cell of a result, or a parameter of a query. */
export type SqlValue = string | number | bigint | Uint8Array | null;

/** A query's column names, and its rows as they are read. The database stays open until the rows end or are left. */
export interface QueryStream {
  columns: string[];
  rows: IterableIterator<SqlValue[]>;
}

function refusal(error: unknown, path: string): unknown {
  const code = String((error as { code?: string }).code);
  if (!(error instanceof RangeError) && !/^SQLITE_(ERROR|READONLY|MISMATCH|TOOBIG)/.test(code))
    return readingFault(error, path);
  return new InputError(`The query failed: ${messageOf(error)}.`, {
    remedy: messageOf(error).startsWith('no such column')
      ? "For the columns of a view, ask as in: SELECT name FROM pragma_table_info('route_volumes')"
      : "For the tables and views, ask: SELECT name FROM sqlite_schema WHERE type != 'index'",
  });
}

function understands(connection: Connection, text: string): boolean {
  try {
    connection.prepare(text);
    return true;
  } catch {
    return false;
  }
}

/** The driver binds every number as a real, and SQLite would compare 1.0 with an id as the text '1.0'. */
function bound(value: SqlValue): SqlValue {
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

/** Runs one statement of the user's. It cannot write: neither to the database nor to any other file. */
export async function streamQuery(path: string, text: string, parameters: SqlValue[] = []): Promise<QueryStream> {
  const reader = await openReader(path);
  // Upgrading a copy takes as long as the file is large, so an older file answers what it can by itself.
  const needsUpgrade = reader.version < FORMAT_VERSION && !understands(reader.connection, text);
  const connection = needsUpgrade ? await inLatestFormat(reader, path) : reader.connection;
  try {
    const statement = connection.prepare(text);
    if (!statement.readonly || !statement.reader) {
      throw new InputError('This is not a query that only reads.', { remedy: 'Give one SELECT statement.' });
    }
    statement.raw().bind(parameters.map(bound));
    function* rows(): IterableIterator<SqlValue[]> {
      try {
        yield* statement.iterate() as IterableIterator<SqlValue[]>;
      } catch (error) {
        throw refusal(error, path);
      } finally {
        connection.close();
      }
    }
    return { columns: statement.columns().map((column) => column.name), rows: rows() };
  } catch (error) {
    connection.close();
    throw refusal(error, path);
  }
}

export async function queryObjects<Row>(path: string, text: string, parameters: SqlValue[] = []): Promise<Row[]> {
  const { columns, rows } = await streamQuery(path, text, parameters);
  return Array.from(rows, (row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])) as Row);
}
