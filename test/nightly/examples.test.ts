import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { zip } from '../feeds/support.js';
import { blocksIn, readPage } from '../support/manual.js';
import { scratch } from '../support/scratch.js';
import { CLI, DEMAND, inFolder, start, townFeed } from './support.js';

/** A home folder with the documented scenario, whose feed is on loopback, and with Hyperpath installed. */
async function agency() {
  const feed = { metroHeadway: 600 };
  const server = createServer((request, response) =>
    request.headers.authorization === 'Bearer sesame'
      ? response.end(zip(townFeed(feed)))
      : response.writeHead(403).end(),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const scenario = parse(blocksIn('docs/nightly.md', 'yaml')[0]);
  scenario.feeds[0].source = `http://127.0.0.1:${(server.address() as AddressInfo).port}/gtfs.zip`;
  const home = scratch(
    inFolder('transit', {
      'nightly.yaml': JSON.stringify(scenario),
      'nightly.sh': blocksIn('docs/nightly.md', 'sh')[0],
      'secrets.sh': 'export FEED_TOKEN=sesame\n',
      'demand.csv': DEMAND,
      'node_modules/.bin/hyperpath': '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n',
    }),
  );
  const folder = join(home, 'transit');
  const bin = join(folder, 'node_modules/.bin');
  chmodSync(join(bin, 'hyperpath'), 0o755);
  const env = { HOME: home, PATH: bin + delimiter + process.env.PATH, NODE: process.execPath, CLI };
  const shell = (command: string, cwd: string, more = {}) =>
    start('sh', ['-c', command], { cwd, env: { ...env, ...more } }).ended;
  return { feed, home, folder, shell };
}

test('the cron job is silent on a good night, and says what is wrong on a bad one', async () => {
  const { feed, home, folder, shell } = await agency();
  const command = String(blocksIn('docs/nightly.md', 'crontab')[0].match(/^(?:[\d*]+ ){5}(.*)$/m)?.[1]);
  expect(await shell(command, home)).toMatchObject({ code: 0, stdout: '', stderr: '' });
  feed.metroHeadway = 1200;
  expect(await shell(command, home)).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('CHECK FAILED base-pm'),
  });
  const { runs, ...rest } = JSON.parse(readFileSync(join(folder, 'last.json'), 'utf8'));
  const page = readPage('docs/nightly.md');
  const fields = [rest, runs[0], runs[0].checks[0]].flatMap(Object.keys);
  expect([rest.passed, fields.filter((field) => !page.includes(`\`${field}\``))]).toEqual([false, []]);
});

test('the steps of the workflow leave the files that it keeps', async () => {
  const { folder, shell } = await agency();
  const { steps } = parse(blocksIn('docs/nightly.md', 'yaml')[1]).jobs.assign;
  const ours = steps.filter((step: { run?: string }) => step.run?.includes('hyperpath'));
  expect(ours).toHaveLength(2);
  for (const { run, env = {} } of ours) {
    const secrets = Object.fromEntries(Object.keys(env).map((name) => [name, 'sesame']));
    expect((await shell(run, folder, secrets)).code).toBe(0);
  }
  for (const step of steps)
    if (step.with?.path) expect(existsSync(join(folder, step.with.path.replace('*', '')))).toBe(true);
  expect(existsSync(join(folder, 'reports/base-am.html'))).toBe(true);
});
