import { createHash, timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';

function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/**
 * Lets in only the workbench's own page. Another site can point a name of its own at 127.0.0.1, or send a request from
 * the planner's browser, and another user of the machine can reach the port.
 */
export function onlyOwnPage(host: () => string, token: string): MiddlewareHandler {
  return async (context, next) => {
    const { req: request } = context;
    if (request.header('host') !== host()) return context.text(`Open the workbench at ${host()}.`, 403);
    if ((request.header('origin') ?? `http://${host()}`) !== `http://${host()}`)
      return context.text('The workbench answers only its own page.', 403);
    const given =
      request.method === 'POST' ? request.header('authorization')?.slice('Bearer '.length) : request.query('token');
    if (!timingSafeEqual(digestOf(given ?? ''), digestOf(token)))
      return context.text('Open the whole address that `hyperpath serve` printed. It changes at each start.', 401);
    return next();
  };
}
