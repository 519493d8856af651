import type { Database } from 'better-sqlite3';
import type { Migration } from 'kysely';
import * as initial from './0001-initial/index.js';
import { applySteps } from './steps.js';
import { UPGRADES } from './upgrades.js';

type MigrationOn = (connection: Database) => Migration;

/**
 * Every format version, oldest first. A released migration never changes: add one, and raise FORMAT_VERSION.
 * Kysely opens no transaction on SQLite, so the caller runs them all inside one.
 */
export const MIGRATIONS: Record<string, MigrationOn> = {
  '0001-initial': () => initial,
  ...Object.fromEntries(
    Object.entries(UPGRADES).map(([name, steps]): [string, MigrationOn] => [
      name,
      (connection) => ({ up: async () => applySteps(connection, steps) }),
    ]),
  ),
};
