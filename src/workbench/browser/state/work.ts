import { type Signal, signal } from '@preact/signals';
import type { Progress, Supervision } from '../../../model/progress.js';
import type { Fault } from '../../../model/workbench/answers.js';
import { Refusal } from './ask.js';

/** What went wrong last, until it is dismissed or something else is done. */
export const fault: Signal<Fault | null> = signal(null);
/** What went well last. */
export const news: Signal<string> = signal('');

export function showFault(error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
  if (!error.fault.isCancelled) fault.value = error.fault;
}

/** One kind of waiting for the server. Starting it again calls off what it was doing. */
export class Work {
  /** Null while it is idle. */
  readonly progress: Signal<Progress | null> = signal(null);
  private running: AbortController | undefined;

  async start(step: string, work: (supervision: Supervision) => Promise<void>): Promise<void> {
    this.running?.abort();
    const own = new AbortController();
    this.running = own;
    const show = (progress: Progress | null): void => {
      if (this.running === own) this.progress.value = progress;
    };
    show({ step, done: 0 });
    await work({ signal: own.signal, onProgress: show })
      .catch(showFault)
      .finally(() => show(null));
  }

  cancel(): void {
    this.running?.abort();
  }
}

export const trying: Work = new Work();
export const asking: Work = new Work();
export const downloading: Work = new Work();
export const saving: Work = new Work();
export const storing: Work = new Work();
