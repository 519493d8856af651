import type { Database } from 'better-sqlite3';

/**
 * One SQL statement, or a function for what SQL does badly. A `CREATE VIEW` takes the place of any older view of that
 * name, which no step can read. Steps are synchronous, because a query on an older file applies them to a copy first.
 */
export type Step = string | ((connection: Database) => void);

/** Call it in a transaction, with foreign keys off, so that dropping a table deletes no row of another. */
export function applySteps(connection: Database, steps: Step[]): void {
  // Renaming a table must leave alone the views and keys that name it.
  connection.pragma('legacy_alter_table = ON');
  // Altering a table makes SQLite read every view again, so those that will be replaced go first.
  const isView = connection.prepare("SELECT 1 FROM sqlite_schema WHERE type = 'view' AND name = ?");
  for (const [, name] of steps.map((step) => (typeof step === 'string' && step.match(/^CREATE VIEW (\w+)/)) || [])) {
    if (name && isView.get(name)) connection.exec(`DROP VIEW ${name}`);
  }
  for (const step of steps) {
    if (typeof step === 'function') step(connection);
    else connection.exec(step);
  }
  connection.pragma('legacy_alter_table = OFF');
}

/** Gives a table another definition, which is what follows its name. Its rows keep the columns that both have. */
export function redefineTable(name: string, definition: string): Step {
  return (connection) => {
    connection.exec(`ALTER TABLE ${name} RENAME TO replaced; CREATE TABLE ${name} ${definition}`);
    const columns = connection
      .prepare(`SELECT name FROM pragma_table_info(?) INTERSECT SELECT name FROM pragma_table_info('replaced')`)
      .pluck()
      .all(name);
    connection.exec(`INSERT INTO ${name} (${columns}) SELECT ${columns} FROM replaced; DROP TABLE replaced`);
  };
}
