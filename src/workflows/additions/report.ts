import { writeRunReport } from '../report/report.js';
import type { Outputs, RunHooks } from './hooks.js';

export function reportHooks(pattern: string): RunHooks {
  return {
    async write({ store, plan, effort }, runId, fileOf): Promise<Outputs> {
      effort.onProgress?.({ step: `Writing the report of ${plan.name}`, done: 0 });
      const report = fileOf(pattern);
      await writeRunReport(store, report, runId);
      return { report };
    },
  };
}
