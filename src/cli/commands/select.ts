import type { Command } from 'commander';
import { type SelectionResult, select } from '../../index.js';
import { counted, formatPercent } from '../../model/text/wording.js';
import { dbOption, jsonOption, repeatable, runOption, scenarioOption, wholeNumber } from '../options.js';
import { print, printable, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from '../text/table.js';

interface Flags {
  db: string;
  run?: string;
  name?: string;
  route?: string[];
  line?: number[];
  segment?: string[];
  stop?: string[];
  link?: number[];
  threads?: number;
  json?: boolean;
}

function wholeNumbers(value: string, earlier: number[] = []): number[] {
  return [...earlier, wholeNumber(value)];
}

async function describe({
  selection,
  runName,
  reused,
  trips,
  pairs,
  topPairs,
  topRoutes,
}: SelectionResult): Promise<string> {
  const size = `${counted(trips, 'trip')} of ${counted(pairs, 'pair')}${reused ? ' (already stored, reused)' : ''}`;
  const title = printable(`Selection "${selection}" in run ${runName}: ${size}`);
  if (pairs === 0) return title;
  const pairRows = topPairs.map((pair) => [
    pair.class,
    pair.origin,
    pair.destination,
    pair.trips.toFixed(1),
    formatPercent(pair.share),
  ]);
  const routeRows = topRoutes.map((route) => [
    route.routeName,
    route.boardings.toFixed(1),
    route.passengerKm.toFixed(1),
  ]);
  return [
    title,
    await formatTable(['class', 'origin', 'destination', 'trips', 'share'], pairRows, ['trips', 'share']),
    await formatTable(['route', 'boardings', 'passenger_km'], routeRows, ['boardings', 'passenger_km']),
    'All rows: the views selected_pairs, selected_route_volumes, selected_segment_volumes and selected_link_volumes.',
  ].join('\n\n');
}

export function register(program: Command): void {
  program
    .command('select')
    .description('find who uses some routes, segments or stops, and where else they go')
    .option('--route <route>', 'a route, by id or name; these five can be repeated and combined', repeatable)
    .option('--line <id>', 'a line, by line_id', wholeNumbers)
    .option('--segment <from,to>', 'two stops that follow each other on some line', repeatable)
    .option('--stop <stop>', 'a stop or station at which riders board or alight', repeatable)
    .option('--link <id>', 'a link of any kind, by link_id', wholeNumbers)
    .option('--name <name>', 'the name of the selection (default: what it selects)')
    .addOption(dbOption())
    .addOption(runOption())
    .addOption(scenarioOption('threads'))
    .addOption(jsonOption())
    .action(async ({ db, json, route, line, segment, stop, link, ...options }: Flags) => {
      const chosen = { routes: route, lines: line, segments: segment, stops: stop, links: link };
      const result = await select(db, { ...options, ...chosen, ...supervise() });
      if (json) printJson(result);
      else print(await describe(result));
    });
}
