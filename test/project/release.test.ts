// The two promises, on a database that a build of release 1.0 wrote. scripts/fixtures/release.ts made the files.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { type Digest, digestOf } from '../../scripts/fixtures/digest.js';
import { KEPT_RELEASE } from '../../scripts/fixtures/paths.js';
import { FORMAT_VERSION } from '../../src/db/file/format.js';
import { writing } from '../../src/db/file/writer.js';
import * as library from '../../src/index.js';
import { study } from '../fixtures/release-1.0/program.mjs';
import { rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';

const bytes = gunzipSync(readFileSync(join(KEPT_RELEASE, 'sample.db.gz')));
const expected: { digest: Digest; study: object } = JSON.parse(
  readFileSync(join(KEPT_RELEASE, 'expected.json'), 'utf8'),
);
const columns = Object.fromEntries(
  Object.entries(expected.digest).map(([table, each]) => [table, Object.keys(each.columns)]),
);

function opened() {
  const folder = scratch({ 'sample.db': bytes });
  return { folder, db: join(folder, 'sample.db') };
}

/** Matches the same structure, with each number equal to six digits. */
function nearly(value: unknown): unknown {
  if (typeof value === 'number') return expect.closeTo(value, 6 - Math.log10(Math.max(1, Math.abs(value))));
  if (Array.isArray(value)) return value.map(nearly);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, nearly(inner)]));
}

test('the kept database has variants, crowding, selections and counts', () => {
  const { db } = opened();
  expect(rowsIn(db, 'SELECT variant, congestion_model, version FROM runs').join(' ')).toBe(
    'base,none,1.0.0 works,none,1.0.0 crowded,crowded,1.0.0 full,capacitated,1.0.0',
  );
  for (const table of ['selections', 'count_comparison', 'skims'])
    expect(expected.digest[table].rows).toBeGreaterThan(3);
});

test('commands that read leave it as it is', async () => {
  const { folder, db } = opened();
  await library.writeReport(db, join(folder, 'a.html'), { run: 'base' });
  await library.writeReport(db, join(folder, 'b.html'), { compare: ['base', 'crowded'] });
  expect(readFileSync(join(folder, 'a.html'), 'utf8')).toContain('Fernhollow');
  expect(await library.writeSkims(db, join(folder, 'skims.csv'), { run: 'crowded' })).toMatchObject({ zones: 170 });
  expect((await library.exportResults(db, 'stops', join(folder, 'stops.geojson'))).rows).toBeGreaterThan(300);
  expect(readFileSync(db).equals(bytes)).toBe(true);
});

test('every table and view holds the same after the upgrade', async () => {
  const { db } = opened();
  await writing(db, async () => undefined);
  expect(rowsIn(db, 'PRAGMA user_version')).toEqual([[FORMAT_VERSION]]);
  expect(await digestOf(db, columns)).toEqual(nearly(expected.digest));
  expect(rowsIn(db, 'PRAGMA integrity_check')).toEqual([['ok']]);
  expect(rowsIn(db, 'PRAGMA foreign_key_check')).toEqual([]);
});

test('a program written against that release finds what it found then', async () => {
  expect(await study(library, opened().db)).toMatchObject(nearly(expected.study) as object);
});
