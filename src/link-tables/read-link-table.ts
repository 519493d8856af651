import { readTable, type Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import type { LinkTable } from '../model/link-table.js';
import { emptyLinks, KIND } from '../model/network/network.js';
import type { NoticeLog } from '../model/notices.js';
import { LINK_NEVER_RUNS } from './notices.js';

const COLUMNS = {
  from: { names: 'from from_node from_node_id from_id tail a_node anode source i_node a i'.split(' ') },
  to: { names: 'to to_node to_node_id to_id head b_node bnode target j_node b j'.split(' ') },
  minutes: { names: 'minutes time_minutes time_min min mins travel_time time'.split(' ') },
  delay: { names: 'max_delay_minutes delay_minutes max_delay delay'.split(' '), optional: true },
  frequency: { names: 'frequency_per_hour vehicles_per_hour frequency'.split(' '), optional: true },
  km: { names: 'km length_km distance_km'.split(' '), optional: true },
};
type Column = keyof typeof COLUMNS;

const OTHER_UNIT = /[([]\s*(s|secs?|seconds|h|hours?)\s*[)\]]/i;
const INFINITE = /^\s*(inf|infinity|∞)\s*$/i;

/** Null where the column is absent or a cell is empty. */
async function optionalAmounts(table: Table<Column>, column: Column): Promise<(number | null)[]> {
  if (!table.has(column)) return table.rows.map(() => null);
  const values = await table.numbers(column);
  const row = values.findIndex((value) => value !== null && value < 0);
  if (row >= 0) throw table.error(row, `${table.heading(column)} is negative: ${values[row]}.`, 'Give zero or more.');
  return values;
}

async function frequenciesOf(table: Table<Column>, notices: NoticeLog): Promise<number[]> {
  // Other tools write the frequency of a link with no wait as inf.
  for (const { cells } of table.has('frequency') ? table.rows : []) {
    if (INFINITE.test(String(cells[table.columns.frequency]))) cells[table.columns.frequency] = '';
  }
  const delays = await optionalAmounts(table, 'delay');
  return (await optionalAmounts(table, 'frequency')).map((perHour, row) => {
    const delay = delays[row];
    if (perHour === null) return delay ? 60 / delay : Infinity;
    if (delay && Math.abs(delay * perHour - 60) > 0.06) {
      throw table.error(row, 'The link has a delay and a frequency that disagree.', 'Fill in only one of the two.');
    }
    if (perHour === 0)
      notices.add(LINK_NEVER_RUNS, { file: table.file, line: table.rows[row].line, text: '0 an hour' });
    return perHour;
  });
}

export async function readLinkTable(file: string, notices: NoticeLog): Promise<LinkTable> {
  const table = await readTable(file, COLUMNS, { notices });
  const place = { file, line: table.header.line };
  if (!table.has('delay') && !table.has('frequency')) {
    throw new InputError('There is no max_delay_minutes or frequency_per_hour column.', {
      ...place,
      remedy: 'Add one of them. Leave its cell empty for a link with no wait.',
    });
  }
  const wrongUnit = (['minutes', 'delay'] as const).find(
    (key) => table.has(key) && OTHER_UNIT.test(table.heading(key)),
  );
  if (wrongUnit) {
    throw new InputError(`"${table.heading(wrongUnit)}" is not in minutes.`, { ...place, remedy: 'Give minutes.' });
  }
  if (table.rows.length === 0) throw new InputError('The table has no links.', { file, remedy: 'Add a row for each.' });

  const links = emptyLinks(table.rows.length);
  const nodes = new Map<string, number>();
  const nodeOf = (id: string): number => nodes.get(id) ?? nodes.set(id, nodes.size).size - 1;
  const heads = table.requiredIds('to');
  table.requiredIds('from').forEach((tail, link) => {
    links.tail[link] = nodeOf(tail);
    links.head[link] = nodeOf(heads[link]);
  });
  links.kind.fill(KIND.link);
  links.minutes.set(await table.amounts('minutes'));
  links.km.set((await optionalAmounts(table, 'km')).map((km) => km ?? 0));
  links.frequencyPerHour.set(await frequenciesOf(table, notices));
  return { nodeIds: [...nodes.keys()], links };
}
