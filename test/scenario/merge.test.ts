import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { keptFormat } from '../../scripts/fixtures/paths.js';
import { critical, listRuns, merge, select } from '../../src/index.js';
import { busyTown, playedTown, playTheRest } from '../db/busy-town.js';
import { contentsOf } from '../db/contents.js';
import { inFolder, rowCounts, town, townFeed } from '../nightly/support.js';
import { hyperpath } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';

/** Each town has a folder of its own, which these columns name. */
const OF_FOLDER = /^(source|file|inputs|settings|examples|prior)$/;
const namesIn = (db: string) => rowsIn(db, 'SELECT name FROM runs ORDER BY run_id').flat();

test('merged shards hold what one process writes, in every table, and a second merge changes nothing', async () => {
  const whole = await playedTown();
  const { folder, db, play } = busyTown();
  // The first and the last have a variant, and the second has one whose base is another shard's.
  const shards = [1, 2, 3].map((shard) => join(folder, `${shard}.db`));
  for (const [at, file] of shards.entries()) await play({ db: file }, { shard: `${at + 1}/3` });
  await playTheRest(folder, shards[0]);
  const first = await merge(db, shards.toReversed());
  expect(first).toMatchObject({ feedsAdded: 1, missingRuns: [] });
  expect(rowCounts(db)).toEqual(rowCounts(whole.db));
  expect(contentsOf(db, undefined, OF_FOLDER)).toEqual(contentsOf(whole.db, undefined, OF_FOLDER));
  expect(namesIn(db).filter((name) => name !== 'roads')).toEqual(namesIn(whole.db).slice(0, -1));
  expect([rowsIn(db, 'PRAGMA foreign_key_check'), rowsIn(db, 'PRAGMA integrity_check')]).toEqual([[], [['ok']]]);

  const [contents, runs] = [contentsOf(db), rowsIn(db, 'SELECT * FROM runs')];
  const again = await merge(db, [...shards, db]);
  expect(again).toMatchObject({ feedsAdded: 0, networksAdded: 0, demandsAdded: 0 });
  expect(again.runs.every(({ reused }) => reused)).toBe(true);
  expect([contentsOf(db), rowsIn(db, 'SELECT * FROM runs')]).toEqual([contents, runs]);
  expect((await play()).runs.map(({ reused }) => reused)).toEqual(Array(6).fill(true));
});

test('analyses that two people added to their copies of a run are all kept', async () => {
  const { folder, db } = await playedTown();
  const copy = join(folder, 'copy.db');
  copyFileSync(db, copy);
  await critical(db, { run: 'base-am', from: 'middle' });
  await critical(copy, { run: 'base-am', from: 'west' });
  await select(copy, { run: 'base-am', name: 'bus', routes: ['U'] });
  const games = 'SELECT origin, rank, link_id, demon_probability FROM critical_links';
  const rows = new Set([db, copy].flatMap((file) => rowsIn(file, games)).map(String));
  await merge(db, [copy]);
  expect(rowsIn(db, games).map(String).sort()).toEqual([...rows].sort());
  expect(rowsIn(db, 'SELECT origin FROM critical_games ORDER BY 1').flat()).toEqual([null, 'middle', 'west']);
  const selected = 'SELECT * FROM selected_segment_volumes ORDER BY run_id, selection, link_id';
  expect(rowsIn(db, selected)).toEqual(rowsIn(copy, selected));
});

test('the accessibility that was asked for later takes the place of the earlier, whole', async () => {
  const { folder, db, play } = await playedTown();
  const copy = join(folder, 'copy.db');
  copyFileSync(db, copy);
  await play({ db: copy, accessibility: { minutes: [20], groups: [] } }, { only: ['base-am'] });
  await merge(db, [copy]);
  const held = (view: string) => rowsIn(db, `SELECT DISTINCT minutes FROM ${view} WHERE run_id = 1`);
  expect([held('zone_accessibility'), held('group_accessibility')]).toEqual([[[20]], []]);
});

const PERIODS = 'periods: { am: 07:00-09:00, pm: 16:00-18:00 }\n';

async function twoShards() {
  const [a, b] = [town(), town()];
  await a.play(PERIODS, [], { shard: '1/2' });
  await b.play(PERIODS, [], { shard: '2/2' });
  const folder = scratch();
  return { a, b, folder, db: join(folder, 'all.db') };
}

test('the command names the runs that no file holds, and a later merge adds them', async () => {
  const { a, b, folder, db } = await twoShards();
  const first = hyperpath(folder, 'merge', b.db, '--db', 'all.db');
  expect(first.stdout).toMatch(/Added 1 run, 1 network, 1 demand table, 1 feed/);
  expect(first.stderr).toMatch(/all.db lacks 1 run of the scenario.*: base-am/);
  expect(await merge(db, [a.db])).toMatchObject({ feedsAdded: 0, networksAdded: 1, missingRuns: [] });
  expect(rowsIn(db, 'SELECT periods, periods_missing FROM run_summary_all_periods')).toEqual([[2, 0]]);
});

test('a shard that still holds an earlier night is named as lacking tonight’s run', async () => {
  const { a, b, db } = await twoShards();
  await b.play(PERIODS, ['date=2026-03-11'], { shard: '2/2' });
  expect((await merge(db, [a.db, b.db])).missingRuns).toEqual(['base-am']);
  await a.play(PERIODS, ['date=2026-03-11'], { shard: '1/2' });
  expect((await merge(db, [a.db, b.db])).missingRuns).toEqual([]);
  a.write(inFolder('town', townFeed({ metroHeadway: 300 })));
  await a.play(PERIODS, ['date=2026-03-11'], { shard: '1/2' });
  expect((await merge(db, [a.db, b.db])).missingRuns).toEqual(['base-pm']);
});

test('the run asked for last is the latest whatever the order of merging, with its verdict', async () => {
  const [older, newer] = [town(), town()];
  await older.play();
  await newer.play('cost: { waitWeight: 1 }\n');
  await newer.play(
    'cost: { waitWeight: 3 }\nchecks: { maxBoardingsChangePercent: 0, sql: [{ name: no, assert: SELECT 0 }] }',
  );
  const weight = `settings ->> '$.classes[0].cost.waitWeight'`;
  for (const files of [
    [older, newer],
    [newer, older],
  ]) {
    const db = join(scratch(), 'all.db');
    for (const file of files) await merge(db, [file.db]);
    expect(rowsIn(db, `SELECT ${weight} FROM runs ORDER BY use_order`).flat()).toEqual([2, 1, 3]);
    expect(rowsIn(db, `SELECT ${weight} FROM latest_runs`)).toEqual([[1]]);
  }
});

test.each([
  ['is missing', /no such database/, (file: string) => `${file}.gone`],
  ['is cut short', /damaged/, (file: string) => void truncateSync(file, statSync(file).size - 1000)],
  ['is garbled', /damaged/, (file: string) => void writeFileSync(file, readFileSync(file).fill(7, 20_480, 24_576))],
  ['is no database', /not an SQLite database/, (file: string) => void writeFileSync(file, 'a,b\n'.repeat(99))],
])('if one file %s, it is named and nothing is merged', async (_, message, spoil) => {
  const { a, b, folder, db } = await twoShards();
  const file = spoil(b.db) ?? b.db;
  await expect(merge(db, [a.db, file])).rejects.toMatchObject({ file, message: expect.stringMatching(message) });
  expect(readdirSync(folder)).toEqual([]);
});

test('a merge that is stopped half way stores nothing', async () => {
  const { a, b, db } = await twoShards();
  const other = town();
  await other.play();
  const bytes = readFileSync(other.db);
  for (const target of [db, other.db]) {
    const stop = new AbortController();
    const onProgress = ({ step, done }: { step: string; done: number }) => step === 'Merging' && done && stop.abort();
    await expect(merge(target, [a.db, b.db], { signal: stop.signal, onProgress })).rejects.toThrow(/abort/);
  }
  expect([existsSync(db), readFileSync(other.db).equals(bytes)]).toEqual([false, true]);
});

test('a file of release 1.0 is merged whole, and left as it is', async () => {
  const bytes = gunzipSync(readFileSync(keptFormat(1).database));
  const folder = scratch({ 'old.db': bytes, 'upgraded.db': bytes });
  const [old, upgraded, db] = ['old.db', 'upgraded.db', 'all.db'].map((name) => join(folder, name));
  await merge(db, [old]);
  expect((await merge(upgraded, [old])).runs.map(({ reused }) => reused)).toEqual([true, true, true]);
  expect(contentsOf(db)).toEqual(contentsOf(upgraded));
  expect([(await listRuns(db)).length, readFileSync(old).equals(bytes)]).toEqual([3, true]);
});
