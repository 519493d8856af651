import { addNumbers } from '../../../migrations/0002-format-2/packed/graph.js';
import { type Copying, copyBelongings, oneRow } from '../copy/copy-rows.js';
import { quoted, type Structure, type Table } from '../copy/structure.js';
import type { Connection } from '../file/driver.js';
import { freeIds, idsOfNetwork } from '../network/network-ids.js';

type Row = Record<string, unknown>;

/** One database whose feeds, networks, demand and runs are brought into another, each once. */
export class Source {
  /** How many rows it has added to each table that gives out its own ids. */
  readonly added: Map<string, number> = new Map();
  private readonly ids: Map<string, number> = new Map();

  constructor(
    readonly connection: Connection,
    readonly target: Connection,
    readonly structure: Structure,
  ) {}

  table(name: string): Table {
    return this.structure.get(name) as Table;
  }

  /** The target's id for the same thing, if it has it. */
  find(table: Table, id: number): number | undefined {
    const row = this.rowOf(table, id);
    const isSame = table.identity.map((column) => `${quoted(column)} IS ?`).join(' AND ') || '0';
    return this.target
      .prepare<unknown[], number>(`SELECT ${quoted(String(table.ownKey))} FROM ${quoted(table.name)} WHERE ${isSame}`)
      .pluck()
      .get(table.identity.map((column) => row[column]));
  }

  /** The target's id for the same thing, which is copied with all that it owns and uses if it is not there. */
  bring(table: Table, id: number): number {
    const known = this.ids.get(`${table.name} ${id}`) ?? this.find(table, id);
    if (known !== undefined) return known;
    const { [String(table.ownKey)]: _, ...row } = this.rowOf(table, id);
    for (const { columns, parent } of table.references) {
      const [column] = columns;
      if (row[column] !== null) row[column] = this.bring(parent, Number(row[column]));
    }
    const columns = Object.keys(row);
    const insert = `INSERT INTO ${quoted(table.name)} (${columns.map(quoted)}) VALUES (${columns.map(() => '?')})`;
    const targetId = Number(this.target.prepare(insert).run(Object.values(row)).lastInsertRowid);
    this.ids.set(`${table.name} ${id}`, targetId);
    this.added.set(table.name, (this.added.get(table.name) ?? 0) + 1);
    const copying =
      table.name === 'networks'
        ? this.ofNewNetwork(id, targetId)
        : table.name === 'runs'
          ? this.ofRun(id)
          : this.plain();
    copyBelongings(copying, oneRow(table, id, targetId));
    return targetId;
  }

  plain(): Copying {
    return { source: this.connection, target: this.target, idOf: (table, id) => this.bring(table, id) };
  }

  ofRun(runId: number): Copying {
    const networkId = Number(this.rowOf(this.table('runs'), runId).network_id);
    const to = idsOfNetwork(this.target, this.bring(this.table('networks'), networkId));
    return { ...this.plain(), ids: { from: idsOfNetwork(this.connection, networkId), to } };
  }

  private ofNewNetwork(networkId: number, targetId: number): Copying {
    const to = freeIds(this.target, targetId);
    const span = this.connection.prepare<[number], number>(
      'SELECT max(last_link - first_link, last_node - first_node) FROM stored_network_ids WHERE network_id = ?',
    );
    addNumbers(this.target, to.firstLink, to.firstLink + Number(span.pluck().get(networkId)));
    return { ...this.plain(), ids: { from: idsOfNetwork(this.connection, networkId), to } };
  }

  private rowOf({ name, ownKey }: Table, id: number): Row {
    const query = this.connection.prepare(`SELECT * FROM ${quoted(name)} WHERE ${quoted(String(ownKey))} = ?`);
    return query.safeIntegers().get(id) as Row;
  }
}
