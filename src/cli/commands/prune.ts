import type { Command } from 'commander';
import { type PruneOptions, type PruneResult, prune } from '../../index.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { dbOption, jsonOption, repeatable, wholeNumber } from '../options.js';
import { print, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from '../text/table.js';

async function describe(result: PruneResult): Promise<string> {
  const { dryRun, runs, bytesBefore, bytesAfter } = result;
  const size = (bytes: number): string => `${formatNumber(bytes / 1e6, 1)} MB`;
  const gone = [
    counted(runs.length, 'run'),
    counted(result.networkIds.length, 'network'),
    counted(result.demandIds.length, 'demand table'),
    counted(result.feedIds.length, 'feed'),
  ];
  const rows = runs.map((run) => [run.runId, run.name, run.lastUsedAt.slice(0, 16).replace('T', ' ')]);
  return [
    ...(runs.length > 0 ? [await formatTable(['run_id', 'name', 'last_used_utc'], rows), ''] : []),
    `${dryRun ? 'Would delete' : 'Deleted'} ${gone.join(', ')}; ${counted(result.runsKept, 'run')} kept.`,
    bytesAfter === null
      ? 'Nothing was changed.'
      : `The database went from ${size(bytesBefore)} to ${size(bytesAfter)}.`,
  ].join('\n');
}

export function register(program: Command): void {
  program
    .command('prune')
    .description('delete old runs and whatever no run uses, and return the space')
    .addOption(dbOption())
    .option('--keep-runs <n>', 'keep the latest n runs of each name', wholeNumber)
    .option('--keep-days <n>', 'keep whatever was asked for in the last n days', wholeNumber)
    .option(
      '--drop <run>',
      'delete every run of this name, or the one with this run_id; repeat for several',
      repeatable,
    )
    .option('--dry-run', 'say what would be deleted, and delete nothing')
    .addOption(jsonOption())
    .action(async ({ db, json, ...options }: PruneOptions & { db: string; json?: boolean }) => {
      const result = await prune(db, { ...options, ...supervise() });
      if (json) printJson(result);
      else print(await describe(result));
    });
}
