import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import type { Supervision } from '../../model/progress.js';
import type { DownloadRequest } from './request.js';

const MAX_DOWNLOAD_BYTES = 4 * 2 ** 30;
const MAX_REDIRECTS = 10;
const MAX_ATTEMPT_MS = 2 * 3_600_000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 60_000;

/** What a server says identifies a version of a file. */
export interface Validators {
  etag: string | null;
  lastModified: string | null;
}

export interface DownloadOptions extends Supervision {
  timeoutSeconds: number;
  retries: number;
  /** The version already held, which need not be sent again. */
  held?: Validators;
}

/** Why an attempt failed, in our own words: those of a server or a library may repeat a token. */
class Failure extends Error {
  constructor(
    message: string,
    readonly mayPass: boolean,
    readonly retryAfterMs: number = 0,
  ) {
    super(message);
  }
}

async function respond(request: DownloadRequest, held: Validators | undefined, signal: AbortSignal): Promise<Response> {
  let url = request.url;
  let isOwnOrigin = true;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    isOwnOrigin &&= url.origin === request.url.origin;
    const headers = new Headers(isOwnOrigin ? request.headers : undefined);
    if (!headers.has('user-agent')) headers.set('user-agent', 'hyperpath');
    if (held?.etag) headers.set('if-none-match', held.etag);
    else if (held?.lastModified) headers.set('if-modified-since', held.lastModified);
    const response = await fetch(url, { headers, signal, redirect: 'manual' });
    const location = response.headers.get('location');
    if (!location || ![301, 302, 303, 307, 308].includes(response.status)) return response;
    await response.body?.cancel();
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || !/^https?:$/.test(next.protocol))
      throw new Failure('it redirects to something other than http(s)', false);
    url = next;
  }
  throw new Failure(`it redirects over ${MAX_REDIRECTS} times`, false);
}

function failureOf(response: Response): Failure {
  const { status } = response;
  const hint = status === 401 || status === 403 ? ', so a token may be missing or wrong' : '';
  const retryAfterMs = (Number(response.headers.get('retry-after')) || 0) * 1000;
  return new Failure(
    `the server answered ${status}${hint}`,
    status >= 500 || [408, 429].includes(status),
    retryAfterMs,
  );
}

async function attempt(request: DownloadRequest, path: string, options: DownloadOptions): Promise<Validators | null> {
  const stop = new AbortController();
  const giveUp = (why: string): void => stop.abort(new Failure(why, true));
  const silence = setTimeout(giveUp, options.timeoutSeconds * 1000, `it timed out after ${options.timeoutSeconds} s`);
  const overall = setTimeout(giveUp, MAX_ATTEMPT_MS, 'it timed out after two hours');
  const signal = AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]);
  try {
    const response = await respond(request, options.held, signal);
    if (response.status === 304 && options.held) return null;
    if (response.status !== 200 || !response.body) throw failureOf(response);
    const total = Number(response.headers.get('content-length')) || undefined;
    async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      let done = 0;
      for await (const chunk of chunks) {
        silence.refresh();
        done += chunk.length;
        if (Math.max(done, total ?? 0) > MAX_DOWNLOAD_BYTES) throw new Failure('the file is over 4 GiB', false);
        options.onProgress?.({ step: `Downloading ${request.label}`, done, total });
        yield chunk;
      }
    }
    await pipeline(counted(response.body), createWriteStream(path));
    return { etag: response.headers.get('etag'), lastModified: response.headers.get('last-modified') };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (stop.signal.aborted) throw stop.signal.reason;
    // Fetch reports every fault of the network as a TypeError; anything else, such as a full disk, is not the server's.
    if (!(error instanceof TypeError)) throw error;
    const code = (error.cause as { code?: string } | undefined)?.code;
    throw new Failure(`the connection failed${code ? ` (${code})` : ''}`, true);
  } finally {
    clearTimeout(silence);
    clearTimeout(overall);
    stop.abort();
  }
}

/** Saves a URL to `path`. Returns the new version's validators, or null if the version held is still current. */
export async function download(
  request: DownloadRequest,
  path: string,
  options: DownloadOptions,
): Promise<Validators | null> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt(request, path, options);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (!error.mayPass || tries > options.retries) {
        throw new InputError(`The download failed${tries > 1 ? ` ${tries} times` : ''}: ${error.message}.`, {
          file: request.label,
          remedy:
            "Check the address. To carry on with the last good feed at such times, set the feed's `allowLastGood`.",
        });
      }
      const pauseMs = Math.min(LONGEST_PAUSE_MS, Math.max(error.retryAfterMs, FIRST_PAUSE_MS * 2 ** (tries - 1)));
      await sleep(pauseMs, undefined, { signal: options.signal }).catch(() => options.signal?.throwIfAborted());
    }
  }
}
