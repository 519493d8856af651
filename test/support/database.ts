import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Connection, connect } from '../../src/db/file/driver.js';
import { writing } from '../../src/db/file/writer.js';

async function bytesOfEmpty() {
  const folder = mkdtempSync(join(tmpdir(), 'hyperpath-test-'));
  await writing(join(folder, 'empty.db'), async () => {});
  const bytes = readFileSync(join(folder, 'empty.db'));
  rmSync(folder, { recursive: true });
  return bytes;
}

const EMPTY = await bytesOfEmpty();

/** Writes a database that holds nothing, and returns its path. The migrations would take as long as a small test. */
export function emptyDatabase(folder: string, name = 'town.db') {
  writeFileSync(join(folder, name), EMPTY);
  return join(folder, name);
}

const open = new Map<string, Connection>();

/** Queries of an unchanged file share a connection until the test next waits, since each would read the whole schema. */
function readerOf(db: string) {
  const { ino, mtimeMs, size } = statSync(db);
  const key = [db, ino, mtimeMs, size].join();
  const connection = open.get(key) ?? connect(db, { readonly: true });
  if (!open.has(key)) queueMicrotask(() => open.delete(key) && connection.close());
  open.set(key, connection);
  return connection;
}

export function rowsIn(db: string, sql: string) {
  return readerOf(db).prepare(sql).raw().all() as (string | number | null)[][];
}
