import { BlockList, isIP } from 'node:net';
import { InputError } from '../../model/errors.js';

export interface WebProxy {
  /** It may hold a password. */
  url: URL;
  /** What messages call it. */
  label: string;
}

/** The first that is set, in lower case or else in upper. */
function firstVariable(...names: string[]): { name: string; value: string } | undefined {
  return names
    .flatMap((name) => [name, name.toUpperCase()])
    .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

function isInRange(host: string, range: string, bits: number): boolean {
  const family = isIP(range) === 4 ? 'ipv4' : 'ipv6';
  if (isIP(host) === 0 || isIP(host) !== isIP(range) || bits > (family === 'ipv4' ? 32 : 128)) return false;
  const list = new BlockList();
  list.addSubnet(range, bits, family);
  return list.check(host, family);
}

/** An entry of NO_PROXY is `*`, a range of addresses, or a host with its sub-domains and perhaps a port. */
function isExempt(url: URL, entry: string): boolean {
  const host = url.hostname.replace(/^\[|\]$|\.$/g, '');
  const range = /^(.+)\/(\d+)$/.exec(entry);
  if (range) return isInRange(host, range[1], Number(range[2]));
  const [, written = entry, port] = (isIP(entry) === 0 && /^(.+):(\d+)$/.exec(entry)) || [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const name = written.replace(/^\*?\.|^\[|\]$|\.$/g, '');
  return name === '*' || host === name || (isIP(host) === 0 && host.endsWith(`.${name}`));
}

/** The proxy that the environment names for a URL, if any. */
export function proxyFor(url: URL): WebProxy | undefined {
  const variable = url.protocol === 'https:' ? firstVariable('https_proxy', 'http_proxy') : firstVariable('http_proxy');
  const exemptions =
    firstVariable('no_proxy')
      ?.value.toLowerCase()
      .match(/[^\s,;]+/g) ?? [];
  if (!variable || exemptions.some((entry) => isExempt(url, entry))) return undefined;
  const address = variable.value.includes('://') ? variable.value : `http://${variable.value}`;
  const proxy = URL.canParse(address) ? new URL(address) : undefined;
  if (proxy && /^https?:$/.test(proxy.protocol))
    return { url: proxy, label: `the proxy ${proxy.host} (${variable.name})` };
  throw new InputError(`The environment variable ${variable.name} is not the address of an http(s) proxy.`, {
    remedy:
      'Write it as http://host:port or http://user:password@host:port, with any @, / or # of a password percent-encoded.',
  });
}
