import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError, messageOf } from '../model/errors.js';
import type { Notice } from '../model/notices.js';
import type { ScenarioInput } from '../model/settings/scenario.js';
import { type WorkbenchOptions, withWorkbench } from '../workflows/workbench/open-workbench.js';
import { workbenchApp } from './app.js';

const LOOPBACK = '127.0.0.1';

/** What `serve` opens, and on which port. */
export interface ServeOptions extends WorkbenchOptions {
  /** The default, 0, picks a free one. */
  port?: number;
}

/** A workbench that is being served. */
export interface Serving {
  /** The address to open, with its token. */
  url: string;
  /** The repairs and doubts of the base's inputs. */
  notices: Notice[];
  /** Settles when the workbench has stopped, by `close` or by the signal, and has cleaned up. */
  closed: Promise<void>;
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    throw new InputError(`Port ${port} cannot be used: ${messageOf(error)}.`, {
      remedy: 'Give another with --port, or 0 for a free one.',
    });
  }
  return new URL(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}`).host;
}

export function serveWorkbench(
  source: string | ScenarioInput,
  { port = 0, ...options }: ServeOptions,
): Promise<Serving> {
  const closing = new AbortController();
  const signal = AbortSignal.any([closing.signal, ...(options.signal ? [options.signal] : [])]);
  return new Promise((resolve, reject) => {
    const closed: Promise<void> = withWorkbench(source, { ...options, signal }, async ({ answers }, notices) => {
      const token = randomBytes(24).toString('base64url');
      const app = workbenchApp(answers, () => host, token);
      const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
      const host: string = await listen(server, port);
      const close = (): Promise<void> => {
        closing.abort();
        return closed;
      };
      resolve({ url: `http://${host}/?token=${token}`, notices, closed, close });
      if (!signal.aborted) await once(signal, 'abort');
      server.close();
      server.closeAllConnections();
    });
    closed.catch(reject);
  });
}
