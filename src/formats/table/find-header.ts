import { InputError } from '../../model/errors.js';
import { isFilled, type Row, widthOf } from './cells.js';
import { chosenColumn, isPosition, listColumns, looksLikeData, noSuchColumn } from './choice.js';
import { findColumn, MAX_TITLE_ROWS, requireDistinct } from './header.js';

export interface ColumnSpec {
  /** Its usual headings, best first. Case, accents, spaces and punctuation do not matter. */
  names: readonly string[];
  optional?: boolean;
  /** The user's choice, by heading or by position from 1. It takes the place of `names`, and must be there. */
  chosen?: string;
  /** The setting behind `chosen`, for messages. */
  setting?: string;
}

export interface FoundHeader<Key extends string> {
  /** It has no cells if the table has no header. */
  header: Row;
  /** The position among the file's rows of the last one above the data. */
  at: number;
  width: number;
  columns: Record<Key, number>;
}

interface Candidate<Key extends string> extends FoundHeader<Key> {
  /** How many columns were found by their headings. */
  named: number;
  absent: Key[];
}

function candidateAt<Key extends string>(rows: Row[], at: number, specs: Record<Key, ColumnSpec>): Candidate<Key> {
  const row = rows[at];
  const keys = Object.keys(specs) as Key[];
  const width = Math.max(widthOf(row.cells), row.cells.filter(isFilled).length > 1 ? row.cells.length : 0);
  const locate = (header: Row): Record<Key, number> => {
    const columns = {} as Record<Key, number>;
    for (const key of keys) {
      const { chosen } = specs[key];
      if (chosen !== undefined) columns[key] = chosenColumn(header.cells, chosen, width);
    }
    for (const key of keys) columns[key] ??= findColumn(header.cells, specs[key].names, Object.values(columns));
    return columns;
  };
  let columns = locate(row);
  const named = keys.filter((key) => columns[key] >= 0 && !isPosition(specs[key].chosen ?? '')).length;
  const isData = named === 0 && looksLikeData(row, rows[at + 1]);
  const header = isData ? { cells: [], line: row.line } : row;
  if (isData) columns = locate(header);
  const absent = keys.filter((key) => columns[key] < 0 && (!specs[key].optional || specs[key].chosen !== undefined));
  return { header, at: isData ? at - 1 : at, width, columns, named, absent };
}

/** Finds the row that heads the most of the wanted columns. A column goes to the first of `specs` that has its name. */
export function findHeader<Key extends string>(
  file: string,
  rows: Row[],
  specs: Record<Key, ColumnSpec>,
): FoundHeader<Key> {
  const candidates = rows.slice(0, MAX_TITLE_ROWS).map((_, at) => candidateAt(rows, at, specs));
  const isWide = ({ width }: Candidate<Key>): number => Number(width > 1);
  candidates.sort((a, b) => a.absent.length - b.absent.length || b.named - a.named || isWide(b) - isWide(a));
  const [best] = candidates;
  const { header, columns, absent } = best;
  if (absent.length === 0 && Object.values<number>(columns).some((column) => column >= 0)) {
    const keys = Object.keys(specs) as Key[];
    requireDistinct(
      file,
      header,
      keys.filter((key) => !isPosition(specs[key].chosen ?? '')).map((key) => columns[key]),
    );
    return best;
  }
  const { names, chosen, setting } = specs[absent[0] ?? (Object.keys(specs)[0] as Key)];
  if (chosen !== undefined) throw noSuchColumn(file, header, chosen, setting ?? 'the settings');
  const choose = setting ? `Set ${setting} to its heading or position, or give` : 'Give';
  const cause = header.cells.length > 0 ? `in the header: ${listColumns(header.cells)}` : 'and no header.';
  throw new InputError(`There is no ${names[0]} column ${cause}`, {
    file,
    line: header.line,
    remedy: `${choose} the column one of these names: ${names.slice(0, 8).join(', ')}.`,
  });
}
