import { createRequire } from 'node:module';
import type Database from 'better-sqlite3';

export type Connection = Database.Database;

// Version 12 aborts in garbage collection on recent Node 24, and version 13 crashes on Node 20.
function loadDriver(): typeof Database {
  const require = createRequire(import.meta.url);
  if (Number(process.versions.napi) < 10) return require('better-sqlite3');
  try {
    return require('better-sqlite3-13');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    return require('better-sqlite3');
  }
}

/** Opens any SQLite file with the driver that suits this version of Node. */
export function connect(path: string, options?: Database.Options): Connection {
  return new (loadDriver())(path, options);
}
