import readXlsxFile from 'read-excel-file/node';
import { InputError, messageOf } from '../model/errors.js';
import { type CellsHandler, cellOf, isFilled } from './cells.js';
import type { RowOptions } from './rows.js';
import { FIRST_SHEET_USED } from './table-notices.js';

export async function readXlsx(file: string, options: RowOptions, onRow: CellsHandler): Promise<void> {
  const sheets = await readXlsxFile(file).catch((error: unknown) => {
    throw new InputError(`This is not a readable xlsx workbook: ${messageOf(error)}.`, { file });
  });
  const names = sheets.map(({ sheet }) => sheet).join(', ');
  const chosen = sheets.find(({ sheet }) => sheet === options.sheet) ?? sheets[Number(options.sheet ?? 1) - 1];
  if (!chosen)
    throw new InputError(`There is no sheet "${options.sheet}".`, { file, remedy: `Choose from: ${names}.` });
  if (options.sheet === undefined && sheets.length > 1) options.notices.add(FIRST_SHEET_USED, { file, text: names });
  chosen.data.forEach((values, index) => {
    const cells = values.map(cellOf);
    if (cells.some(isFilled)) onRow(cells, index + 1);
  });
}
