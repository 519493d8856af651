import type { Supervision } from '../../../model/progress.js';
import type { Answers, Fault, Reply } from '../../../model/workbench/answers.js';
import type { Asking, RequestName } from '../../../model/workbench/requests.js';

const STOPPED = 'The workbench does not answer. Start `hyperpath serve` again, and open the address that it prints.';

export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

async function* linesOf(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let held = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = decoder.decode(piece.value, { stream: true }).split('\n');
    lines[0] = held + lines[0];
    held = lines.pop() as string;
    yield* lines;
  }
}

/** Throws a Refusal if there is no answer. */
export async function ask<Name extends RequestName>(
  name: Name,
  asked: Asking<Name>,
  { signal, onProgress }: Supervision = {},
): Promise<Answers[Name]> {
  const headers = { Authorization: `Bearer ${new URLSearchParams(location.search).get('token')}` };
  let outcome: Reply<Answers[Name]> = { fault: { message: STOPPED } };
  try {
    const response = await fetch(`/api/${name}`, { method: 'POST', headers, body: JSON.stringify(asked), signal });
    if (!response.ok) outcome = { fault: { message: await response.text() } };
    for await (const line of response.ok && response.body ? linesOf(response.body) : []) {
      const reply: Reply<Answers[Name]> = JSON.parse(line);
      if ('progress' in reply) onProgress?.(reply.progress);
      else outcome = reply;
    }
  } catch {
    // The connection broke, or the request was called off.
  }
  if (signal?.aborted) throw new Refusal({ message: 'Cancelled.', isCancelled: true });
  if ('answer' in outcome) return outcome.answer;
  throw new Refusal(outcome.fault);
}
