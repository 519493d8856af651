import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import type { Supervision } from '../../model/progress.js';
import { Failure, failureOfAnswer, failureOfConnection, failureOfSilence } from './failure.js';
import type { DownloadRequest, Validators } from './request.js';
import { Session } from './session.js';

const MAX_DOWNLOAD_BYTES = 4 * 2 ** 30;
/** Beyond one longest silence. */
const MAX_ATTEMPT_MS = 2 * 3_600_000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 60_000;

export interface DownloadOptions extends Supervision {
  timeoutSeconds: number;
  retries: number;
  /** The version already held, which need not be sent again. */
  held?: Validators;
}

async function attempt(request: DownloadRequest, path: string, options: DownloadOptions): Promise<Validators | null> {
  const timeoutMs = options.timeoutSeconds * 1000;
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]);
  const session = new Session(timeoutMs, signal, () => silence.refresh());
  const silence = setTimeout(() => stop.abort(failureOfSilence(options.timeoutSeconds, session.proxy)), timeoutMs);
  const overall = setTimeout(() => stop.abort(new Failure('it took over two hours', true)), MAX_ATTEMPT_MS + timeoutMs);
  try {
    const { response, issuer, wasConditional, relay } = await session.ask(request, options.held);
    if (response.status === 304 && wasConditional) return null;
    if (response.status !== 200 || !response.body) throw failureOfAnswer(response, relay);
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
    return { etag: response.headers.get('etag'), lastModified: response.headers.get('last-modified'), issuer };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (stop.signal.aborted) throw stop.signal.reason;
    // Fetch reports every fault of the network as a TypeError; anything else, such as a full disk, is not the server's.
    throw error instanceof TypeError ? failureOfConnection(error, session.proxy) : error;
  } finally {
    clearTimeout(silence);
    clearTimeout(overall);
    stop.abort();
    await session.close();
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
          remedy: `${error.remedy} To carry on with the last good feed at such times, set the feed's \`allowLastGood\`.`,
        });
      }
      const pauseMs = Math.min(LONGEST_PAUSE_MS, Math.max(error.retryAfterMs, FIRST_PAUSE_MS * 2 ** (tries - 1)));
      await sleep(pauseMs, undefined, { signal: options.signal }).catch(() => options.signal?.throwIfAborted());
    }
  }
}
