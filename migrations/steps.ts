import type { Database } from 'better-sqlite3';

/**
 * One SQL statement, or a function for what SQL does badly. A `CREATE VIEW` takes the place of any view of that name.
 * Steps are synchronous, because a query on an older file applies them to a copy before it starts.
 */
export type Step = string | ((connection: Database) => void);

/** Call it in a transaction, with foreign keys off, so that dropping a table deletes no row of another. */
export function applySteps(connection: Database, steps: Step[]): void {
  // Renaming a table must leave alone the views and keys that name it.
  connection.pragma('legacy_alter_table = ON');
  for (const step of steps) {
    if (typeof step === 'function') step(connection);
    else connection.exec(step.replace(/^CREATE VIEW (\w+)/, 'DROP VIEW IF EXISTS $1; $&'));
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
