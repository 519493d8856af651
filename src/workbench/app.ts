import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream } from 'hono/streaming';
import { InputError } from '../model/errors.js';
import type { Progress, Supervision } from '../model/progress.js';
import { checkedOptions } from '../model/settings/analysis.js';
import type { Reply } from '../model/workbench/answers.js';
import { REQUESTS, type RequestName } from '../model/workbench/requests.js';
import { faultOf } from '../workflows/workbench/faults.js';
import type { Answering } from '../workflows/workbench/workbench.js';
import { onlyOwnPage } from './guards.js';
import { workbenchPage } from './page.js';

const MOST_BYTES = 2 ** 20;
/** Each report repaints the page, which without a graphics card takes a core from the assignment. */
const PROGRESS_EVERY_MS = 300;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError('The request is not JSON.');
  }
}

function sparingly(send: (progress: Progress) => void): (progress: Progress) => void {
  let last = { step: '', at: 0 };
  return (progress) => {
    if (progress.step === last.step && performance.now() < last.at + PROGRESS_EVERY_MS) return;
    last = { step: progress.step, at: performance.now() };
    send(progress);
  };
}

/** The page, and one address for each thing that it may ask. An answer is streamed as lines of JSON. */
export function workbenchApp(answers: Answering, host: () => string, token: string): Hono {
  const { html, policy } = workbenchPage();
  const app = new Hono();
  app.use((context, next) => {
    context.header('Content-Security-Policy', policy);
    context.header('Cache-Control', 'no-store');
    context.header('Referrer-Policy', 'no-referrer');
    context.header('X-Content-Type-Options', 'nosniff');
    return next();
  });
  app.use(onlyOwnPage(host, token));
  app.use(bodyLimit({ maxSize: MOST_BYTES, onError: (context) => context.text('The request is too large.', 413) }));
  app.get('/', (context) => context.html(html));
  for (const name of Object.keys(REQUESTS) as RequestName[]) {
    const answer = answers[name] as (asked: unknown, supervision: Supervision) => Promise<unknown>;
    app.post(`/api/${name}`, async (context) => {
      const asked = checkedOptions(REQUESTS[name], parsed(await context.req.text()));
      context.header('Content-Type', 'application/x-ndjson');
      return stream(context, async (lines) => {
        const left = new AbortController();
        lines.onAbort(() => left.abort());
        const send = (reply: Reply<unknown>): Promise<unknown> => lines.writeln(JSON.stringify(reply));
        const onProgress = sparingly((progress) => void send({ progress }));
        await answer(asked, { signal: left.signal, onProgress }).then(
          (found) => send({ answer: found }),
          (error: unknown) => send({ fault: faultOf(error) }),
        );
      });
    });
  }
  app.onError((error, context) => context.text(error.message, error instanceof InputError ? 400 : 500));
  return app;
}
