import { InvalidArgumentError, Option } from 'commander';
import type { CountsInput } from '../index.js';

export type CountFlags = Omit<Exclude<CountsInput, string>, 'file'>;

/** Gathers `COLUMN=VALUE` flags. A column that is named again may have either value. */
function filterOf(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as COLUMN=VALUE.');
  const column = text.slice(0, equals);
  return { ...earlier, [column]: [...(Object.hasOwn(earlier, column) ? earlier[column] : []), text.slice(equals + 1)] };
}

function directionsOf(text: string): Record<string, number> {
  const words = text.split(',');
  if (words.length !== 2) throw new InvalidArgumentError('Give two words, such as Outbound,Inbound.');
  return { [words[0]]: 0, [words[1]]: 1 };
}

/** The flags that say how files of counts are read. */
export function countOptions(): Option[] {
  return [
    new Option('--scale <n>', 'multiply every count, as from a day to a period').argParser(Number),
    new Option('--column <heading>', 'the one column that holds the counts'),
    new Option('--kind <kind>', 'what they are: stop, route, segment, alighting, transfer, entry or exit'),
    new Option('--stop-column <heading>', 'the column of stops'),
    new Option('--route-column <heading>', 'the column of routes'),
    new Option('--from-column <heading>', 'the column of the stops where segments start'),
    new Option('--to-column <heading>', 'the column of the stops where segments end'),
    new Option('--directions <words>', 'the file’s words for directions 0 and 1, such as Outbound,Inbound').argParser(
      directionsOf,
    ),
    new Option('--filter <column=value>', 'keep only such rows; repeat for several').argParser(filterOf),
    new Option('--repeats <way>', 'combine rows that count the same thing').choices(['sum', 'mean']),
    new Option('--sheet <name>', 'the sheet of a workbook (default: the first)'),
    new Option('--encoding <name>', 'the code page of text that is not Unicode'),
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
  ];
}
