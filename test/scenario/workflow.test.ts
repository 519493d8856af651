import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { blocksIn } from '../support/manual.js';
import { region } from './region.js';

test.skipIf(process.platform === 'win32')('the steps of the manual’s matrix do the whole job', async () => {
  const { folder, expectWhole } = region();
  const { jobs } = parse(blocksIn('docs/cluster.md', 'yaml')[0]);
  const stepOf = (job: { steps: { run?: string }[] }) =>
    String(job.steps.find(({ run }) => run?.includes('hyperpath'))?.run);
  const shards = jobs.shard.strategy.matrix.shard.map((shard: number) =>
    stepOf(jobs.shard).replace(/\$\{\{ matrix.shard \}\}/g, String(shard)),
  );
  for (const step of [...shards, stepOf(jobs.merge)]) {
    const { status, stderr } = spawnSync('sh', ['-c', step], { cwd: folder, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  }
  await expectWhole();
});
