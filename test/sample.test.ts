import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './support/scratch.js';

test('the script reproduces the committed sample city', () => {
  const folder = scratch();
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/make-sample.ts', folder]);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('.'));
  expect(names).toContain('demand.csv');
  expect(readdirSync(join(folder, 'feed'))).toEqual(readdirSync('data/sample/feed'));
  for (const name of names) {
    const [made, committed] = [folder, 'data/sample'].map((root) => readFileSync(join(root, name)));
    expect(made.equals(committed), name).toBe(true);
  }
});
