import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { applySteps } from '../../../migrations/steps.js';
import { UPGRADES } from '../../../migrations/upgrades.js';
import { type Connection, connect } from './driver.js';
import { connectForReading, FORMAT_VERSION, formatVersionOf } from './format.js';

function upgradedCopy(original: Connection, version: number): Connection {
  const folder = mkdtempSync(join(tmpdir(), 'hyperpath-copy-'));
  try {
    const file = join(folder, 'copy.db');
    original.prepare('VACUUM INTO ?').run(file);
    const copy = connect(file);
    copy.exec('PRAGMA foreign_keys = OFF; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN');
    for (const steps of Object.values(UPGRADES).slice(version - 1)) applySteps(copy, steps);
    copy.exec('COMMIT');
    copy.close();
    return connect(file, { readonly: true });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A connection that sees the latest format, whichever the file has, and cannot change the file. */
export function connectInLatestFormat(path: string): Connection {
  const connection = connectForReading(path);
  const version = formatVersionOf(connection, path);
  if (version === FORMAT_VERSION) return connection;
  try {
    return upgradedCopy(connection, version);
  } finally {
    connection.close();
  }
}
