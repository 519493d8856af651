import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../migrations/index.js';
import { connect } from '../../src/db/file/driver.js';
import { FORMAT_VERSION } from '../../src/db/file/format.js';
import { query, run } from '../../src/index.js';
import { writeFiles } from '../support/scratch.js';
import { FOUR_LINES, rowsIn, townOf } from '../support/town.js';

function change(db: string, sql: string) {
  connect(db).exec(sql).close();
}

it('is in WAL mode, with sound foreign keys and its format version', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  expect(['journal_mode', 'user_version', 'foreign_key_check'].map((name) => rowsIn(db, `PRAGMA ${name}`))).toEqual([
    [['wal']],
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
    (town: ReturnType<typeof townOf>) => change(town.db, 'CREATE TABLE runs (x)'),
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

it.each([
  'run_summary',
  'link_volumes',
  'segment_volumes',
  'line_volumes',
  'route_volumes',
  'stop_volumes',
  'line_exposure',
  'skims',
  'unassigned_demand',
  'segment_volumes_by_class',
])('reads only one run’s rows of %s', async (view) => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  for (const filter of ['run_id = 1', `run_name = 'base'`]) {
    const steps = rowsIn(db, `EXPLAIN QUERY PLAN SELECT * FROM ${view} WHERE ${filter}`).map((row) => String(row[3]));
    expect(steps.filter((step) => step.startsWith('SCAN') && step !== `SCAN ${view}`)).toEqual([]);
  }
});
