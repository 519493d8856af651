import { spawnSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { selectRiders } from '../../src/analysis/select/select.js';
import { followRiders } from '../../src/analysis/transfers/transfers.js';
import { mixOf } from '../../src/equilibrium/mix.js';
import { Assigner } from '../../src/parallel/assigner.js';
import { withPool } from '../../src/parallel/pool.js';
import { randomChoices } from '../strategy/choices.js';
import { ROOT } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

it.each([{}, { spread: 0.2, draws: 2, information: 'countdown' as const }])(
  'gives the same digits whichever thread takes a batch, with %o',
  async (cost) => {
    const { graph, riders } = randomChoices(9_999_991, { stops: 200, lines: 150, ties: false }, cost);
    const passes = (threads: number) =>
      withPool(threads, async (pool) => {
        // A small job would be over before a worker had started.
        const workers = await pool.warmUp();
        await workers?.started;
        const sent = workers && vi.spyOn(workers, 'run');
        const assigner = new Assigner(graph, pool);
        const retracing = { pool, graph, riders, mix: mixOf(graph, 'none'), step: '' };
        const results = [
          await assigner.assign(riders, { withBoardings: true }),
          await assigner.pairValues(riders, { ofLink: graph.linkKm }),
          await selectRiders(retracing, [...graph.rideLink.filter((link, call) => link >= 0 && call % 9 === 0)]),
          [...(await followRiders(retracing, true)).transfers],
        ];
        if (sent) expect(sent.mock.calls.length).toBeGreaterThanOrEqual(8);
        return results;
      });
    expect(await passes(3)).toEqual(await passes(1));
  },
);

it('fails with a message when a worker thread ends without one', () => {
  const script = `import { withPool } from '${ROOT}dist/src/parallel/pool.js';
await withPool(2, async (pool) => {
  await (await pool.warmUp()).started;
  const task = { module: 'src/strategy/pass-task.js', createTask: () => () => null };
  await pool.run({ task, input: {}, batches: [0, 1, 2], take() {} });
});`;
  // Loaded into every thread, where it ends a worker as it looks at its first batch.
  const fault = `if (!require('node:worker_threads').isMainThread) {
  Object.defineProperty(Object.prototype, 'keepsBoardings', { get: () => process.exit(0) });
}`;
  const env = { ...process.env, NODE_OPTIONS: `--require "${scratch({ 'fault.cjs': fault })}/fault.cjs"` };
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    env,
    encoding: 'utf8',
  });
  expect(stderr).toContain('A worker thread ended unexpectedly');
  expect(status).toBe(1);
});
