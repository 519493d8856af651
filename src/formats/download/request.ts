import { unescape as decodePercent } from 'node:querystring';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { publicSource } from '../../model/settings/feeds.js';

/** `url` and `headers` hold secrets. Only `label` and `tag` may be stored or shown. */
export interface DownloadRequest {
  url: URL;
  headers: Headers;
  label: string;
  /** Changes when a variable does, and is too short to give a token away. */
  tag: string;
}

/** What a server says identifies a version of a file. */
export interface Validators {
  etag: string | null;
  lastModified: string | null;
  /** A tag of the URL that gave them, after any redirects. They say nothing about another. */
  issuer: string | null;
}

const VARIABLE = /\$\{(\w+)\}/g;

function variable(name: string, label: string): string {
  const value = process.env[name]?.trim();
  if (value) return value;
  throw new InputError(`The environment variable ${name} is not set.`, {
    file: label,
    remedy: 'Set it where Hyperpath runs; cron jobs do not see the variables of your shell.',
  });
}

/** Fills environment variables into a URL and its headers. */
export function requestFor(source: string, headerTemplates: Record<string, string> = {}): DownloadRequest {
  const label = publicSource(source);
  const address = source.replace(VARIABLE, (_, name: string, at: number) => {
    const value = variable(name, label);
    // In a query or a password, a token's + & # and @ must not be taken for the URL's own.
    const isValue = source.slice(0, at).includes('?') || /^[^/]*@/.test(source.slice(at));
    return isValue ? encodeURIComponent(decodePercent(value)) : value;
  });
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError('This is not a valid http(s) URL.', { file: label, remedy: 'Check the address.' });
  }
  const headers = new Headers();
  if (url.username || url.password) {
    const login = Buffer.from(`${decodePercent(url.username)}:${decodePercent(url.password)}`);
    headers.set('authorization', `Basic ${login.toString('base64')}`);
    url.username = url.password = '';
  }
  for (const [name, template] of Object.entries(headerTemplates)) {
    const value = template.replace(VARIABLE, (_, key: string) => variable(key, label));
    try {
      headers.set(name, value);
    } catch {
      throw new InputError(`The header "${name}" holds a character that HTTP does not allow.`, {
        file: label,
        remedy: 'Look for a line break or an accent in its name or value.',
      });
    }
  }
  return { url, headers, label, tag: hashOf([address, [...headers]]).slice(0, 5) };
}
