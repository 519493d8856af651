// biome-ignore-all lint/suspicious/noTemplateCurlyInString: feeds name environment variables in this way
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { zip } from '../feeds/support.js';
import { scratch } from '../support/scratch.js';
import { hyperpath, rowCounts, town, townFeed } from './support.js';

const TOKEN = 'k3y-of-the-night';

async function feedServer() {
  const state = { body: zip(townFeed()), stalls: false, statuses: [] as number[] };
  const server = createServer((request, response) => {
    const etag = `"${createHash('md5').update(state.body).digest('hex')}"`;
    const isKnown = request.url?.endsWith(`=${TOKEN}`) && request.headers.authorization === TOKEN;
    const status = !isKnown ? 403 : request.headers['if-none-match'] === etag ? 304 : 200;
    state.statuses.push(status);
    response.writeHead(status, { etag });
    if (state.stalls) response.write(state.body.subarray(0, 100));
    else response.end(status === 200 ? state.body : undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { state, server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/town.zip` };
}

test('a run of nights gets the right exit code and rows each night', async () => {
  const { state, server, url } = await feedServer();
  const { folder, db, sql } = town({
    'nightly.yaml': `db: town.db
feeds:
  - source: ${url}?key=\${FEED_KEY}
    headers: { Authorization: "\${FEED_KEY}" }
    retries: 0
date: 2026-03-04
periods: { am: 07:00-09:00, pm: { period: 16:00-18:00, demand: { transpose: true } } }
demand: demand.csv
checks: { maxUnassignedPercent: 1, maxServiceChangePercent: 20, minFeedDaysLeft: 7 }
`,
  });
  const temporary = scratch();
  const begin = (...flags: string[]) =>
    hyperpath(folder, ['run', 'nightly.yaml', '--json', ...flags], { FEED_KEY: TOKEN, TMPDIR: temporary });
  const night = async (...flags: string[]) => {
    const { code, stdout, stderr } = await begin(...flags).ended;
    expect(stdout + stderr).not.toContain(TOKEN);
    const latest = sql('SELECT run_id FROM latest_runs ORDER BY 1').flat();
    return { code, stderr, json: stdout && JSON.parse(stdout), runs: rowCounts(db).runs, latest };
  };

  expect(await night(), 'first').toMatchObject({ code: 0, runs: 2, latest: [1, 2], json: { passed: true } });
  const firstRows = rowCounts(db);

  expect(await night(), 'unchanged').toMatchObject({ code: 0, json: { runs: [{ reused: true }, { reused: true }] } });
  expect([rowCounts(db), state.statuses]).toEqual([firstRows, [200, 304]]);

  state.body = zip(townFeed({ metroHeadway: 540 }));
  expect(await night(), 'changed').toMatchObject({ code: 0, runs: 4, latest: [3, 4] });
  expect(sql('SELECT wait_minutes FROM run_summary WHERE run_id = 3')[0][0]).toBeCloseTo(130 * 4.5);
  const bytes = readFileSync(db);

  state.body = Buffer.from('<html>Down for maintenance</html>');
  expect(await night(), 'broken').toMatchObject({ code: 2, json: '', latest: [3, 4] });
  expect(readFileSync(db).equals(bytes)).toBe(true);

  const fallbacks = () => sql("SELECT run_id FROM run_notices WHERE code = 'last_good_feed' ORDER BY 1").flat();
  const forgiving = await night('--set', 'feeds.0.allowLastGood=true');
  expect(forgiving, 'broken, but allowed').toMatchObject({
    code: 0,
    runs: 4,
    stderr: expect.stringContaining('last_good_feed'),
  });
  expect(fallbacks()).toEqual([3, 4]);

  state.body = zip(townFeed({ metroHeadway: 1080 }));
  const halved = await night();
  expect(halved, 'halved').toMatchObject({ code: 3, runs: 6, latest: [3, 4], json: { passed: false } });
  expect(halved.stderr).toMatch(
    /^CHECK FAILED base-am, maxServiceChangePercent: Vehicle trips fell by 38.46%.* since run 3/m,
  );

  Object.assign(state, { body: zip(townFeed({ metroHeadway: 560 })), stalls: true });
  const [doomed, rows] = [begin(), rowCounts(db)];
  await once(server, 'request');
  doomed.child.kill('SIGKILL');
  expect((await doomed.ended).signal, 'killed midway').toBe('SIGKILL');
  expect(rowCounts(db)).toEqual(rows);
  expect(readdirSync(temporary).filter((name) => name !== 'node-compile-cache')).toHaveLength(1);

  Object.assign(state, { body: zip(townFeed({ metroHeadway: 540 })), stalls: false });
  expect(await night(), 'changed back').toMatchObject({ code: 0, runs: 6, latest: [3, 4] });
  expect([fallbacks(), readdirSync(temporary).filter((name) => name !== 'node-compile-cache')]).toEqual([[], []]);
  expect(readFileSync(db).includes(TOKEN)).toBe(false);
  expect(readdirSync(folder).filter((name) => /-(lock|writer)$/.test(name))).toEqual([]);
});
