import { type Cell, type CellsHandler, excerptOf, meansTotal } from '../formats/table/cells.js';
import { isComment, isNote, repeatsHeader, slipCheck } from '../formats/table/header.js';
import { ROW_NOT_DATA } from '../formats/table/notices.js';
import { InputError } from '../model/errors.js';
import type { LongLayout } from './layout.js';
import { DEMAND_TOTALS_DROPPED } from './notices.js';
import { mendTrips, type Pass } from './pass.js';

const SUBTOTAL = /^(sum|all)$|^(sub)?total\b|\btotal$/i;

export function longRowReader(layout: LongLayout, pass: Pass): CellsHandler {
  const { list, numbers, notices } = pass;
  const { file } = list;
  const checkSlip = pass.isText ? slipCheck(file, layout.header ?? new Array(layout.trips + 1).fill('-')) : undefined;
  let lastFrom: Cell | undefined;
  let origin = 0;
  let originTrips = 0;
  let allTrips = 0;
  // Text among the rows is a footnote only if no more rows follow. If they do, it may be a broken row or a new table.
  let faultIfMoreRows: InputError | undefined;

  const readIncomplete = (cells: Cell[], line: number, from: Cell, to: Cell, trips: number): void => {
    const example = { file, line, text: excerptOf(cells) };
    const fault = (): InputError => {
      const cause = `The row has no ${from === '' ? 'origin' : 'destination'}: ${example.text}`;
      return new InputError(cause, { file, line, remedy: 'Fill it in, or remove the row.' });
    };
    const label = `${from}${to}`;
    if (meansTotal(label) || SUBTOTAL.test(label) || (label === '' && cells.some(meansTotal))) {
      notices.add(DEMAND_TOTALS_DROPPED, example);
    } else if (label === '' && trips > 0) {
      if (![allTrips, originTrips].some((sum) => Math.abs(trips - sum) <= 0.005 * sum)) pass.doubt ??= fault();
      notices.add(DEMAND_TOTALS_DROPPED, example);
    } else if (label === '' || isComment(cells)) notices.add(ROW_NOT_DATA, example);
    else if (isNote(cells)) {
      faultIfMoreRows ??= fault();
      notices.add(ROW_NOT_DATA, example);
    } else throw fault();
  };

  return (cells: Cell[], line: number): void => {
    const from = cells[layout.origin] ?? '';
    const to = cells[layout.destination] ?? '';
    let trips = numbers.read(cells[layout.trips] ?? '', line);
    if (from === '' || to === '') {
      readIncomplete(cells, line, from, to, trips);
      return;
    }
    if (!(trips >= 0)) {
      if (isComment(cells) || (layout.header && repeatsHeader(cells, layout.header))) {
        notices.add(ROW_NOT_DATA, { file, line, text: excerptOf(cells) });
        return;
      }
      trips = mendTrips(pass, cells[layout.trips], from, to, line);
    }
    if (faultIfMoreRows) throw faultIfMoreRows;
    checkSlip?.(cells, line);
    if (from !== lastFrom) {
      origin = list.zone(from, line);
      lastFrom = from;
      originTrips = 0;
    }
    originTrips += trips;
    allTrips += trips;
    list.add(origin, list.zone(to, line), trips);
  };
}
