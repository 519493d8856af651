import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dryRun, prune, run } from '../../src/index.js';
import { rowCounts } from '../nightly/support.js';
import { rowsIn } from '../support/database.js';
import { townOf } from '../support/town.js';
import { playedTown } from './busy-town.js';
import { contentsOf } from './contents.js';

const SHARED = /^stored_(graphs|matrices|results|streets|outline_sets|\w+_blocks|\w+_loads)$/;
const OF_DATE = /date|^(day|inputs|input_hash|settings|file|source|prior|previous_run_id|week_before_run_id)$/;

function resultsOn(db: string, date: string) {
  const runs = `(SELECT run_id FROM runs WHERE date = '${date}')`;
  const where = (columns: string[]) => (columns.includes('run_id') ? `run_id IN ${runs}` : '0');
  const { latest_runs, ...contents } = contentsOf(db, where, OF_DATE);
  return contents;
}

test('the busy town has rows in every table and view, so that the tests on it miss none', async () => {
  const { db } = await playedTown();
  const names = rowsIn(db, `SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')`).flat();
  // Only a zip or a URL is remembered as a source.
  expect(names.filter((name) => rowsIn(db, `SELECT 1 FROM ${name}`).length === 0)).toEqual(['stored_feed_sources']);
});

test('the same service a week later shares its storage, solves nothing, and outlives the first week', async () => {
  const { db, play } = await playedTown();
  const shared = () => Object.entries(rowCounts(db)).filter(([name]) => SHARED.test(name));
  const [before, first] = [shared(), resultsOn(db, '2026-03-04')];
  const steps = new Set<string>();
  const { runs } = await play({ date: '2026-03-11' }, { onProgress: ({ step }) => void steps.add(step) });
  expect(runs.map(({ reused }) => reused)).toEqual(Array(6).fill(true));
  expect([...steps].filter((step) => !/^(Building|Reading|Importing|Loading)/.test(step))).toEqual([]);
  expect(shared()).toEqual(before);
  expect(resultsOn(db, '2026-03-11')).toEqual(first);

  expect((await prune(db, { keepRuns: 1 })).runs).toHaveLength(6);
  expect(resultsOn(db, '2026-03-11')).toEqual(first);
  expect(rowsIn(db, 'PRAGMA foreign_key_check')).toEqual([]);
});

test('a dry run knows that such a night needs no assignment, and that other service does', async () => {
  const { scenario } = townOf('R every 10: A 0, B 5\nS every 10 service=THU: A 0, B 4', 'A B 1');
  await run(scenario);
  const isReused = async (date: string) => (await dryRun({ ...scenario, date })).runs[0].reused;
  expect([await isReused('2026-03-11'), await isReused('2026-03-12')]).toEqual([true, false]);
});

test('pruning every run leaves no row of any feature behind', async () => {
  const { db } = await playedTown();
  const size = statSync(db).size;
  await prune(db, { drop: rowsIn(db, 'SELECT name FROM runs').flat() as string[] });
  const filled = Object.entries(rowCounts(db)).filter(([name, rows]) => rows && !name.startsWith('kysely'));
  // The second only remembers what a path held.
  expect(filled.map(([name]) => name)).toEqual(['stored_positions', 'stored_street_sources']);
  expect(statSync(db).size).toBeLessThan(size);
});
