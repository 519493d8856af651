import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { type DownloadOptions, download } from '../../src/formats/download/download.js';
import { requestFor } from '../../src/formats/download/request.js';
import { scratch } from '../support/scratch.js';

export type Reply = (response: ServerResponse, request: IncomingMessage) => void;

export const status =
  (code: number, headers = {}): Reply =>
  (response) =>
    response.writeHead(code, headers).end();

/** A server on loopback that gives the replies in turn, and the last one ever after. */
export async function serve(...replies: Reply[]) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) =>
    replies[Math.min(requests.push(request), replies.length) - 1](response, request),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `http://${host}/town.zip`, host, server, requests };
}

/** Sets these variables for one test, and hides the machine's own. */
export function useProxies(variables: Record<string, string>) {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, '');
  }
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
}

/** Downloads a file, and returns its text. */
export async function save(url: string, options: Partial<DownloadOptions> = {}) {
  const path = join(scratch({}), 'saved');
  await download(requestFor(url), path, { timeoutSeconds: 20, retries: 0, ...options });
  return readFileSync(path, 'utf8');
}
