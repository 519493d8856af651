import type { ScenarioInput } from '../model/settings/scenario.js';
import type { ServeOptions, Serving } from '../workbench/serve.js';

export type { ServeOptions, Serving };

/** Serves the workbench on 127.0.0.1. It resolves once the base is assigned and the page can be opened. */
export async function serve(scenario: string | ScenarioInput, options: ServeOptions = {}): Promise<Serving> {
  return (await import('../workbench/serve.js')).serveWorkbench(scenario, options);
}
