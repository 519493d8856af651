import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { CLI } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { DATE, FOUR_LINES, townOf } from '../support/town.js';

it('fails with a message when a worker thread ends without one', () => {
  // Loaded into every thread. Only the kernel makes an instance with a shared memory.
  const fault = `const { Instance } = WebAssembly;
if (!require('node:worker_threads').isMainThread) WebAssembly.Instance = function (module, imports) {
  if (imports?.env?.memory) process.exit(0);
  return new Instance(module, imports);
};`;
  const env = { ...process.env, NODE_OPTIONS: `--require "${scratch({ 'fault.cjs': fault })}/fault.cjs"` };
  const { folder } = townOf(FOUR_LINES, 'A B 1');
  const args = [CLI, 'run', '--feed', 'feed', '--demand', 'demand.csv', '--date', DATE, '--threads', '2'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
  expect(stderr).toContain('A worker thread ended unexpectedly');
  expect(status).toBe(1);
});
