import { existsSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import { hashFile } from '../formats/files/hash.js';
import { InputError, messageOf } from '../model/errors.js';
import { hashOf } from '../model/hash.js';
import { type FeedFiles, type RawTable, READ_TABLES, type TableName } from './feed-files.js';

const ROWS_BETWEEN_PAUSES = 20_000;

function unreadable(error: unknown, file: string): unknown {
  if (!(error as { code?: string }).code?.startsWith('SQLITE_')) return error;
  return new InputError(`The database cannot be read: ${messageOf(error)}.`, {
    file,
    remedy: 'Import it again with node-gtfs.',
  });
}

/** Rows are numbered as they would be in a file, under a header on line 1. Progress counts a row as a byte. */
function rawTableOf(database: Database, name: TableName, label: string): RawTable {
  const read: RawTable['read'] = async ({ onBytes }, onRow) => {
    try {
      const query = database.prepare<[], unknown[]>(`SELECT * FROM ${name}`).raw();
      let line = 1;
      onRow(
        query.columns().map((column) => column.name),
        line,
      );
      for (const row of query.iterate()) {
        onRow(
          row.map((value) => String(value ?? '').trim()),
          ++line,
        );
        if (line % ROWS_BETWEEN_PAUSES > 0) continue;
        await breathe();
        onBytes(ROWS_BETWEEN_PAUSES);
      }
    } catch (error) {
      throw unreadable(error, label);
    }
  };
  const bytes = database.prepare<[], number>(`SELECT count(*) FROM ${name}`).pluck().get() ?? 0;
  return { name, fullName: `${label}, table ${name}`, bytes, read };
}

/** The feed in a database that node-gtfs made. It is cleaned like any other, since that package lets faults through. */
export async function sqliteFeed(database: Database, label: string): Promise<FeedFiles> {
  const tables: FeedFiles['tables'] = {};
  try {
    const names = database.prepare("SELECT lower(name) FROM sqlite_schema WHERE type = 'table'").pluck().all();
    for (const name of READ_TABLES) if (names.includes(name)) tables[name] = rawTableOf(database, name, label);
  } catch (error) {
    throw unreadable(error, label);
  }
  if (!tables.stop_times) {
    throw new InputError('This SQLite database has no stop_times table, so node-gtfs did not make it.', {
      file: label,
      remedy: 'Give a GTFS zip or folder. A database that Hyperpath made goes after --db.',
    });
  }
  // Recent changes may lie in the write-ahead log alone.
  const hashes = await Promise.all([database.name, `${database.name}-wal`].filter(existsSync).map(hashFile));
  return { place: [], label, tables, contentHash: async () => hashOf(hashes), notices: [] };
}
