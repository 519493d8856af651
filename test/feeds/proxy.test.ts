import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { proxyFor } from '../../src/formats/download/proxy.js';
import { type Reply, save, serve, status, useProxies } from './servers.js';

const relay: Reply = (response, { url }) => {
  get(String(url), { agent: false }, (answer) =>
    answer.pipe(response.writeHead(Number(answer.statusCode), answer.headers)),
  );
};
const hello: Reply = (response) => response.end('hello');
const messageOf = (saving: Promise<string>) => saving.catch((error) => error.message);

test('a download goes through the proxy, with its password, unless the host is exempt', async () => {
  const [proxy, exempt] = [await serve(relay), await serve(hello)];
  const origin = await serve(status(302, { location: exempt.url }));
  useProxies({ HTTP_PROXY: `me:p%40ss@${proxy.host}`, NO_PROXY: `example.org, ${exempt.host}` });
  expect(await save(origin.url)).toBe('hello');
  expect(proxy.requests.map(({ url, headers }) => [url, headers.host, headers['proxy-authorization']])).toEqual([
    [origin.url, origin.host, `Basic ${btoa('me:p@ss')}`],
  ]);
  expect(exempt.requests[0].headers['proxy-authorization']).toBeUndefined();
});

test('https is tunnelled, so the proxy sees no token', async () => {
  const [proxy, origin] = [await serve(status(500)), await serve(hello)];
  useProxies({ HTTPS_PROXY: `http://${proxy.host}` });
  const saving = messageOf(save(`https://me:s3cret@${origin.host}/town.zip?key=s3cret`));
  const [request, socket] = await once(proxy.server, 'connect');
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  const [firstBytes] = await once(socket, 'data');
  socket.destroy();
  const TLS_HANDSHAKE = 22;
  expect([request.url, request.headers.authorization, firstBytes[0]]).toEqual([origin.host, undefined, TLS_HANDSHAKE]);
  expect(await saving).toContain(`through the proxy ${proxy.host} (HTTPS_PROXY) failed`);
});

test.each([
  ['http', 407, /proxy 127[\d.:]+ \(HTTP_PROXY\) wants a valid user name and password/],
  ['https', 407, /wants a valid user name and password/],
  ['http', 403, /the server or the proxy .* answered 403/],
  ['https', 403, /failed: the proxy .* answered 403/],
])('a proxy that refuses %s with %i is named, and the token is not blamed', async (scheme, code, expected) => {
  const [proxy, origin] = [await serve(status(code)), await serve(hello)];
  proxy.server.on('connect', (_, socket) => socket.end(`HTTP/1.1 ${code} No\r\n\r\n`));
  useProxies({ HTTP_PROXY: `http://me:s3cret@${proxy.host}` });
  const message = await messageOf(save(`${scheme}://${origin.host}/town.zip`));
  expect(message).toMatch(expected);
  expect(message).not.toMatch(/token|s3cret/);
  expect(origin.requests).toEqual([]);
});

test('a proxy that is silent, or is no http proxy, is named', async () => {
  const [proxy, origin] = [await serve(() => undefined), await serve(hello)];
  useProxies({ HTTP_PROXY: proxy.host });
  expect(await messageOf(save(origin.url, { timeoutSeconds: 0.1 }))).toContain(`through the proxy ${proxy.host}`);
  useProxies({ HTTP_PROXY: `socks5://me:s3cret@${proxy.host}` });
  expect(await messageOf(save(origin.url))).toMatch(/^The environment variable HTTP_PROXY is not(?!.*s3cret)/s);
});

test.each([
  ['*', 'https://example.org', true],
  ['example.org', 'https://feeds.example.org', true],
  ['.EXAMPLE.org', 'https://example.org', true],
  ['*.example.org', 'http://feeds.example.org', true],
  ['ample.org', 'https://example.org', false],
  ['example.org:443', 'https://example.org', true],
  ['example.org:443', 'http://example.org', false],
  ['192.0.2.0/24', 'http://192.0.2.7', true],
  ['192.0.2.0/24', 'http://198.51.100.7', false],
  ['::1', 'http://[::1]:8080', true],
  ['[::1]:8080', 'http://[::1]:8080', true],
])('NO_PROXY=%s exempts %s: %s', (exempt, url, isExempt) => {
  useProxies({ http_proxy: 'proxy.example.org:3128', no_proxy: exempt });
  expect(proxyFor(new URL(url)) === undefined).toBe(isExempt);
});
