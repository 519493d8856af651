import type { Command } from 'commander';
import { importFeeds } from '../../index.js';
import { scenarioOfFeeds, takingFeeds } from '../feed-arguments.js';
import { jsonOption, type ScenarioFlags, scenarioOption } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';

export function register(program: Command): void {
  takingFeeds(program.command('import').description('read GTFS feeds into the database'))
    .addOption(scenarioOption('db'))
    .addOption(jsonOption())
    .action(async (given: string[], flags: ScenarioFlags & { json?: boolean }) => {
      const feeds = await importFeeds(await scenarioOfFeeds(given, flags), supervise());
      for (const { feedId, name, source, reused, notices, sourceNotices } of feeds) {
        printNotices([...notices, ...sourceNotices]);
        if (!flags.json)
          print(printable(`Feed ${feedId}: ${name}, from ${source}${reused ? ' (already stored, reused)' : ''}`));
      }
      if (flags.json) printJson({ feeds });
    });
}
