import { unescape as decodePercent } from 'node:querystring';
import { Agent, type Dispatcher, fetch, Pool, ProxyAgent, type Response } from 'undici';
import { hashOf } from '../../model/hash.js';
import { Failure } from './failure.js';
import { proxyFor, type WebProxy } from './proxy.js';
import type { DownloadRequest, Validators } from './request.js';

const MAX_REDIRECTS = 10;
/** The download times its own silences. The library would give up after five minutes. */
const NO_TIMEOUTS = { headersTimeout: 0, bodyTimeout: 0 };

export interface Answer {
  response: Response;
  /** The tag of the URL that gave it. */
  issuer: string;
  wasConditional: boolean;
  /** The proxy, unless it only tunnelled. */
  relay: WebProxy | undefined;
}

function dispatcherFor(proxy: WebProxy | undefined, timeout: number): Dispatcher {
  if (!proxy) return new Agent({ ...NO_TIMEOUTS, connect: { timeout } });
  const { origin, username, password } = proxy.url;
  const login = Buffer.from(`${decodePercent(username)}:${decodePercent(password)}`).toString('base64');
  const pool = (address: string | URL, options: object): Pool => new Pool(address, { ...options, ...NO_TIMEOUTS });
  return new ProxyAgent({
    uri: origin,
    token: username || password ? `Basic ${login}` : undefined,
    // Most proxies refuse a tunnel to any port but that of https.
    proxyTunnel: false,
    factory: pool,
    clientFactory: pool,
    proxyTls: { timeout },
    requestTls: { timeout },
  });
}

/** A header arrives as bytes, each read as a character, which the URL parser would encode again as UTF-8. */
function withBytesEscaped(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** The connections of one attempt at a download. */
export class Session {
  /** That of the latest request. */
  proxy: WebProxy | undefined;
  private readonly dispatchers: Dispatcher[] = [];

  constructor(
    private readonly timeoutMs: number,
    private readonly signal: AbortSignal,
    private readonly onAnswer: () => void,
  ) {}

  /** Follows redirects. Headers stay with their origin, and validators with the URL that issued them. */
  async ask(request: DownloadRequest, held: Validators | undefined): Promise<Answer> {
    let url = request.url;
    let isOwnOrigin = true;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      isOwnOrigin &&= url.origin === request.url.origin;
      const headers = new Headers(isOwnOrigin ? request.headers : undefined);
      if (!headers.has('user-agent')) headers.set('user-agent', 'hyperpath');
      // Too short to give a token away.
      const issuer = hashOf(url.origin + url.pathname + url.search).slice(0, 6);
      const { etag, lastModified } = held?.issuer === issuer ? held : { etag: null, lastModified: null };
      if (etag) headers.set('if-none-match', etag);
      else if (lastModified) headers.set('if-modified-since', lastModified);
      const response = await this.send(url, headers);
      const location = withBytesEscaped(response.headers.get('location') ?? '');
      if (!location || ![301, 302, 303, 307, 308].includes(response.status)) {
        const relay = url.protocol === 'http:' ? this.proxy : undefined;
        return { response, issuer, wasConditional: Boolean(etag || lastModified), relay };
      }
      await response.body?.cancel();
      const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
      if (!next || !/^https?:$/.test(next.protocol))
        throw new Failure('it redirects to something other than http(s)', false);
      url = next;
    }
    throw new Failure(`it redirects over ${MAX_REDIRECTS} times`, false);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.dispatchers.map((dispatcher) => dispatcher.destroy()));
  }

  private async send(url: URL, headers: Headers): Promise<Response> {
    this.proxy = proxyFor(url);
    // A little longer than a silence may last, so that the download is the one to report it.
    const dispatcher = dispatcherFor(this.proxy, this.timeoutMs + 1000);
    this.dispatchers.push(dispatcher);
    const response = await fetch(url, { headers: [...headers], signal: this.signal, redirect: 'manual', dispatcher });
    this.onAnswer();
    return response;
  }
}
