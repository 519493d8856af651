import { InputError } from '../../model/errors.js';
import { openZip } from '../files/zip.js';
import { type Cell, type CellsHandler, cellOf } from '../table/cells.js';
import { FIRST_SHEET_USED } from '../table/notices.js';
import type { RowOptions } from '../table/row-options.js';
import { RichText, readWorkbook, type Sheet, type Workbook } from './xlsx-workbook.js';
import { readXml } from './xml.js';

const MILLISECONDS_PER_DAY = 86_400_000;

/** 0 for A1, 27 for AB1. A sheet's columns have at most three letters. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < 3 && address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** Errors such as #REF!, dates, and formulas never calculated come as text, so that none is taken for a number or a blank. */
function cellFrom(
  book: Workbook,
  attributes: Record<string, string>,
  value: string,
  formula: string | undefined,
): Cell {
  const { t: type = 'n', s: style } = attributes;
  if (value === '') return formula === undefined || type === 'str' ? '' : `=${formula}`;
  if (type === 's') return book.strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '1' ? 'true' : 'false';
  const number = Number(value);
  if (type !== 'n' || Number.isNaN(number)) return value.trim();
  if (!book.isDate[Number(style ?? 0)]) return number;
  return cellOf(new Date(book.epoch + Math.round(number * MILLISECONDS_PER_DAY))) || '#NUM!';
}

async function readSheet(book: Workbook, sheet: Sheet, onRow: CellsHandler): Promise<void> {
  const inline = new RichText();
  let cells: Cell[] = [];
  let [line, column] = [0, -1];
  let attributes: Record<string, string> = {};
  let [inside, value] = ['', ''];
  let formula: string | undefined;
  await readXml(sheet.part, {
    open: (tag, attributesOf) => {
      inside = tag;
      if (tag === 'c') {
        attributes = attributesOf();
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        value = '';
        formula = undefined;
      } else if (tag === 'row') [cells, line, column] = [[], Number(attributesOf().r ?? line + 1), -1];
      else if (tag === 'f') formula = '';
      else inline.toggle(tag, true);
    },
    text: (text) => {
      if (inside === 'v') value += text;
      else if (inside === 'f') formula += text;
      else inline.add(text);
    },
    close: (tag) => {
      inside = '';
      if (tag === 'c') {
        const cell = attributes.t === 'inlineStr' ? inline.take() : cellFrom(book, attributes, value, formula);
        if (cell === '') return;
        while (cells.length < column) cells.push('');
        cells[column] = cell;
      } else if (tag === 'row' && cells.length > 0) onRow(cells, line);
      else inline.toggle(tag, false);
    },
  });
}

function chooseSheet(file: string, sheets: Sheet[], { sheet: wanted, notices }: RowOptions): Sheet {
  const shown = sheets.filter((sheet) => !sheet.isHidden);
  const names = shown.map((sheet) => sheet.name).join(', ');
  const folded = (name: string): string => name.trim().toLowerCase();
  const chosen =
    wanted === undefined
      ? shown[0]
      : (sheets.find((sheet) => folded(sheet.name) === folded(wanted)) ?? shown[Number(wanted) - 1]);
  if (!chosen)
    throw new InputError(`There is no sheet "${wanted ?? 1}".`, { file, remedy: `Choose one of: ${names}.` });
  if (wanted === undefined && shown.length > 1) notices.add(FIRST_SHEET_USED, { file, text: names });
  return chosen;
}

/** Streams one sheet. A row's line is its number in the sheet. */
export async function readXlsx(file: string, options: RowOptions, onRow: CellsHandler): Promise<void> {
  const zip = await openZip(file, file);
  try {
    const book = await readWorkbook(file, zip.members);
    await readSheet(book, chooseSheet(file, book.sheets, options), onRow);
  } finally {
    zip.close();
  }
}
