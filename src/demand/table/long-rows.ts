import { type Cell, type CellsHandler, excerptOf, meansTotal } from '../../formats/table/cells.js';
import { isComment, isNote, repeatsHeader, slipCheck } from '../../formats/table/header.js';
import { ROW_NOT_DATA } from '../../formats/table/notices.js';
import { InputError } from '../../model/errors.js';
import { DEMAND_TOTALS_DROPPED } from '../notices.js';
import { mendTrips, type Pass } from '../pass.js';
import type { LongLayout } from './long-layout.js';
import { subtotalWatch } from './subtotals.js';
import type { RowShare } from './times.js';
import { ONE_TRIP_A_ROW } from './trips-column.js';

const SUBTOTAL = /^(sum|all)$|^(sub)?total\b|\btotal$/i;

export function longRowReader(layout: LongLayout, pass: Pass, shareOf?: RowShare): CellsHandler {
  const { list, numbers, notices } = pass;
  const { file } = list;
  const checkSlip = pass.isText ? slipCheck(file, layout.header ?? new Array(layout.width).fill('-')) : undefined;
  const watchSubtotals = subtotalWatch(layout, pass);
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

  const countsRows = layout.trips === ONE_TRIP_A_ROW;
  const isNoRow = (cells: Cell[], merged?: number[]): boolean =>
    isComment(cells) ||
    (layout.header !== undefined && repeatsHeader(cells, layout.header)) ||
    // The lower half of a header that is two rows high.
    (merged !== undefined && cells[layout.origin] === layout.header?.[layout.origin]);

  return (cells: Cell[], line: number, merged?: number[]): void => {
    const from = cells[layout.origin] ?? '';
    const to = cells[layout.destination] ?? '';
    // A merged cell labels all its rows, but its trips count once.
    const cell = countsRows ? 1 : merged?.includes(layout.trips) ? '' : (cells[layout.trips] ?? '');
    let trips = numbers.read(cell, line);
    if (from === '' || to === '') {
      readIncomplete(cells, line, from, to, trips);
      return;
    }
    if ((countsRows || !(trips >= 0)) && isNoRow(cells, merged)) {
      notices.add(ROW_NOT_DATA, { file, line, text: excerptOf(cells) });
      return;
    }
    const share = shareOf ? shareOf(cells) : 1;
    if (!(trips >= 0)) trips = share > 0 ? mendTrips(pass, cell, from, to, line) : 0;
    if (faultIfMoreRows) throw faultIfMoreRows;
    checkSlip?.(cells, line);
    if (from !== lastFrom) {
      origin = -1;
      lastFrom = from;
      originTrips = 0;
    }
    originTrips += trips;
    allTrips += trips;
    if (share === 0) return;
    watchSubtotals(cells);
    if (origin < 0) origin = list.zone(from, line);
    list.add(origin, list.zone(to, line), trips * share);
  };
}
