import { type Cell, type CellsHandler, excerptOf, idOf, isFilled, meansTotal } from '../formats/cells.js';
import { repeatsHeader, requireWithin } from '../formats/header.js';
import { isMissing, looksNumeric, type NumberReader } from '../formats/numbers.js';
import { ROW_NOT_DATA } from '../formats/table-notices.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { CellList } from './cell-list.js';
import type { LongLayout, SquareLayout } from './layout.js';
import { DEMAND_CELLS_EMPTY, DEMAND_TOTALS_DROPPED } from './notices.js';

/** What one pass over a table fills in. */
export interface Pass {
  list: CellList;
  numbers: NumberReader;
  notices: NoticeLog;
}

/** Zero for a cell with no value. Refuses any other that is not a number of trips. */
export function mendTrips(
  pass: Omit<Pass, 'numbers'>,
  cell: Cell | undefined,
  from: Cell,
  to: Cell,
  line?: number,
): number {
  const { file } = pass.list;
  const pair = `from ${from} to ${to}`;
  if (isMissing(cell)) {
    pass.notices.add(DEMAND_CELLS_EMPTY, { file, line, text: pair });
    return 0;
  }
  const isNegative = looksNumeric(cell) && /^[-−]/.test(String(cell));
  throw new InputError(
    `The trips ${pair} are ${isNegative ? `negative: ${cell}` : `"${cell}", which is not a number`}.`,
    {
      file,
      line,
      remedy: looksNumeric(cell) && !isNegative ? 'Check demand.decimal.' : 'Give a number of zero or more.',
    },
  );
}

function isNote(cells: Cell[]): boolean {
  const filled = cells.filter(isFilled);
  return (
    String(cells[0]).startsWith('#') ||
    (filled.length === 1 && /[\s:*]/.test(String(filled[0])) && !looksNumeric(filled[0]))
  );
}

export function longRowReader(layout: LongLayout, pass: Pass): CellsHandler {
  const { list, numbers, notices } = pass;
  const { file } = list;
  let lastFrom: Cell | undefined;
  let origin = 0;
  let originTrips = 0;
  let allTrips = 0;

  const skipOrRefuse = (cells: Cell[], line: number, from: Cell, to: Cell, trips: number): void => {
    const example = { file, line, text: excerptOf(cells) };
    const isNear = (sum: number): boolean => Math.abs(trips - sum) <= 0.005 * sum;
    const isLabelled = cells.some((cell) => meansTotal(cell) || /\b(total|sum|all)\b/i.test(String(cell)));
    if (isLabelled || (from === '' && to === '' && (isNear(allTrips) || isNear(originTrips)))) {
      notices.add(DEMAND_TOTALS_DROPPED, example);
    } else if (isNote(cells)) notices.add(ROW_NOT_DATA, example);
    else {
      const cause = `The row has no ${from === '' ? 'origin' : 'destination'}: ${example.text}`;
      throw new InputError(cause, { file, line, remedy: 'Fill it in, or remove the row.' });
    }
  };

  return (cells: Cell[], line: number): void => {
    const from = cells[layout.origin] ?? '';
    const to = cells[layout.destination] ?? '';
    let trips = numbers.read(cells[layout.trips] ?? '', line);
    if (from === '' || to === '') {
      skipOrRefuse(cells, line, from, to, trips);
      return;
    }
    if (!(trips >= 0)) {
      if (String(cells[0]).startsWith('#') || (layout.header && repeatsHeader(cells, layout.header))) {
        notices.add(ROW_NOT_DATA, { file, line, text: excerptOf(cells) });
        return;
      }
      trips = mendTrips(pass, cells[layout.trips], from, to, line);
    }
    requireWithin(layout.width, file, cells, line);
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

export function squareRowReader(layout: SquareLayout, pass: Pass): CellsHandler {
  const { list, numbers, notices } = pass;
  const { header, idColumn, firstValueColumn } = layout;
  const claim = (seen: Set<string>, id: string, axis: string, line: number): void => {
    if (seen.has(id) && id !== '' && !meansTotal(id)) {
      const remedy = 'Give one matrix, with each id once along the top and once down the side.';
      throw new InputError(`"${id}" heads two ${axis}.`, { file: list.file, line, remedy });
    }
    seen.add(id);
  };
  const columnIds = new Set<string>();
  const rowIds = new Set<string>();
  const zones = header.cells.map((cell, column) => {
    if (column < firstValueColumn || cell === '') return -1;
    claim(columnIds, idOf(cell), 'columns', header.line);
    return list.zone(cell, header.line);
  });

  return (cells: Cell[], line: number): void => {
    const id = idOf(cells[idColumn]);
    const hasValues = cells.findLastIndex(isFilled) >= firstValueColumn;
    if (!columnIds.has(id) && (!hasValues || isNote(cells))) {
      notices.add(ROW_NOT_DATA, { file: list.file, line, text: excerptOf(cells) });
      return;
    }
    claim(rowIds, id, 'rows', line);
    const origin = list.zone(id, line);
    for (let column = firstValueColumn; column < Math.max(cells.length, zones.length); column++) {
      const cell = cells[column] ?? '';
      const zone = column < zones.length ? zones[column] : -1;
      if (zone < 0 && cell === '') continue;
      let trips = numbers.read(cell, line);
      if (!(trips >= 0)) trips = mendTrips(pass, cell, id, list.ids[zone] ?? 'a column with no id', line);
      list.add(origin, zone < 0 ? list.zone('', line) : zone, trips);
    }
  };
}
