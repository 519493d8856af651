import { readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { connect } from '../../src/db/file/driver.js';
import { readScenario, run } from '../../src/index.js';
import { BASICS, CLI, hyperpath, ROOT, start, town } from './support.js';

const SAMPLE = join(ROOT, 'data/sample');
const CITY = `db: town.db
feeds: ${JSON.stringify(join(SAMPLE, 'feed'))}
zones: ${JSON.stringify(join(SAMPLE, 'zones.csv'))}
demand: ${JSON.stringify(join(SAMPLE, 'demand.csv'))}
name: city
skims: false
variants:
  slow: { demand: { scale: 5 }, congestion: { model: capacitated, gap: 0, maxIterations: 2 } }
`;
const ENDLESS = ['--set', 'variants.slow.congestion.maxIterations=1000000'];

/** A database with the town's run, and a scenario of two more, whose second can be made to last. */
async function project(files: Record<string, string> = {}) {
  const made = town({ 'city.yaml': CITY, ...files });
  await made.play();
  const earlier = () => made.sql('SELECT * FROM segment_volumes WHERE run_id = 1');
  const before = earlier();
  const names = () => made.sql('SELECT name FROM runs ORDER BY run_id').flat();
  const expectWhole = () => {
    expect(made.sql('PRAGMA integrity_check')).toEqual([['ok']]);
    expect(made.sql('PRAGMA foreign_key_check')).toEqual([]);
    expect(earlier()).toEqual(before);
    expect(made.sql('SELECT name FROM latest_runs JOIN run_summary USING (run_id) ORDER BY run_id').flat()).toEqual(
      names(),
    );
  };
  const expectRecovery = async () => {
    await run(join(made.folder, 'city.yaml'));
    expect(names()).toEqual(['base', 'city', 'city-slow']);
    expectWhole();
    expect(readdirSync(made.folder).filter((name) => /-(lock|writer)$/.test(name))).toEqual([]);
  };
  const midway = async (...flags: string[]) => {
    const job = hyperpath(made.folder, ['run', 'city.yaml', ...ENDLESS, ...flags]);
    await job.says('Seeking the equilibrium');
    return job;
  };
  return { ...made, names, expectWhole, expectRecovery, midway };
}

test.each([
  ['SIGKILL', null],
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)('%s in the last run loses only that run', async (signal, code) => {
  const { midway, names, expectWhole, expectRecovery } = await project();
  const job = await midway('--json', '--threads', '2');
  job.child.kill(signal);
  expect(await job.ended).toMatchObject({ code, stdout: '' });
  expect(names()).toEqual(['base', 'city']);
  expectWhole();
  await expectRecovery();
});

test('kill -9 at each step leaves only whole runs', async () => {
  const { folder, expectWhole, expectRecovery } = await project();
  for (const [step, milliseconds] of [
    ['Importing', 0],
    [/Building|Assigning/, 30],
    ['Assigning', 0],
    ['Assigning', 150],
  ] as const) {
    const job = hyperpath(folder, ['run', 'city.yaml', ...ENDLESS], { TMPDIR: folder });
    await job.says(step);
    await setTimeout(milliseconds);
    job.child.kill('SIGKILL');
    expect((await job.ended).signal).toBe('SIGKILL');
    expectWhole();
  }
  await expectRecovery();
});

test.each([
  ['the database', 1000, 'The disk may be full'],
  ['a temporary file', 0, 'The folder for temporary files'],
])('a limit on the size of %s ends the job with code 1 and does no harm', async (_, room, advice) => {
  const { folder, db, names, expectWhole, expectRecovery } = await project();
  const blocks = room ? Math.ceil(statSync(db).size / 512) + room : 100;
  const script = `ulimit -f ${blocks}; exec "$@"`;
  const { code, stderr } = await start('sh', ['-c', script, 'sh', process.execPath, CLI, 'run', 'city.yaml'], {
    cwd: folder,
  }).ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining(advice)]);
  expect(names()).toEqual(['base']);
  expectWhole();
  await expectRecovery();
});

test('a worker thread that crashes ends the job with code 1 and does no harm', async () => {
  // Loaded into every thread. The worker that takes the file `crash` dies as it hands back a batch.
  // Its first reply has no result: had it died then, the main thread would have done its share.
  // A plain throw would be put off to a next tick that never comes, since the worker then blocks for more work.
  const fault = `const { isMainThread, MessagePort } = require('node:worker_threads');
const takesFile = () => { try { return !require('node:fs').unlinkSync('crash'); } catch { return false; } };
const { postMessage } = MessagePort.prototype;
MessagePort.prototype.postMessage = function (...message) {
  if (!isMainThread && message[0]?.result && takesFile()) process._fatalException(new Error('The worker crashed'));
  return postMessage.apply(this, message);
};`;
  const { folder, write, names, expectWhole, expectRecovery } = await project({ 'fault.cjs': fault });
  const job = hyperpath(folder, ['run', 'city.yaml', ...ENDLESS, '--threads', '2'], {
    NODE_OPTIONS: '--require ./fault.cjs',
  });
  await job.says('Seeking the equilibrium');
  write({ crash: '' });
  expect(await job.ended).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('The worker crashed') });
  expect(names()).toEqual(['base', 'city']);
  expectWhole();
  await expectRecovery();
});

test('during a run, readers see the finished runs, and a second writer names the first or waits its turn', async () => {
  const { folder, db, midway, names } = await project();
  const first = await midway('--threads', '1');
  const reader = await hyperpath(folder, ['sql', '--db', db, '--json', 'SELECT name FROM latest_runs ORDER BY 1'])
    .ended;
  expect(JSON.parse(reader.stdout)).toEqual([{ name: 'base' }, { name: 'city' }]);

  symlinkSync(db, join(folder, 'link.db'));
  const impatient = await hyperpath(folder, [
    'run',
    'scenario.yaml',
    '--db',
    'link.db',
    '--set',
    'lockTimeoutSeconds=0',
  ]).ended;
  expect(impatient).toMatchObject({ code: 1, stderr: expect.stringContaining(`process ${first.child.pid} on`) });

  const [patient, quitter] = ['second', 'third'].map((name) =>
    hyperpath(folder, ['run', 'scenario.yaml', '--name', name]),
  );
  await Promise.all([patient, quitter].map((job) => job.says(`held by Hyperpath process ${first.child.pid}`)));
  quitter.child.kill('SIGINT');
  expect((await quitter.ended).code).toBe(130);
  first.child.kill('SIGKILL');
  expect((await patient.ended).code).toBe(0);
  expect(names()).toEqual(['base', 'city', 'second']);
});

test('writers that start together on a new file all finish', async () => {
  const { folder, file, sql } = town({ 'scenario.yaml': BASICS });
  const processes = ['a', 'b'].map((name) => hyperpath(folder, ['run', file, '--name', name]).ended);
  const calls = ['c', 'd'].map(async (name) => run(await readScenario(file, [`name=${name}`])));
  await Promise.all(calls);
  expect((await Promise.all(processes)).map((each) => each.code)).toEqual([0, 0]);
  expect(sql('SELECT count(*), (SELECT count(*) FROM feeds) FROM latest_runs')).toEqual([[4, 1]]);
});

test('a writer waits for another program, and not for a reader', async () => {
  const { db, play, names } = await project();
  const other = connect(db);
  other.exec('BEGIN IMMEDIATE');
  await expect(play('', ['lockTimeoutSeconds=0'])).rejects.toThrow(/written by another program/);
  const onProgress = () => void (other.inTransaction && other.exec('COMMIT'));
  await play('name: patient\n', [], { onProgress });
  other.exec('BEGIN; SELECT * FROM runs');
  await play('name: beside\n', ['lockTimeoutSeconds=0']);
  expect(other.prepare('SELECT count(*) FROM runs').pluck().get()).toBe(2);
  other.close();
  expect(names()).toEqual(['base', 'patient', 'beside']);
});
