import { InputError } from '../../model/errors.js';
import { FIRST_SHEET_USED } from '../table/notices.js';
import type { RowOptions } from '../table/row-options.js';

export interface NamedSheet {
  name: string;
  isHidden: boolean;
}

export function chooseSheet<Sheet extends NamedSheet>(file: string, sheets: Sheet[], options: RowOptions): Sheet {
  const { sheet: wanted, notices } = options;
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
