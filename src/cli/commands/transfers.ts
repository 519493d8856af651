import type { Command } from 'commander';
import { type TransfersOptions, transfers } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { dbOption, jsonOption, runOption, scenarioOption } from '../options.js';
import { print, printable, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from '../text/table.js';

export function register(program: Command): void {
  program
    .command('transfers')
    .description('store the transfers from route to route at each stop')
    .option('--stop-to-stop', "also store each line's flows from stop to stop")
    .addOption(dbOption())
    .addOption(runOption())
    .addOption(scenarioOption('threads'))
    .addOption(jsonOption())
    .action(async ({ db, json, ...options }: TransfersOptions & { db: string; json?: boolean }) => {
      const result = await transfers(db, { ...options, ...supervise() });
      if (json) return printJson(result);
      const reused = result.reused ? ' (already stored, reused)' : '';
      print(printable(`Run ${result.runName} has ${counted(result.transfers, 'transfer')}${reused}.`));
      const rows = result.busiest.map((row) => [
        row.fromRouteName,
        row.toRouteName,
        row.fromStopName ?? row.fromStopId,
        row.toStopName ?? row.toStopId,
        row.volume.toFixed(1),
      ]);
      const columns = ['from_route', 'to_route', 'from_stop', 'to_stop', 'volume'];
      if (rows.length > 0) print(`\n${await formatTable(columns, rows, ['volume'])}`);
      print(`\nAll rows: the view${options.stopToStop ? 's stop_to_stop_volumes and' : ''} transfer_volumes.`);
    });
}
