import type { Connection } from '../file/driver.js';
import type { NetworkIds } from '../network/network-ids.js';
import { isOwnership, quoted, type Reference, type Table } from './structure.js';

export interface Copying {
  source: Connection;
  target: Connection;
  /** The target's id for a row of the source that the copied rows use, and do not belong to. */
  idOf(table: Table, id: number): number;
  /** Where the ids of the network's parts start, if the rows belong to a network or a run. */
  ids?: { from: NetworkIds; to: NetworkIds };
}

/** Some rows of the source, and SQL for what each of their columns is to become. */
export interface Rows {
  table: Table;
  where: string;
  translate(column: string, value: string): string;
}

const PART_COLUMNS: [RegExp, keyof NetworkIds][] = [
  [/(^|_)line_id$|^first_line$/, 'firstLine'],
  [/(^|_)link_id$|_link$/, 'firstLink'],
  [/(^|_)stop_key$|^first_stop$/, 'firstStop'],
  [/(^|_)node_id$|_node$/, 'firstNode'],
];

function numberFrom(connection: Connection, query: string): number {
  return Number(connection.prepare(query).pluck().get());
}

/** What is added to a column of ids. */
function shiftOf({ source, target, ids }: Copying, { table, where }: Omit<Rows, 'translate'>, column: string): number {
  const isInteger = table.columns.some(({ name, type }) => name === column && type === 'INTEGER');
  const part = PART_COLUMNS.find(([pattern]) => isInteger && pattern.test(column))?.[1];
  if (ids && part) return ids.to[part] - ids.from[part];
  if (column !== table.ownKey) return 0;
  const [key, name] = [quoted(column), quoted(table.name)];
  const first = numberFrom(source, `SELECT min(${key}) FROM ${name} WHERE ${where}`);
  return numberFrom(target, `SELECT max(${key}) FROM ${name}`) + 1 - first;
}

/** The rows that belong to `owner` through a reference, and that meet a condition. */
export function rowsBelongingTo(copying: Copying, owner: Rows, reference: Reference, condition: string = '1'): Rows {
  const { table, columns, parentColumns } = reference;
  const owners = `SELECT ${parentColumns.map(quoted)} FROM ${quoted(owner.table.name)} WHERE ${owner.where}`;
  const where = `(${columns.map(quoted)}) IN (${owners}) AND ${condition}`;
  const translators = table.columns.map(({ name }): [string, (value: string) => string] => {
    if (columns.includes(name)) return [name, (value) => owner.translate(parentColumns[columns.indexOf(name)], value)];
    const used = table.references.find((each) => each.columns.join() === name && each.parent.identity.length > 0);
    if (!used) {
      const shift = shiftOf(copying, { table, where }, name);
      return [name, (value) => (shift === 0 ? value : `${value} + ${shift}`)];
    }
    const query = `SELECT DISTINCT ${quoted(name)} FROM ${quoted(table.name)} WHERE ${where} AND ${quoted(name)} NOTNULL`;
    const ids = copying.source.prepare<[], number>(query).pluck().all();
    const cases = ids.map((id) => `WHEN ${id} THEN ${copying.idOf(used.parent, id)}`).join(' ');
    return [name, (value) => (cases ? `CASE ${value} ${cases} END` : 'NULL')];
  });
  const byColumn = new Map(translators);
  return { table, where, translate: (column, value) => byColumn.get(column)?.(value) ?? value };
}

/** Copies rows, without those that belong to them. Where the target has a row with the same key, `clash` decides. */
export function insertRows({ source, target }: Copying, rows: Rows, clash: 'ABORT' | 'IGNORE' | 'REPLACE'): void {
  const { table, where, translate } = rows;
  const names = table.columns.map(({ name }) => name);
  const order = table.primaryKey.length === 0 ? 'ORDER BY rowid' : '';
  const values = names.map((name) => translate(name, quoted(name)));
  const select = `SELECT ${values} FROM ${quoted(table.name)} WHERE ${where} ${order}`;
  const insert = `INSERT OR ${clash} INTO ${quoted(table.name)} (${names.map(quoted)})`;
  if (source === target) {
    target.exec(`${insert} ${select}`);
    return;
  }
  const statement = target.prepare(`${insert} VALUES (${names.map(() => '?')})`);
  for (const row of source.prepare(select).raw().safeIntegers().iterate()) statement.run(row);
}

/** Copies rows, and all that belongs to them. */
export function copyRows(copying: Copying, rows: Rows): void {
  const { table } = rows;
  const owners = table.references.filter(isOwnership);
  // Such a row may have come already with another owner.
  const mayBeThere = owners.length > 1 || !owners[0].columns.includes(table.primaryKey[0]);
  insertRows(copying, rows, mayBeThere && !table.ownKey ? 'IGNORE' : 'ABORT');
  copyBelongings(copying, rows);
}

export function copyBelongings(copying: Copying, owner: Rows, except: string[] = []): void {
  for (const reference of owner.table.referrers.filter(isOwnership)) {
    if (!except.includes(reference.table.name)) copyRows(copying, rowsBelongingTo(copying, owner, reference));
  }
}

/** One row of a table that gives out its own ids, as it is known in the source and in the target. */
export function oneRow(table: Table, sourceId: number, targetId: number): Rows {
  const key = String(table.ownKey);
  return {
    table,
    where: `${quoted(key)} = ${sourceId}`,
    translate: (column, value) => (column === key ? String(targetId) : value),
  };
}
