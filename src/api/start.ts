import type { Suggestion } from '../model/suggestion.js';
import type { InitOptions, InitResult } from '../workflows/start/init.js';

export type { InitOptions, InitResult, Suggestion };

/** Writes a short, commented scenario that runs, with the settings that suit the feeds. */
export async function initScenario(feeds: string | string[], options: InitOptions = {}): Promise<InitResult> {
  return (await import('../workflows/start/init.js')).initScenario([feeds].flat(), options);
}
