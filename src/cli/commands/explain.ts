import { type Command, Option } from 'commander';
import { type ExplainOptions, explain, explainLinks, strategyMap } from '../../index.js';
import { EXIT } from '../exit.js';
import { dbOption, jsonOption, runOption, wholeNumber } from '../options.js';
import { print, printable, printError, printJson, printNotices } from '../output.js';
import { describeExplanation } from '../text/explanation.js';
import { timesFromPlace } from '../text/travel-times.js';

type Flags = ExplainOptions & { db: string; links?: string; json?: boolean; geojson?: boolean };

export function register(program: Command): void {
  program
    .command('explain')
    .description('say how one pair travels, and why')
    .requiredOption('--from <place>', 'the origin: a zone, stop or node, by id or name')
    .option('--to <place>', 'the destination (without it: the times to every zone)')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--class <name>', 'the class of riders (default: the first)')
    .addOption(new Option('--links <file>', 'a link table, in place of a database').conflicts(['db', 'run', 'class']))
    .addOption(new Option('--game <game>', 'a demon at every node, or a single one').choices(['multi', 'single']))
    .option('--demons <k>', 'with --game single: several demons, each on another link', wholeNumber)
    .option('--logit <theta>', 'with --game single: a demon that errs, the less the larger theta is', Number)
    .option('--verify', "solve the linear program too, and compare its value with the kernel's")
    .option('--paths <n>', 'how many of the most likely paths to list (default: 5)', wholeNumber)
    .option('--out <file>', 'also draw the strategy, in a .geojson or .html file')
    .addOption(new Option('--geojson', 'print the strategy as GeoJSON').conflicts('json'))
    .addOption(jsonOption())
    .action(async ({ db, links, json, geojson, ...options }: Flags) => {
      if (options.to === undefined) return timesFromPlace(db, { links, geojson, ...options }, json);
      const explanation = await (links === undefined ? explain(db, options) : explainLinks(links, options));
      printNotices(explanation.notices ?? []);
      if (json || geojson) printJson(geojson ? strategyMap(explanation) : explanation);
      else print(await describeExplanation(explanation));
      if (options.out) printError(printable(`Wrote ${options.out}.`));
      if (explanation.verification?.agrees === false) process.exitCode = EXIT.failure;
    });
}
