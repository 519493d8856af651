import { type Command, Option } from 'commander';
import { type QueryStream, type SqlValue, streamQuery } from '../../index.js';
import { csvLine } from '../../model/text/csv-line.js';
import { dbOption, jsonOption } from '../options.js';
import { print, printAll } from '../output.js';
import { formatTable } from '../text/table.js';

function plain(value: SqlValue): string | number | null {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  return typeof value === 'bigint' ? String(value) : value;
}

function* asCsv({ columns, rows }: QueryStream): Generator<string> {
  yield csvLine(columns);
  for (const row of rows) yield csvLine(row.map(plain));
}

function* asJson({ columns, rows }: QueryStream): Generator<string> {
  // A join can give two columns one name, and an object would keep only the last.
  const keys = columns.map((name, at) => (columns.indexOf(name) === at ? name : `${name}:${at + 1}`));
  let before = '[';
  for (const row of rows) {
    yield `${before}\n${JSON.stringify(Object.fromEntries(keys.map((key, at) => [key, plain(row[at])])))}`;
    before = ',';
  }
  yield before === '[' ? '[]\n' : '\n]\n';
}

export function register(program: Command): void {
  program
    .command('sql')
    .description('run a read-only query')
    .argument('<query>', 'one SQL statement')
    .addOption(dbOption())
    .addOption(
      new Option('--format <format>', 'how to print the rows').choices(['table', 'csv', 'json']).default('table'),
    )
    .addOption(new Option('--csv', 'the same as --format csv').implies({ format: 'csv' }).conflicts('json'))
    .addOption(jsonOption().implies({ format: 'json' }))
    .action(async (query: string, { db, format }: { db: string; format: string }) => {
      const result = await streamQuery(db, query);
      if (format === 'table') print(await formatTable(result.columns, [...result.rows]));
      else await printAll(format === 'csv' ? asCsv(result) : asJson(result));
    });
}
