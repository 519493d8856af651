import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../migrations/index.js';
import { type Contents, contentsOf } from '../../scripts/fixtures/contents.js';
import { keptFormat } from '../../scripts/fixtures/paths.js';
import { FORMAT_VERSION } from '../../src/db/file/format.js';
import { assign, compare, exportResults, listRuns, readScenario, run, writeReport } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, at) => at + 1);

function opened(version: number) {
  const kept = keptFormat(version);
  const bytes = gunzipSync(readFileSync(kept.database));
  const folder = scratch({ 'kept.db': bytes });
  const db = join(folder, 'kept.db');
  const expected: Contents = JSON.parse(readFileSync(kept.contents, 'utf8'));
  const columns = Object.fromEntries(Object.entries(expected).map(([table, { columns }]) => [table, columns]));
  return { folder, db, bytes, expected, read: () => contentsOf(db, columns) };
}

async function addRun(db: string) {
  const scenario = await readScenario(join(ROOT, 'data/four-lines/scenario.yaml'), [['db', db], 'name=added']);
  return (await run(scenario)).runs[0];
}

test('each format version has one migration', () => {
  expect(Object.keys(MIGRATIONS).map((name) => Number.parseInt(name, 10))).toEqual(VERSIONS);
});

describe.each(VERSIONS)('a database of format %i', (version) => {
  test('has rows in every table and view, and no absolute path', () => {
    const { db, bytes } = opened(version);
    const tables = rowsIn(db, `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')`).flat();
    expect(rowsIn(db, 'PRAGMA user_version')).toEqual([[version]]);
    expect(tables.filter((table) => rowsIn(db, `SELECT * FROM [${table}]`).length === 0)).toEqual([]);
    expect(bytes.toString('latin1').match(/(?<![\w/:])\/\w+\/[\w-]+|\b[A-Z]:\\\\?\w+\\/g)).toBeNull();
  });

  test('reads as it did when it was written, and stays untouched', async () => {
    const { folder, db, bytes, expected, read } = opened(version);
    expect(await read()).toEqual(expected);
    const names = ['roads', 'town-am', 'town-crowded-am', ...(version > 1 ? ['village', 'village-best'] : [])];
    expect((await listRuns(db)).map(({ name }) => name)).toEqual(names);
    const run = 'town-crowded-am';
    expect((await compare(db, 'town-am', 'town-crowded-am')).routes).toHaveLength(2);
    expect(await exportResults(db, 'segments', join(folder, 'segments.geojson'), { run })).toMatchObject({ rows: 3 });
    await writeReport(db, join(folder, 'report.html'), { run });
    expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Town Transit');
    expect(readFileSync(db).equals(bytes)).toBe(true);
  });

  test('takes a new run, keeps every row, and then has the schema of a new database', async () => {
    const { folder, db, expected, read } = opened(version);
    expect((await addRun(db)).totals.costMinutes).toBeCloseTo(27.75, 9);
    for (const [table, { rows }] of Object.entries(await read()))
      expect(rows, table).toEqual(expect.arrayContaining(expected[table].rows));
    expect(rowsIn(db, 'PRAGMA integrity_check')).toEqual([['ok']]);
    expect(rowsIn(db, 'PRAGMA foreign_key_check')).toEqual([]);

    await addRun(join(folder, 'new.db'));
    const schemaOf = (path: string) => rowsIn(path, 'SELECT name, sql FROM sqlite_schema ORDER BY name');
    expect(schemaOf(db), 'A released migration never changes. Add a new one.').toEqual(
      schemaOf(join(folder, 'new.db')),
    );
  });

  test('gives the same cost when its stored network and demand are assigned again', async () => {
    const { db } = opened(version);
    const [[networkId, demandId, costMinutes]] = rowsIn(
      db,
      `SELECT network_id, demand_id, cost_minutes FROM runs JOIN run_classes USING (run_id)
      JOIN run_summary_by_class USING (run_id, class) WHERE name = 'town-am' AND class = 'commuters'`,
    ) as number[][];
    const again = await assign({ db, name: 'again', cost: { transferPenaltyMinutes: 0 } }, { networkId, demandId });
    expect(again.totals.costMinutes).toBeCloseTo(costMinutes, 6);
  });
});
