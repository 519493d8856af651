import { createRequire } from 'node:module';
import type Database from 'better-sqlite3';

export type Connection = Database.Database;

const HAS_NEW_DRIVER: boolean = Number(process.versions.napi) >= 10;
const REMEDY: string = HAS_NEW_DRIVER
  ? 'Install the package again with --ignore-scripts, and without --omit=optional.'
  : 'Use Node.js 22 or later, or install the package again with Python and a C++ compiler at hand and the install script of better-sqlite3 allowed.';

// Version 12 aborts in garbage collection on recent Node 24, and version 13 crashes on Node 20.
function loadDriver(): typeof Database {
  const require = createRequire(import.meta.url);
  try {
    if (HAS_NEW_DRIVER) return require('better-sqlite3-13');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
  }
  return require('better-sqlite3');
}

/** Both drivers are optional packages, so npm says nothing when it fails to install them. */
function isDriverMissing({ code, message }: NodeJS.ErrnoException): boolean {
  return code === 'MODULE_NOT_FOUND' || code === 'ERR_DLOPEN_FAILED' || /locate the bindings file/.test(message);
}

/** Opens any SQLite file with the driver that suits this version of Node. */
export function connect(path: string | Buffer, options?: Database.Options): Connection {
  try {
    return new (loadDriver())(path, options);
  } catch (error) {
    if (!isDriverMissing(error as Error)) throw error;
    const message = `No SQLite driver for Node.js ${process.version} is installed. ${REMEDY}`;
    throw Object.assign(new Error(message, { cause: error }), { code: 'ENODRIVER' });
  }
}
