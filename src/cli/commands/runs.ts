import type { Command } from 'commander';
import { listRuns } from '../../index.js';
import { formatNumber } from '../../model/text/wording.js';
import { dbOption, jsonOption } from '../options.js';
import { print, printJson } from '../output.js';
import { formatTable } from '../text/table.js';

const FIGURES = ['trips', 'unassigned', 'boardings', 'cost_minutes'];

export function register(program: Command): void {
  program
    .command('runs')
    .description('list the stored runs, the latest last')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (flags: { db: string; json?: boolean }) => {
      const runs = await listRuns(flags.db);
      if (flags.json) return printJson(runs);
      const rows = runs.map((run) => [
        run.runId,
        run.name,
        run.date,
        run.period,
        ...[run.tripsTotal, run.tripsUnassigned, run.boardings, run.costMinutes].map((value) => formatNumber(value)),
        run.lastUsedAt.slice(0, 16).replace('T', ' '),
        [run.synthetic && 'synthetic', !run.converged && 'not converged', !run.passed && 'failed a check']
          .filter(Boolean)
          .join(', '),
      ]);
      print(
        await formatTable(['run_id', 'name', 'date', 'period', ...FIGURES, 'last_used_utc', 'note'], rows, FIGURES),
      );
    });
}
