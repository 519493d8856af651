import { groupBy } from '../../model/grouping.js';
import type { Connection } from '../file/driver.js';

/** A foreign key. Rows belong to the parent that they are deleted with, and merely use any other. */
export interface Reference {
  table: Table;
  parent: Table;
  columns: string[];
  parentColumns: string[];
  onDelete: string;
}

/** What copying and pruning need to know of a table. It is read from the schema, so a new table needs no code. */
export interface Table {
  name: string;
  columns: { name: string; type: string }[];
  primaryKey: string[];
  /** The columns of its UNIQUE constraint, by which the same row is known in another database. */
  identity: string[];
  /** The column of ids that the table gives out itself. */
  ownKey: string | undefined;
  references: Reference[];
  referrers: Reference[];
}

export type Structure = Map<string, Table>;

export function isOwnership({ onDelete }: Reference): boolean {
  return onDelete === 'CASCADE';
}

/** A feed, network, demand or run, or storage that several of them share. */
export function isWhole(table: Table): boolean {
  return table.ownKey !== undefined && !table.references.some(isOwnership) && table.referrers.length > 0;
}

function tableOf(connection: Connection, name: string): Table {
  const columns = connection
    .prepare<[string], { name: string; type: string; pk: number }>('SELECT * FROM pragma_table_info(?)')
    .all(name);
  const key = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
  const identity = connection
    .prepare<[string], string>(
      `SELECT name FROM pragma_index_info((SELECT name FROM pragma_index_list(?) WHERE origin = 'u'))`,
    )
    .pluck()
    .all(name);
  const ownKey = key.length === 1 && key[0].type === 'INTEGER' ? key[0].name : undefined;
  return { name, columns, primaryKey: key.map((each) => each.name), identity, ownKey, references: [], referrers: [] };
}

interface KeyColumn {
  id: number;
  table: string;
  from: string;
  to: string | null;
  on_delete: string;
}

export function structureOf(connection: Connection): Structure {
  const names = connection.prepare<[], string>(
    `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'kysely_*'`,
  );
  const keys = connection.prepare<[string], KeyColumn>('SELECT * FROM pragma_foreign_key_list(?) ORDER BY id, seq');
  const tables = names.pluck().all();
  const structure: Structure = new Map(tables.map((name) => [name, tableOf(connection, name)]));
  for (const table of structure.values()) {
    for (const key of groupBy(keys.all(table.name), ({ id }) => id).values()) {
      const parent = structure.get(key[0].table);
      if (!parent) continue;
      const columns = key.map(({ from }) => from);
      const parentColumns = key.map(({ to }, at) => to ?? parent.primaryKey[at]);
      const reference = { table, parent, columns, parentColumns, onDelete: key[0].on_delete };
      table.references.push(reference);
      parent.referrers.push(reference);
      if (columns.includes(String(table.ownKey))) table.ownKey = undefined;
    }
  }
  return structure;
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
