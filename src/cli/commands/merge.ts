import type { Command } from 'commander';
import { type MergeResult, merge } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { dbOption, jsonOption } from '../options.js';
import { print, printError, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from '../text/table.js';

async function describe({ db, runs, feedsAdded, networksAdded, demandsAdded }: MergeResult): Promise<string> {
  const added = runs.filter((run) => !run.reused);
  const parts = [
    counted(added.length, 'run'),
    counted(networksAdded, 'network'),
    counted(demandsAdded, 'demand table'),
    counted(feedsAdded, 'feed'),
  ];
  const rows = added.map((run) => [run.runId, run.name, run.file]);
  const held = runs.length - added.length;
  return [
    ...(rows.length > 0 ? [await formatTable(['run_id', 'name', 'from'], rows), ''] : []),
    `Added ${parts.join(', ')} to ${db}.${held > 0 ? ` It held ${counted(held, 'run')} already.` : ''}`,
  ].join('\n');
}

export function register(program: Command): void {
  program
    .command('merge')
    .description('copy the runs of other databases, such as shards, into one')
    .argument('<files...>', 'the databases to copy from')
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(async (files: string[], { db, json }: { db: string; json?: boolean }) => {
      const result = await merge(db, files, supervise());
      if (json) printJson(result);
      else print(await describe(result));
      const { missingRuns } = result;
      if (missingRuns.length === 0) return;
      printError(
        `${db} lacks ${counted(missingRuns.length, 'run')} of the scenario on its newest feeds and date: ${missingRuns.join(', ')}. ` +
          'If a shard is unfinished, run it again and merge again.',
      );
    });
}
