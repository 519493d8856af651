// biome-ignore-all lint/suspicious/noTemplateCurlyInString: feeds name environment variables in this way
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { beforeEach, expect, test, vi } from 'vitest';
import { failureOfAnswer } from '../../src/formats/download/failure.js';
import { InputError } from '../../src/model/errors.js';
import { withoutSecrets } from '../../src/model/settings/feeds.js';
import { type Reply, save, serve, status, useProxies } from './servers.js';
import { codesOf, FEED, project, TABLES, zip } from './support.js';

const TOKEN = 's3cret+t0ken';
const sendFeed: Reply = (response) => response.end(zip(FEED));

beforeEach(() => useProxies({}));

test.each([
  ['etag', 'if-none-match', '"v1"'],
  ['last-modified', 'if-modified-since', 'Wed, 04 Mar 2026 07:00:00 GMT'],
])('a download is conditional on its %s', async (validator, condition, value) => {
  const changed = zip({ ...FEED, 'transfers.txt': '' });
  const { url, requests } = await serve(
    (response) => response.writeHead(200, { [validator]: value }).end(zip(FEED)),
    status(304),
    (response) => response.end(changed),
  );
  const { add, tables } = project();
  const nights = [...(await add([url])), ...(await add([url])), ...(await add([url]))];
  expect(nights.map((feed) => [feed.name, feed.feedId, feed.reused])).toEqual([
    ['town', 1, false],
    ['town', 1, true],
    ['town', 2, false],
  ]);
  expect(requests.map((request) => request.headers[condition])).toEqual([undefined, value, value]);
  expect(tables(nights[0])).toEqual(TABLES);
});

test('a change of settings or of a variable makes the download unconditional', async () => {
  const { url, requests } = await serve((response) => response.writeHead(200, { etag: '"v1"' }).end(zip(FEED)));
  const { add } = project();
  const source = `${url}?city=\${CITY}`;
  vi.stubEnv('CITY', 'a');
  await add([source]);
  vi.stubEnv('CITY', 'b');
  await add([source]);
  await add([{ source, dateOrder: 'dmy' }]);
  expect(requests.map((request) => request.headers['if-none-match'])).toEqual([undefined, undefined, undefined]);
});

test('a busy server and a broken connection are tried again', async () => {
  const cutOff: Reply = (response) =>
    response.writeHead(200, { 'content-length': 9999 }).write('PK', () => response.destroy());
  const { url, requests } = await serve(status(503), cutOff, sendFeed);
  expect(await project().add([url])).toHaveLength(1);
  expect(requests).toHaveLength(3);
});

test.each<[string, Reply, RegExp, number]>([
  ['a missing file', status(404), /answered 404/, 1],
  ['a failing server', status(500), /failed 2 times: the server answered 500/, 2],
  ['silence', () => undefined, /timed out/, 2],
  ['a stall midway', (response) => response.write('PK'), /timed out/, 2],
  ['a circle of redirects', status(302, { location: '/town.zip' }), /redirects over 10 times/, 11],
  ['a sign-in page', (response) => response.end('<html>'), /web page/, 1],
])('%s is an error', async (_, reply, message, tries) => {
  const { url, requests } = await serve(reply);
  const error = await project()
    .add([{ source: url, retries: 1, timeoutSeconds: 1 }])
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(requests).toHaveLength(tries);
});

test('the last good feed stands in for a failed or broken download only where that is allowed', async () => {
  const broken: Reply = (response) => response.end(zip({ ...FEED, 'trips.txt': '' }));
  const { url } = await serve(status(404), sendFeed, status(404), status(404), broken, sendFeed);
  const { add } = project();
  const night = async () =>
    (await add([{ source: url, allowLastGood: true }])).map((feed) => [feed.feedId, codesOf(feed)]);
  await expect(night()).rejects.toThrow(/answered 404.*\n.*no earlier feed/);
  expect(await night()).toEqual([[1, []]]);
  await expect(add([url])).rejects.toThrow(/answered 404/);
  expect(await night()).toEqual([[1, ['last_good_feed']]]);
  expect(await night()).toEqual([[1, ['last_good_feed']]]);
  expect(await night()).toEqual([[1, []]]);
});

test('tokens reach their own server, and nothing else', async () => {
  vi.stubEnv('FEED_TOKEN', TOKEN);
  const storage = await serve(sendFeed);
  const { url, requests } = await serve(
    status(302, { location: '/moved.zip' }),
    status(302, { location: storage.url }),
    status(401),
  );
  const { add, path } = project();
  const source = `${url.replace('//', '//me:${FEED_TOKEN}@')}?key=\${FEED_TOKEN}`;
  const feed = { source, headers: { 'X-Key': 'Key ${FEED_TOKEN}' } };
  const progress: unknown[] = [];
  const imported = await add([feed], { onProgress: (step) => progress.push(step) });
  const error = await add([feed]).catch((thrown) => thrown);

  expect(new URL(requests[0].url as string, url).searchParams.get('key')).toBe(TOKEN);
  expect(requests[1].headers).toMatchObject({ 'x-key': `Key ${TOKEN}`, authorization: `Basic ${btoa(`me:${TOKEN}`)}` });
  expect(Object.keys(storage.requests[0].headers).filter((name) => ['x-key', 'authorization'].includes(name))).toEqual(
    [],
  );
  expect(error.message).toContain('401');
  expect(inspect([imported, progress, error], { depth: null }) + readFileSync(path, 'latin1')).not.toContain('s3cret');
});

test('an unset variable is named, and a bad header is refused without its value', async () => {
  const { url, requests } = await serve(sendFeed);
  const feed = { source: url, headers: { 'X-Key': '${FEED_TOKEN}' }, allowLastGood: true };
  await expect(project().add([feed])).rejects.toThrow('FEED_TOKEN is not set');
  vi.stubEnv('FEED_TOKEN', `${TOKEN}\nmore`);
  const error = await project()
    .add([feed])
    .catch((thrown) => thrown);
  expect(error.message).toContain('"X-Key"');
  expect([inspect(error).includes('s3cret'), requests]).toEqual([false, []]);
});

test('tokens that were written out are hidden too', () => {
  const feed = {
    source: 'https://me:pw@example.org/a.zip?id=7&api_key=abc&token=${T}',
    headers: { A: 'abc', B: 'Bearer ${T}' },
  };
  expect(withoutSecrets(feed)).toEqual({
    source: 'https://***@example.org/a.zip?id=7&api_key=***&token=${T}',
    headers: { A: '***', B: 'Bearer ${T}' },
  });
});

test('validators go only to the URL that issued them, so a redirect to another file is never taken as current', async () => {
  let latest = '/spring.zip';
  const { url, requests } = await serve((response, { url: path, headers }) => {
    if (path === '/town.zip') return response.writeHead(302, { location: latest }).end();
    if (headers['if-none-match'] === '"1"') return response.writeHead(304).end();
    response.writeHead(200, { etag: '"1"' }).end(zip(path === '/spring.zip' ? FEED : { ...FEED, 'transfers.txt': '' }));
  });
  const { add } = project();
  const nights = [...(await add([url])), ...(await add([url]))];
  latest = '/summer.zip';
  nights.push(...(await add([url])));
  expect(nights.map((feed) => feed.feedId)).toEqual([1, 1, 2]);
  const conditional = requests.filter((request) => request.headers['if-none-match']);
  expect(conditional.map((request) => request.url)).toEqual(['/spring.zip']);
});

test('a 304 that nobody asked for is an error', async () => {
  const { url } = await serve(status(304));
  await expect(save(url, { held: { etag: '"1"', lastModified: null, issuer: 'other' } })).rejects.toThrow(
    'answered 304',
  );
});

test.each([
  ['raw UTF-8', Buffer.from('/zürich 市.zip').toString('latin1')],
  ['escapes', '/z%C3%BCrich%20%E5%B8%82.zip'],
])('a Location in %s is encoded once', async (_, location) => {
  const { url, requests } = await serve(status(302, { location }), (response) => response.end('found'));
  expect(await save(url)).toBe('found');
  expect(requests[1].url).toBe('/z%C3%BCrich%20%E5%B8%82.zip');
});

test.each([
  ['30', 30_000],
  ['Wed, 04 Mar 2026 07:00:20 GMT', 20_000],
  ['Wednesday, 04-Mar-26 07:00:20 GMT', 20_000],
  ['Wed Mar  4 07:00:20 2026', 20_000],
  ['soon', 0],
])('Retry-After: %s is counted from the clock of the server', (value, milliseconds) => {
  const headers = { 'retry-after': value, date: 'Wed, 04 Mar 2026 07:00:00 GMT' };
  expect(failureOfAnswer(new Response(null, { status: 503, headers }), undefined).retryAfterMs).toBe(milliseconds);
});

test('a timeoutSeconds over five minutes is waited out', async () => {
  // The library's own clock, which would end the wait, can be wound forward.
  const { tick } = createRequire(import.meta.url)('undici/lib/util/timers.js');
  const tenMinutesPass = () => [0, 600_000, 600_000].map((delay) => tick(delay));
  const { url } = await serve(async (response) => {
    tenMinutesPass();
    response.write('slow ');
    await sleep(50);
    tenMinutesPass();
    response.end('feed');
  });
  expect(await save(url, { timeoutSeconds: 3600 })).toBe('slow feed');
});
