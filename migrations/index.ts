import type { Migration } from 'kysely';
import * as initial from './0001-initial/index.js';

/**
 * Every format version, oldest first. A released migration never changes: add one, and raise FORMAT_VERSION.
 * Kysely opens no transaction on SQLite, so the caller runs them all inside one.
 */
export const MIGRATIONS: Record<string, Migration> = { '0001-initial': initial };
