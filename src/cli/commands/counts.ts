import type { Command } from 'commander';
import { compareCounts } from '../../index.js';
import { type CountFlags, countOptions } from '../count-options.js';
import { dbOption, jsonOption, runOption } from '../options.js';
import { print, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';
import { describeFits } from '../text/counts.js';

type Flags = CountFlags & { db: string; run?: string; json?: boolean };

export function register(program: Command): void {
  const command = program
    .command('counts')
    .description('set observed boardings and loads against a run')
    .argument('<files...>', 'tables of counts by route, stop or segment')
    .addOption(dbOption())
    .addOption(runOption());
  for (const option of countOptions()) command.addOption(option);
  command.addOption(jsonOption()).action(async (files: string[], { db, run, json, ...reading }: Flags) => {
    const result = await compareCounts(
      db,
      files.map((file) => ({ file, ...reading })),
      { ...supervise(), run },
    );
    printNotices(result.notices);
    if (json) return printJson(result);
    print(await describeFits(result.fits));
    const query = `select label, observed, modelled, geh from count_comparison where run_id = ${result.runId} order by geh desc`;
    print(`\nEach count: hyperpath sql --db ${shellWord(db)} "${query}"`);
  });
}
