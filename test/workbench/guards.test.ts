import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, hyperpath } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { opened, SCENARIO, town } from './support.js';

/** The status of a request to the test's own workbench, with headers that `fetch` would not let through. */
async function statusOf(url: string, path: string, headers: Record<string, string>, body?: string) {
  const sent = request({
    host: '127.0.0.1',
    port: new URL(url).port,
    path,
    headers,
    agent: false,
    method: body ? 'POST' : 'GET',
  });
  const [response] = await once(sent.end(body), 'response');
  response.resume();
  return response.statusCode;
}

test('only its own page is answered', async () => {
  const { url } = await opened(town().file);
  const { search, searchParams, origin, port } = new URL(url);
  const own = { authorization: `Bearer ${searchParams.get('token')}`, origin };
  const api = (headers: Record<string, string>, path = '/api/state') => statusOf(url, path, headers, '{}');
  expect([await statusOf(url, `/${search}`, {}), await api(own)]).toEqual([200, 200]);

  expect(await statusOf(url, '/', {})).toBe(401);
  expect(await statusOf(url, '/?token=guess', {})).toBe(401);
  expect(await api({ origin })).toBe(401);
  expect(await api({ origin }, `/api/state${search}`)).toBe(401);
  for (const host of [`other.test:${port}`, `localhost:${port}`, '127.0.0.1']) {
    expect(await statusOf(url, `/${search}`, { host })).toBe(403);
    expect(await api({ ...own, host })).toBe(403);
  }
  for (const other of ['https://other.test', 'null', `${origin}0`])
    expect(await api({ ...own, origin: other })).toBe(403);
  for (const path of ['/scenario.yaml', '/../scenario.yaml', '/api/state'])
    expect(await statusOf(url, path + search, {})).toBe(404);
});

test('a request must be small, and fit the schema of scenarios', async () => {
  const { file, folder } = town();
  const { url, ask, edit, change } = await opened(file);
  const own = { authorization: `Bearer ${new URL(url).searchParams.get('token')}` };
  expect(await statusOf(url, '/api/change', { ...own, 'content-length': String(2 ** 21) }, '{')).toBe(413);
  expect(await statusOf(url, '/api/change', { ...own, 'transfer-encoding': 'chunked' }, ' '.repeat(2 ** 20 + 1))).toBe(
    413,
  );
  expect(await statusOf(url, '/api/change', own, '{')).toBe(400);
  await expect(edit({ setHeadway: { route: '1', minutes: -1 } })).rejects.toThrow(/minutes/);
  await expect(edit({ demand: { file: 'other.csv' } })).rejects.toThrow(/demand/);
  await expect(ask('save', { file: 'other.yaml' })).rejects.toThrow(/file/);
  await expect(ask('journey', { from: 'A', to: 'B', out: 'other.html' })).rejects.toThrow(/out/);
  await expect(change({ kind: 'add', name: '__proto__' })).rejects.toThrow(/taken/);
  expect(readdirSync(folder).sort()).toEqual(['demand.csv', 'feed', 'scenario.yaml']);

  await change({ kind: 'add', name: '../up' });
  expect((await ask('feed')).name).toBe('%2e.%2fup-gtfs.zip');
});

test('the command prints one address with a new token, and cleans up when it is stopped', async () => {
  const { folder, file } = town();
  const temp = scratch();
  const env = { ...process.env, TMPDIR: temp, TEMP: temp };
  const child = spawn(process.execPath, [CLI, 'serve', 'scenario.yaml', '--port', '0'], { cwd: folder, env });
  onTestFinished(() => void child.kill());
  const printed = String((await once(child.stdout, 'data'))[0]);
  expect(printed).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}\n$/);
  const page = await fetch(printed);
  expect(page.headers.get('content-security-policy')).toMatch(/script-src 'sha256-/);
  expect(await page.text()).toContain('<title>Hyperpath workbench</title>');

  const { port, search } = new URL(printed);
  expect(new URL((await opened(file)).url).search).not.toBe(search);
  await expect(opened(file, { port: Number(port) })).rejects.toThrow(/cannot be used/);
  if (process.platform === 'win32') return;
  child.kill('SIGTERM');
  expect((await once(child, 'exit'))[0]).toBe(143);
  expect(readdirSync(temp).filter((name) => name.startsWith('hyperpath'))).toEqual([]);
});

test('bad input is refused before anything is served', async () => {
  const { folder, file } = town(SCENARIO.replace('demand.csv', 'missing.csv'));
  expect(hyperpath(folder, 'serve', 'scenario.yaml')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('missing.csv'),
  });
  await expect(opened({ links: 'links.csv' })).rejects.toThrow(/link table has no routes/);
  await expect(opened(file, { overrides: ['variants={x: {}}'] })).rejects.toThrow(/only from the file/);
});
