import { type Cell, isFilled } from '../formats/table/cells.js';
import { listColumns } from '../formats/table/choice.js';
import { looksNumeric } from '../formats/table/numbers.js';
import type { Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import { groupBy } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import type { CountsSettings } from '../model/settings/counts.js';
import { type ColumnKey, KIND_OF_MEASURE, type Measure, measureOf } from './headings.js';
import {
  COUNTS_COLUMN_ALL_ZERO,
  COUNTS_COLUMN_GUESSED,
  COUNTS_COLUMN_UNUSED,
  COUNTS_ENTRIES_AS_BOARDINGS,
} from './notices.js';

export type CountTable = Table<ColumnKey>;
export type Values = Map<Measure, { heading: string; numbers: (number | null)[] }>;

const MEASURES = ['count', ...Object.keys(KIND_OF_MEASURE)] as Measure[];
const PAIRS: Measure[][] = [
  ['boardings', 'alightings'],
  ['entries', 'exits'],
];
/** Fewer zeros than this may be true, as for the alightings at a few first stops. */
const FEWEST_PLACEHOLDERS = 5;

/** The columns that are not read yet and are mostly numbers. */
function spareColumns(table: CountTable): number[] {
  const taken = Object.values<number>(table.columns);
  return [...table.header.cells.keys()].filter((column) => {
    if (taken.includes(column)) return false;
    const cells = table.cells(column).filter(isFilled);
    return 2 * cells.filter(looksNumeric).length > cells.length;
  });
}

/** The column of each row's kind: `kind`, or any whose cells are all words such as Entry and Exit. -1 if there is none. */
export function kindColumnOf(table: CountTable, settings: CountsSettings, notices: NoticeLog): number {
  const { file, header, columns } = table;
  const headsKind = (heading: Cell): boolean =>
    (measureOf(heading) ?? 'count') !== 'count' && table.cells(header.cells.indexOf(heading)).some(looksNumeric);
  if (table.has('kind') || settings.kind || header.cells.some(headsKind)) return columns.kind;
  const taken = Object.values<number>(columns).filter((column) => column !== columns.direction);
  const namesKinds = (column: number): boolean => {
    const cells = [...new Set(table.ids(column))];
    if (cells.some((cell) => (measureOf(cell) ?? 'count') === 'count')) return false;
    // A remark such as "Transfer Center" names no kind.
    return new Set(cells.map(measureOf)).size > 1 || cells.every((cell) => !cell.includes(' '));
  };
  const column = [...header.cells.keys()].find((at) => !taken.includes(at) && namesKinds(at)) ?? -1;
  if (column >= 0) notices.add(COUNTS_COLUMN_GUESSED, { file, text: `${table.heading(column)}, as the kind` });
  return column;
}

/** Whether the plain count adds up both ends of the trips, by its heading or, but for rounding, by its numbers. */
function isSumOf(table: CountTable, pair: number[]): boolean {
  if (/total/i.test(table.heading('count'))) return true;
  const [sums, ons, offs] = [table.columns.count, ...pair].map((column) => table.cells(column).map(Number));
  const telling = [...sums.keys()].filter((row) => offs[row] > 1 && Number.isFinite(sums[row] + ons[row]));
  return telling.length > 0 && telling.every((row) => Math.abs(sums[row] - ons[row] - offs[row]) <= 1);
}

function byHeadings(table: CountTable, hasKindColumn: boolean, notices: NoticeLog): Map<Measure, number> {
  const { file, header } = table;
  const found = new Map(MEASURES.filter((key) => table.has(key)).map((key) => [key, table.columns[key]]));
  const spare = groupBy(spareColumns(table), (column) => measureOf(header.cells[column]));
  const has = (measure: Measure): boolean => found.has(measure) || spare.has(measure);
  const pairs = PAIRS.map((pair) => pair.map((measure) => found.get(measure) ?? spare.get(measure)?.[0] ?? -1));
  if (table.has('count') && pairs.some((pair) => !pair.includes(-1) && isSumOf(table, pair))) found.delete('count');
  const isNamed = found.size > 0;
  const hasKinds = MEASURES.some((measure) => measure !== 'count' && has(measure));
  for (const [measure, columns] of spare) {
    if (measure === undefined) continue;
    const text = listColumns(header.cells, columns);
    const isSecondary = found.has(measure) || (measure === 'count' && hasKinds) || found.has('count');
    if (isSecondary || (isNamed && columns.length > 1)) {
      notices.add(COUNTS_COLUMN_UNUSED, { file, text }, columns.length);
    } else if (columns.length > 1) {
      const remedy =
        'Name one with --column, or in a scenario as { file: …, column: … }. List the file again for a second.';
      throw new InputError(`Several columns could hold the counts: ${text}.`, { file, line: header.line, remedy });
    } else {
      found.set(measure, columns[0]);
      notices.add(COUNTS_COLUMN_GUESSED, { file, text: `${text}, as ${measure}` });
    }
  }
  if (found.size > 0) return found;
  const left = spareColumns(table);
  const numeric = listColumns(header.cells, left);
  if (hasKindColumn && left.length === 1) {
    notices.add(COUNTS_COLUMN_GUESSED, { file, text: `${numeric}, as count` });
    return found.set('count', left[0]);
  }
  throw new InputError('No column holds the counts.', {
    file,
    line: header.line,
    remedy: `Call it count, boardings or load, or name it with --column or \`column\`${numeric ? `: ${numeric}` : ''}.`,
  });
}

/** The position of each column of values, by what it holds. */
export function valueColumns(
  table: CountTable,
  settings: CountsSettings,
  hasKindColumn: boolean,
  notices: NoticeLog,
): Map<Measure, number> {
  const { chosen } = table.columns;
  if (chosen >= 0) return new Map([[(!settings.kind && measureOf(table.header.cells[chosen])) || 'count', chosen]]);
  const found = byHeadings(table, hasKindColumn, notices);
  if (settings.kind) return found.size === 1 ? new Map([['count', [...found.values()][0]]]) : found;
  // Release 1.0 read a column called just "entries" as boardings.
  const isAsBefore = table.has('entries') && !found.has('exits') && !found.has('boardings') && !hasKindColumn;
  if (!isAsBefore) return found;
  notices.add(COUNTS_ENTRIES_AS_BOARDINGS, { file: table.file, text: table.heading('entries') });
  found.delete('entries');
  return found.set('boardings', table.columns.entries);
}

/** Agencies that count only boardings write 0 for alightings, since formats such as GTFS-ride demand the column. */
export function dropPlaceholders(values: Values, file: string, notices: NoticeLog): void {
  const zeroed = [...values].filter(([, { numbers }]) => !numbers.some(Boolean));
  if (zeroed.length === values.size) return;
  for (const [measure, { heading, numbers }] of zeroed) {
    if (numbers.filter((value) => value === 0).length < FEWEST_PLACEHOLDERS) continue;
    notices.add(COUNTS_COLUMN_ALL_ZERO, { file, text: heading });
    values.delete(measure);
  }
}
