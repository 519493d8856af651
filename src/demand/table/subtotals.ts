import { type Cell, meansTotal, printableCell } from '../../formats/table/cells.js';
import { columnLabel } from '../../formats/table/choice.js';
import type { Pass } from '../pass.js';
import type { LongLayout } from './long-layout.js';

/** The first three letters of any label that `meansAll`. They spare most cells the full test. */
export const STARTS_OF_ALL = ['tot', 'all', 'gra', 'sub', 'ges', 'ins', 'sum', 'tod', 'ens', 'bot'];
const START = new RegExp(`^(${STARTS_OF_ALL.join('|')})`, 'i');

/** Whether a category takes in all the others, as `Total` and `All modes` do. */
export function meansAll(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || !START.test(cell)) return false;
  return (
    meansTotal(cell) ||
    /^(all|alle|tod[oa]s|ensemble|both sexes|(all|total) \p{Ll}+.*)$/u.test(cell[0].toLowerCase() + cell.slice(1))
  );
}

/** Statistics offices list a pair once for each sex or mode, and once more for them all. Watches the rows that are loaded. */
export function subtotalWatch(
  { header = [], width, origin, destination, trips }: LongLayout,
  pass: Pass,
): (cells: Cell[]) => void {
  const spare = [...Array(width).keys()].filter((column) => ![origin, destination, trips].includes(column));
  const totals: (Cell | undefined)[] = spare.map(() => undefined);
  const hasParts = spare.map(() => false);
  return (cells: Cell[]): void => {
    for (let at = 0; at < spare.length && !pass.subtotals; at++) {
      if (meansAll(cells[spare[at]])) totals[at] = cells[spare[at]];
      else hasParts[at] = true;
      const total = totals[at];
      if (total === undefined || !hasParts[at]) continue;
      const label = columnLabel(header, spare[at]);
      pass.subtotals = `Column ${label} holds "${printableCell(total)}" among other values. Choose with demand.filter.${label}.`;
    }
  };
}
