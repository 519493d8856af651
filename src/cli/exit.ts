export const EXIT = { done: 0, failure: 1, badInput: 2, checkFailed: 3, SIGINT: 130, SIGTERM: 143 } as const;

const controller = new AbortController();
let isListening = false;

/** Aborted by Ctrl-C or SIGTERM, with the `exitCode` in its reason. */
export const interruption: AbortSignal = controller.signal;

/** The first signal asks the work to stop and clean up. A second ends the process as usual. */
export function catchInterruptions(): void {
  if (isListening) return;
  isListening = true;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => controller.abort(Object.assign(new Error('Interrupted'), { exitCode: EXIT[name] })));
  }
}
