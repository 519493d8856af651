import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { prune, run } from '../../src/index.js';
import { inFolder, ROOT, rowCounts, town, townFeed } from './support.js';

afterEach(() => void vi.useRealTimers());

let afterFiveNights: Buffer | undefined;

/** Five nights, a day apart, each with its own feed. The last two fail. */
async function fiveNights() {
  const project = town();
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(Date.UTC(2026, 2, 5)) });
  if (afterFiveNights) {
    writeFileSync(project.db, afterFiveNights);
    return project;
  }
  for (const [night, metroHeadway] of [600, 610, 620, 2000, 2100].entries()) {
    vi.setSystemTime(new Date(Date.UTC(2026, 2, 1 + night)));
    project.write(inFolder('town', townFeed({ metroHeadway })));
    await project.play('checks: { maxServiceChangePercent: 20 }\n');
  }
  afterFiveNights = readFileSync(project.db);
  return project;
}

test.each([
  [{}, [1, 2, 3, 4, 5]],
  [{ keepRuns: 1 }, [3, 5]],
  [{ keepRuns: 4 }, [2, 3, 4, 5]],
  [{ keepDays: 2 }, [3, 4, 5]],
  [{ keepRuns: 1, keepDays: 4 }, [2, 3, 4, 5]],
  [{ drop: ['5', 3], keepRuns: 1 }, [2, 4]],
  [{ drop: ['base'] }, []],
])('%j keeps the runs %j, as its dry run says', async (options, kept) => {
  const { db, sql } = await fiveNights();
  const bytes = readFileSync(db);
  const dry = await prune(db, { ...options, dryRun: true });
  expect(readFileSync(db).equals(bytes)).toBe(true);
  expect(await prune(db, options)).toEqual({ ...dry, dryRun: false, bytesAfter: statSync(db).size });
  for (const table of ['runs', 'networks', 'feeds'])
    expect(sql(`SELECT rowid FROM ${table} ORDER BY 1`).flat()).toEqual(kept);
  expect(sql('PRAGMA foreign_key_check')).toEqual([]);
});

test('a dropped run leaves no row in any table, and the file shrinks', async () => {
  const { play, db, sql } = town();
  await play();
  const [rows, size] = [rowCounts(db), statSync(db).size];
  const [feed, zones, demand, counts] = ['feed', 'zones.csv', 'demand.csv', 'counts.csv'].map((name) =>
    join(ROOT, 'data/sample', name),
  );
  await run({
    db,
    name: 'city',
    feeds: feed,
    zones,
    demand,
    counts,
    skims: true,
    transfers: { stopToStop: true },
    select: [{ routes: ['M1'] }],
    checks: { converged: true },
  });
  expect(statSync(db).size).toBeGreaterThan(3 * size);
  await prune(db, { drop: ['city'] });
  expect(rowCounts(db)).toEqual({ ...rows, stored_planned_runs: 0 });
  expect(statSync(db).size).toBeLessThan(1.2 * size);
  expect(sql('PRAGMA integrity_check')).toEqual([['ok']]);
  expect((await play()).runs[0].reused).toBe(true);
});

test('mistakes delete nothing and make nothing', async () => {
  const { play, db } = town();
  await expect(async () => prune(db)).rejects.toThrow(/no such database/);
  expect(existsSync(db)).toBe(false);
  await play();
  await expect(prune(db, { drop: ['base', 'bass'] })).rejects.toThrow(/no run "bass"/);
  await expect(prune(db, { keepRuns: 0 })).rejects.toThrow(/above 0/);
  expect(rowCounts(db).runs).toBe(1);
});
