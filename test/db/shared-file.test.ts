import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { keptFormat } from '../../scripts/fixtures/paths.js';
import { connect } from '../../src/db/file/driver.js';
import { writeText } from '../../src/formats/files/whole-file.js';
import { listRuns, prune, query, run } from '../../src/index.js';
import { CLI } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';
import { FOUR_LINES, townOf } from '../support/town.js';

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Stands in for a system that the tests do not run on. */
function standIn(
  name: 'renameSync' | 'mkdirSync' | 'accessSync' | 'statfsSync',
  behaviour: (...args: never[]) => unknown,
) {
  const spy = vi.spyOn(fs, name).mockImplementation(behaviour as never);
  syncBuiltinESMExports();
  return spy;
}

const failure = (code: string) => Object.assign(new Error(code), { code });
const besides = (folder: string) => fs.readdirSync(folder).filter((name) => /\.db./.test(name));
const namesIn = (db: string) => rowsIn(db, 'SELECT name FROM runs ORDER BY run_id').flat();

let bytesOfTown: Buffer | undefined;

async function stored() {
  const town = townOf(FOUR_LINES, 'A B 1');
  if (bytesOfTown) fs.writeFileSync(town.db, bytesOfTown);
  else await run(town.scenario);
  bytesOfTown ??= fs.readFileSync(town.db);
  return { ...town, add: (name: string, more = {}) => run({ ...town.scenario, name, ...more }) };
}

function ofRelease1() {
  const folder = scratch({ 'old.db': gunzipSync(fs.readFileSync(keptFormat(1).database)) });
  return { folder, db: join(folder, 'old.db') };
}

function readerOf(db: string) {
  const reader = connect(db, { readonly: true });
  onTestFinished(() => void reader.close());
  return { reader, runs: () => reader.prepare('SELECT count(*) FROM runs').pluck().get() };
}

function copyOf(db: string) {
  return join(scratch({ 'copy.db': fs.readFileSync(db) }), 'copy.db');
}

test('with a reader open, the file alone has the run, and the reader sees it', async () => {
  const { db, folder, add } = await stored();
  const { runs } = readerOf(db);
  expect(runs()).toBe(1);
  await add('second');
  expect([namesIn(copyOf(db)), runs(), besides(folder)]).toEqual([['base', 'second'], 2, []]);
});

test('a commit waits for a reader to finish its query', async () => {
  const { db, scenario } = await stored();
  const { reader, runs } = readerOf(db);
  reader.exec('BEGIN; SELECT * FROM runs');
  const onProgress = ({ step }: { step: string }) => void (step.startsWith('Waiting') && reader.exec('COMMIT'));
  await run({ ...scenario, name: 'second' }, { onProgress });
  expect([reader.inTransaction, runs()]).toEqual([false, 2]);
});

test.skipIf(process.platform === 'win32')('a reader that never finishes keeps no run out of the file', async () => {
  const { db, folder, add } = await stored();
  fs.chmodSync(db, 0o640);
  const { reader, runs } = readerOf(db);
  reader.exec('BEGIN; SELECT * FROM runs');
  await add('second', { lockTimeoutSeconds: 0, variants: { quick: { cost: { waitWeight: 1 } } } });
  expect([namesIn(copyOf(db)), runs(), besides(folder)]).toEqual([['base', 'second', 'second-quick'], 1, []]);
  expect([rowsIn(db, 'PRAGMA integrity_check'), fs.statSync(db).mode & 0o777]).toEqual([[['ok']], 0o640]);
});

test('where the file cannot be replaced, such a reader is named, and nothing is lost', async () => {
  const { db, folder, add } = await stored();
  readerOf(db).reader.exec('BEGIN; SELECT * FROM runs');
  standIn('renameSync', () => {
    throw failure('EPERM');
  });
  await expect(add('second', { lockTimeoutSeconds: 0 })).rejects.toThrow(/being read by another program/);
  expect([namesIn(db), besides(folder)]).toEqual([['base'], []]);
});

test.each([true, false])('reading leaves no side files, in a folder that is writable: %s', async (isWritable) => {
  const files = [ofRelease1(), await stored()];
  const seen: string[] = [];
  if (!isWritable) {
    standIn('accessSync', (_, right) => {
      if (right === fs.constants.W_OK) throw failure('EACCES');
    });
  }
  for (const { folder, db } of files) {
    const bytes = fs.readFileSync(db);
    const watcher = fs.watch(folder, (_, name) => seen.push(String(name)));
    expect((await listRuns(db)).length).toBeGreaterThan(0);
    expect((await query(db, 'SELECT route_label FROM routes')).length).toBeGreaterThan(0);
    await new Promise((done) => setTimeout(done, 20));
    watcher.close();
    expect([besides(folder), fs.readFileSync(db).equals(bytes)]).toEqual([[], true]);
  }
  if (!isWritable) expect(seen).toEqual([]);
});

test('a file of release 1.0 gives up its write-ahead log when it is written', async () => {
  const { db, folder } = ofRelease1();
  await prune(db);
  expect([rowsIn(db, 'PRAGMA journal_mode'), besides(folder)]).toEqual([[['delete']], []]);
});

test('a reader undoes a commit that was cut off', async () => {
  const { db } = await stored();
  const writer = connect(db);
  writer.exec('PRAGMA cache_size = 1; BEGIN; DELETE FROM runs; CREATE TABLE big AS SELECT zeroblob(1e6)');
  const folder = scratch({ 'cut.db': fs.readFileSync(db), 'cut.db-journal': fs.readFileSync(`${db}-journal`) });
  writer.close();
  expect(await listRuns(join(folder, 'cut.db'))).toMatchObject([{ name: 'base' }]);
  expect(besides(folder)).toEqual([]);
});

test.each([1, 1000, 4096, 50_000])('a file cut short by %i bytes is refused by name, untouched', async (missing) => {
  const town = await stored();
  for (const { db } of [town, ofRelease1()]) {
    fs.truncateSync(db, fs.statSync(db).size - missing);
    const bytes = fs.readFileSync(db);
    const refusal = { name: 'InputError', file: db, message: expect.stringMatching(/damaged[\s\S]*backup/) };
    await expect(run({ ...town.scenario, db })).rejects.toMatchObject(refusal);
    await expect(listRuns(db)).rejects.toMatchObject(refusal);
    expect(fs.readFileSync(db).equals(bytes)).toBe(true);
  }
});

test('a garbled page is reported as damage when it is met', async () => {
  const { db, add } = await stored();
  const [[page]] = rowsIn(db, `SELECT rootpage FROM sqlite_schema WHERE name = 'stored_totals'`) as number[][];
  fs.writeFileSync(db, fs.readFileSync(db).fill(7, 4096 * (page - 1), 4096 * page));
  await expect(add('second')).rejects.toThrow(/town.db: The database is damaged/);
  await expect(query(db, 'SELECT * FROM run_summary')).rejects.toThrow(/town.db: The database is damaged/);
});

test('a small file is refused untouched, even if a run would not meet its garbled page', async () => {
  const { db, add } = await stored();
  const [[page]] = rowsIn(db, `SELECT rootpage FROM sqlite_schema WHERE name = 'kysely_migration'`) as number[][];
  const garbled = fs.readFileSync(db).fill(7, 4096 * (page - 1), 4096 * page);
  fs.writeFileSync(db, garbled);
  await expect(add('second')).rejects.toThrow(/town.db: The database is damaged/);
  expect(fs.readFileSync(db).equals(garbled)).toBe(true);
});

test('a folder for temporary files that is missing or full is named', async () => {
  const { scenario, folder } = townOf(FOUR_LINES, 'A B 1');
  const old = ofRelease1();
  const temporary = join(folder, 'nowhere');
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  await expect(run(scenario)).rejects.toThrow(`${temporary}, does not exist`);
  await expect(query(old.db, 'SELECT * FROM routes')).rejects.toThrow(`${temporary}, does not exist`);
  fs.mkdirSync(temporary);
  standIn('statfsSync', () => ({ bavail: 0, bsize: 4096 }));
  await expect(run({ ...scenario, feeds: join(folder, 'demand.csv') })).rejects.toThrow(`${temporary}, is full`);
});

test.skipIf(process.platform === 'win32')('prune on a full disk does not advise prune', async () => {
  const { db } = await stored();
  const command = ['ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI, 'prune', '--drop', 'base', '--db', db];
  const { status, stderr } = spawnSync('sh', ['-c', ...command], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/town.db cannot be written.*\nThe disk may be full/)]);
  expect(stderr.replace(db, '')).not.toContain('prune');
  expect(namesIn(db)).toEqual(['base']);
});

test('a folder that is there is not made again, which Windows refuses at the root of a drive', async () => {
  const { folder, db } = await stored();
  standIn('mkdirSync', () => {
    throw failure('EPERM');
  });
  expect(await prune(db)).toMatchObject({ runsKept: 1 });
  await writeText(join(folder, 'out.csv'), (append) => append('a'));
  expect(fs.readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('a');
});

test('a file that Excel holds open is named and kept, and one that is held for a moment is replaced', async () => {
  const folder = scratch({ 'out.csv': 'old' });
  const write = () => writeText(join(folder, 'out.csv'), (append) => append('new'));
  const contents = () => fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'));
  const refuse = () => {
    throw failure('EBUSY');
  };
  const rename = standIn('renameSync', refuse);
  await expect(write()).rejects.toThrow(/out.csv: .*open in another program, such as Excel/);
  expect(contents()).toEqual(['old']);
  rename.mockReset().mockImplementationOnce(refuse);
  await write();
  expect(contents()).toEqual(['new']);
});
