import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../migrations/index.js';
import { connect } from '../../src/db/file/driver.js';
import { FORMAT_VERSION } from '../../src/db/file/format.js';
import { query, run } from '../../src/index.js';
import { rowsIn } from '../support/database.js';
import { writeFiles } from '../support/scratch.js';
import { FOUR_LINES, townOf } from '../support/town.js';

function change(db: string, sql: string) {
  connect(db).exec(sql).close();
}

it('has a rollback journal, sound foreign keys and its format version', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  expect(['journal_mode', 'user_version', 'foreign_key_check'].map((name) => rowsIn(db, `PRAGMA ${name}`))).toEqual([
    [['delete']],
    [[FORMAT_VERSION]],
    [],
  ]);
  expect(Object.keys(MIGRATIONS)).toHaveLength(FORMAT_VERSION);
});

it.each([
  [
    'a newer release’s',
    /newer release/,
    async (town: ReturnType<typeof townOf>) => {
      await run(town.scenario);
      change(town.db, `PRAGMA user_version = ${FORMAT_VERSION + 1}`);
    },
  ],
  [
    'another program’s',
    /another program/,
    (town: ReturnType<typeof townOf>) => {
      rmSync(town.db);
      change(town.db, 'CREATE TABLE runs (x)');
    },
  ],
  [
    'a text file',
    /not an SQLite database/,
    (town: ReturnType<typeof townOf>) =>
      writeFiles(town.folder, { 'town.db': 'origin,destination,trips\n'.repeat(50) }),
  ],
])('refuses %s untouched', async (_, message, prepare) => {
  const town = townOf(FOUR_LINES, 'A B 1');
  await prepare(town);
  const state = () => [readFileSync(town.db).toString('base64'), readdirSync(town.folder)];
  const before = state();
  await expect(run(town.scenario)).rejects.toThrow(message);
  expect(state()).toEqual(before);
  await expect(query(town.db, 'SELECT 1')).rejects.toThrow(message);
});

it('lets a query change nothing', async () => {
  const { db, folder, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  for (const sql of [
    'DELETE FROM runs',
    'DELETE FROM runs RETURNING name',
    'SELECT 1; DELETE FROM runs',
    `VACUUM INTO '${join(folder, 'copy.db')}'`,
    `ATTACH '${join(folder, 'other.db')}' AS other`,
  ]) {
    await expect(query(db, sql), sql).rejects.toMatchObject({ name: 'InputError' });
  }
  expect(rowsIn(db, 'SELECT count(*) FROM runs')).toEqual([[1]]);
  expect(readdirSync(folder).filter((name) => /^(copy|other)/.test(name))).toEqual([]);
});

it('binds a whole number as an integer, so that it finds an id', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  expect(await query(db, 'SELECT route_id FROM route_volumes WHERE route_id = ?', [1])).toEqual([{ route_id: '1' }]);
  expect(await query(db, 'SELECT typeof(?) AS a, typeof(?) AS b, ? AS c', [1.5, 1e300, -3])).toEqual([
    { a: 'real', b: 'real', c: -3 },
  ]);
});
