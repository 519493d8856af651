import { readFile, stat } from 'node:fs/promises';
import { type CellObject, CFB, read, type WorkBook } from '@e965/xlsx';
import { InputError, messageOf } from '../../model/errors.js';
import { openZip } from '../files/zip.js';
import { type Cell, type CellsHandler, cellOf, isFilled, printableCell } from '../table/cells.js';
import type { RowOptions } from '../table/row-options.js';
import { dateCell, isDateFormat } from './dates.js';
import { fillingMerges } from './merges.js';
import { chooseSheet } from './sheets.js';

/** The library holds the whole workbook in memory, at some ten times this size. */
const MAX_MEGABYTES = 200;

async function unpackedBytes(file: string): Promise<number> {
  const { size } = await stat(file);
  const zip = await openZip(file, file).catch(() => undefined);
  zip?.close();
  return Math.max(size, zip?.members.reduce((sum, member) => sum + member.bytes, 0) ?? 0);
}

const BARE_CELL = /<(table:table-cell)(\s[^<>]*?(?:office:value-type|table:formula)=[^<>]*?)\/>/g;

/** In .ods, GDAL and others write a number as one tag with no text inside, which the library takes for an empty cell. */
function withCellsOpened(bytes: Buffer): Buffer {
  if (bytes.toString('latin1', 0, 2) !== 'PK') return bytes;
  const zip = CFB.read(bytes, { type: 'buffer' });
  const part = CFB.find(zip, '/content.xml');
  const text = part ? Buffer.from(part.content).toString() : '';
  const opened = text.replace(BARE_CELL, '<$1$2></$1>');
  if (opened.length === text.length) return bytes;
  part.content = Buffer.from(opened);
  part.size = part.content.length;
  return CFB.write(zip, { type: 'buffer', fileType: 'zip' });
}

async function openWorkbook(file: string): Promise<WorkBook> {
  const remedy = 'Save it as plain .xlsx or CSV.';
  if ((await unpackedBytes(file)) > MAX_MEGABYTES * 1e6) {
    throw new InputError(`The workbook holds over ${MAX_MEGABYTES} MB.`, { file, remedy });
  }
  const bytes = await readFile(file);
  try {
    return read(withCellsOpened(bytes), {
      dense: true,
      cellNF: true,
      cellStyles: false,
      cellHTML: false,
      sheetStubs: true,
      UTC: true,
    });
  } catch (error) {
    const isLocked = /password|encrypt/i.test(messageOf(error));
    const cause = isLocked ? 'it has a password' : `it is damaged or cut short (${printableCell(messageOf(error))})`;
    throw new InputError(`The workbook cannot be read: ${cause}.`, { file, remedy });
  }
}

interface Conventions {
  countsFrom1904: boolean;
  /** Every cell of .xls and .xlsb has a number format. */
  hasFormats: boolean;
  /** Programs that calculate nothing give every formula an empty text as its result. */
  hasResults: boolean;
}

function showsDate({ z: format, w: shown = '' }: CellObject, { hasFormats }: Conventions): boolean {
  if (typeof format === 'number') return isDateFormat(format, undefined);
  if (format !== undefined) return isDateFormat(0, format);
  // The library gives no id for a built-in format that depends on the country. Those are money, or else dates and times.
  return hasFormats && !/[$,%)]|\s$/.test(shown);
}

/** As in xlsx, errors, dates and formulas that were never calculated come as text. */
function cellFrom(cell: CellObject | undefined, conventions: Conventions): Cell {
  if (!cell) return '';
  const { t: type, v: value, f: formula } = cell;
  if (type === 'e') return cell.w ?? '#VALUE!';
  const isStandIn = value === '' && !conventions.hasResults && !formula?.includes('""');
  if (type === 'z' || value === undefined || Number.isNaN(value) || isStandIn) return formula ? `=${formula}` : '';
  return typeof value === 'number' && showsDate(cell, conventions)
    ? dateCell(value, conventions.countsFrom1904)
    : cellOf(value);
}

/** Reads one sheet of an .xls, .xlsb or .ods file. A row's line is its number in the sheet. */
export async function readOtherWorkbook(file: string, options: RowOptions, onRow: CellsHandler): Promise<void> {
  const book = await openWorkbook(file);
  const sheets = book.SheetNames.map((name, at) => ({ name, isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden) }));
  const sheet = book.Sheets[chooseSheet(file, sheets, options).name];
  const merges = (sheet['!merges'] ?? []).map(({ s, e }) => ({ column: s.c, firstLine: s.r + 1, lastLine: e.r + 1 }));
  const emit = fillingMerges(merges, onRow);
  const rows = sheet['!data'] ?? [];
  const conventions: Conventions = {
    countsFrom1904: Boolean(book.Workbook?.WBProps?.date1904),
    hasFormats: ['xls', 'biff8', 'xlsb'].includes(book.bookType ?? 'xls'),
    hasResults: rows.some((row) => row?.some((cell) => cell?.f && cell.v)),
  };
  rows.forEach((row, at) => {
    const cells = Array.from(row ?? [], (cell) => cellFrom(cell, conventions));
    cells.length = cells.findLastIndex(isFilled) + 1;
    if (cells.length > 0) emit(cells, at + 1);
  });
}
