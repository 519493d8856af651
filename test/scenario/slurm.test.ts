// Runs only with TEST_SLURM=1, as root, with Debian's slurmctld, slurmd, slurm-client and munge installed.

import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { start } from '../nightly/support.js';
import { rowsIn } from '../support/database.js';
import { blocksOf } from '../support/manual.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { region } from './region.js';

const PATIENCE = { timeout: 90_000, interval: 200 };
const ENDLESS = 'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n';

async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function slurmConf(folder: string) {
  const host = hostname().split('.')[0];
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmdParameters=config_overrides
NodeName=${host} NodeAddr=127.0.0.1 CPUs=8 RealMemory=20000
PartitionName=all Nodes=ALL Default=YES State=UP
`;
}

/** A cluster of one node on loopback, with a configuration, key and ports of its own. */
async function cluster(cwd: string) {
  const folder = scratch({ 'munge.key': randomBytes(128), 'state/.keep': '', 'spool/.keep': '' });
  const path = (name: string) => join(folder, name);
  chmodSync(folder, 0o755);
  chmodSync(path('munge.key'), 0o600);
  writeFiles(folder, { 'slurm.conf': await slurmConf(folder) });
  const env = { ...process.env, SLURM_CONF: path('slurm.conf'), PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` };
  const ask = (command: string, ...args: string[]) => spawnSync(command, args, { env, encoding: 'utf8' }).stdout.trim();
  const files = { socket: 'munge.socket', 'key-file': 'munge.key', 'pid-file': 'munge.pid', 'seed-file': 'munge.seed' };
  start('munged', ['--foreground', ...Object.entries(files).map(([flag, name]) => `--${flag}=${path(name)}`)], {});
  await expect.poll(() => existsSync(path('munge.socket')), PATIENCE).toBe(true);
  for (const daemon of ['slurmctld', 'slurmd']) start(daemon, ['-D'], { env, cwd: folder });
  await expect.poll(() => ask('sinfo', '--noheader', '--format=%T'), PATIENCE).toBe('idle');
  onTestFinished(() => void ask('scancel', '--signal=KILL', '--full', '--partition=all'));
  return { ask, submit: (...args: string[]) => start('sh', ['submit.sh', ...args], { env, cwd }).ended };
}

test.runIf(process.env.TEST_SLURM)('the manual’s job array survives a killed task', { timeout: 400_000 }, async () => {
  const { folder, write, expectWhole } = region();
  for (const { file, text } of blocksOf('docs/cluster.md')) if (file) write({ [file]: text });
  const read = (name: string) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
  const namesIn = (db: string) => rowsIn(join(folder, db), 'SELECT name FROM runs ORDER BY name').flat();
  const scenario = read('region.yaml');
  // A check that never ends holds the second task inside the transaction of its second run.
  write({ 'region.yaml': scenario.replace('v3: {', `v3: { checks: { sql: [{ name: held, assert: "${ENDLESS}" }] },`) });
  const { ask, submit } = await cluster(folder);

  const first = submit();
  await expect.poll(() => read('shard-2.log'), PATIENCE).toContain('Assigning v3');
  const task = /^\d+_2$/m.exec(ask('squeue', '--noheader', '--format=%i'))?.[0];
  ask('scancel', '--signal=KILL', '--full', String(task));
  expect(await first).toMatchObject({ code: 0, stdout: expect.stringMatching(/lacks 1 run .*: v3\./) });
  expect([namesIn('shards/2.db'), namesIn('region.db').length]).toEqual([['v2'], 7]);

  write({ 'region.yaml': scenario });
  const second = await submit('--array=2');
  expect(second).toMatchObject({ code: 0, stdout: expect.stringMatching(/Added 1 run, 0 networks/) });
  expect([second.stdout.includes('lacks'), read('shard-2.log').match(/Assigning \w+/g)]).toEqual([
    false,
    ['Assigning v3'],
  ]);
  await expectWhole();
});
