import type { Response } from 'undici';
import type { WebProxy } from './proxy.js';

const CHECK_ADDRESS = 'Check the address.';
const CHECK_PROXY = 'Check the address and the proxy, or list the host in NO_PROXY to go round it.';
const UNTRUSTED_CERTIFICATE = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/;

/** Why an attempt failed, in our own words: those of a server or a library may repeat a token. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly mayPass: boolean,
    readonly remedy: string = CHECK_ADDRESS,
    readonly retryAfterMs: number = 0,
  ) {
    super(message);
  }
}

function mayPass(status: number): boolean {
  return status >= 500 || status === 408 || status === 429;
}

/** Retry-After is seconds or a date. A date is set against the server's own clock, which may differ from ours. */
function retryAfterMs({ headers }: Response): number {
  const value = headers.get('retry-after') ?? '';
  if (Number.isFinite(Number(value))) return Number(value) * 1000;
  // One of HTTP's three forms of date names no time zone, but all are in GMT.
  const timeOf = (date: string | null): number => Date.parse(`${date?.replace(/ GMT$/, '')} GMT`);
  return timeOf(value) - (timeOf(headers.get('date')) || Date.now()) || 0;
}

/** `relay` is a proxy that passed the request on in the clear, and so may have given the answer itself. */
export function failureOfAnswer(response: Response, relay: WebProxy | undefined): Failure {
  const { status } = response;
  if (relay && (status === 403 || status >= 502)) {
    return new Failure(
      `the server or ${relay.label} answered ${status}`,
      mayPass(status),
      CHECK_PROXY,
      retryAfterMs(response),
    );
  }
  const hint = status === 401 || status === 403 ? ', so a token may be missing or wrong' : '';
  return new Failure(`the server answered ${status}${hint}`, mayPass(status), CHECK_ADDRESS, retryAfterMs(response));
}

export function failureOfSilence(seconds: number, proxy: WebProxy | undefined): Failure {
  const through = proxy ? `, through ${proxy.label}` : '';
  return new Failure(`it timed out after ${seconds} s${through}`, true, proxy && CHECK_PROXY);
}

export function failureOfConnection(error: Error, proxy: WebProxy | undefined): Failure {
  const causes: (Error & { code?: unknown })[] = [];
  for (let cause: unknown = error; cause instanceof Error && causes.length < 5; cause = cause.cause) causes.push(cause);
  const status = Number(/Proxy [\w ]+ \((\d+)\)/.exec(causes.map((cause) => cause.message).join())?.[1]);
  if (proxy && status === 407) {
    const remedy = 'Put them in that variable, as http://user:password@host:port.';
    return new Failure(`${proxy.label} wants a valid user name and password (407)`, false, remedy);
  }
  if (proxy && status) return new Failure(`${proxy.label} answered ${status}`, mayPass(status), CHECK_PROXY);
  const code = causes.map((cause) => cause.code).findLast((each) => typeof each === 'string');
  const cause = `the connection${proxy ? ` through ${proxy.label}` : ''} failed${code ? ` (${code})` : ''}`;
  if (UNTRUSTED_CERTIFICATE.test(String(code))) {
    return new Failure(
      cause,
      false,
      'If your organisation signs with a certificate of its own, name its file in NODE_EXTRA_CA_CERTS.',
    );
  }
  return new Failure(
    cause,
    true,
    proxy ? CHECK_PROXY : 'Check the address, and set HTTPS_PROXY and HTTP_PROXY if you are behind a proxy.',
  );
}
