import { openZip } from '../files/zip.js';
import type { Cell, CellsHandler } from '../table/cells.js';
import type { RowOptions } from '../table/row-options.js';
import { dateCell } from './dates.js';
import { fillingMerges } from './merges.js';
import { chooseSheet } from './sheets.js';
import { columnOf, surveySheet } from './xlsx-survey.js';
import { RichText, readWorkbook, type Sheet, type Workbook } from './xlsx-workbook.js';
import { readXml } from './xml.js';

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
  return dateCell(number, book.countsFrom1904);
}

async function readSheet(book: Workbook, sheet: Sheet, onRow: CellsHandler): Promise<void> {
  const { merges, hasResults } = await surveySheet(sheet.part);
  const emit = fillingMerges(merges, onRow);
  const hasStandIns = book.asksForCalculation && !hasResults;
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
        if (hasStandIns && formula !== undefined && value === '0') value = '';
        const cell = attributes.t === 'inlineStr' ? inline.take() : cellFrom(book, attributes, value, formula);
        if (cell === '') return;
        while (cells.length < column) cells.push('');
        cells[column] = cell;
      } else if (tag === 'row' && cells.length > 0) emit(cells, line);
      else inline.toggle(tag, false);
    },
  });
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
