import { type Cell, isFormula, meansTotal, printableCell, uncalculated } from '../formats/table/cells.js';
import { isMissing, looksNumeric, type NumberReader } from '../formats/table/numbers.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { CellList } from './cell-list.js';
import { DEMAND_CELLS_EMPTY, ZONE_IDS_NUMBERED } from './notices.js';
import type { Axes } from './totals.js';

/** A file's cells as it has them, totals included. */
export interface FileCells {
  list: CellList;
  notices: NoticeLog;
  dropsTotals: boolean;
  /** Absent for a long table. */
  axes?: Axes;
  /** The format has no place for totals, so none are looked for. */
  hasNoTotals?: boolean;
  /** Another period or date would give other cells. */
  dependsOnTime?: boolean;
  /** The labels of columns that were not read, and may say when trips are made. */
  unreadTimes?: string[];
  /** Says which column has rows of totals among those of their parts. */
  subtotals?: string;
}

/** What one pass over a table fills in. */
export interface Pass extends FileCells {
  numbers: NumberReader;
  isText: boolean;
  /** A fault that may go away if the numbers are read again with another decimal mark. */
  doubt?: InputError;
  /** What to check after the last row. */
  finish?: () => void;
}

export function noteNumbered({ list, notices }: FileCells, zones: number): void {
  const text = `1 to ${zones}. If the zones have other ids, give a table of positions and ids as demand.mapping.`;
  notices.add(ZONE_IDS_NUMBERED, { file: list.file, text });
}

/** Zero for a cell with no value. Refuses any other that is not a number of trips. */
export function mendTrips(cells: FileCells, cell: Cell | undefined, from: Cell, to: Cell, line?: number): number {
  const { file } = cells.list;
  const pair = `from ${printableCell(from)} to ${printableCell(to)}`;
  if (isMissing(cell)) {
    cells.notices.add(DEMAND_CELLS_EMPTY, { file, line, text: pair });
    return 0;
  }
  if (cells.dropsTotals && (meansTotal(from) || meansTotal(to))) return 0;
  if (isFormula(cell)) throw uncalculated(file, line, String(cell));
  const isNegative = looksNumeric(cell) && /^[-−]/.test(String(cell));
  const fault = isNegative ? `negative: ${cell}` : `"${printableCell(String(cell))}", which is not a number`;
  const remedy = looksNumeric(cell) && !isNegative ? 'Check demand.decimal.' : 'Give a number of zero or more.';
  throw new InputError(`The trips ${pair} are ${fault}.`, { file, line, remedy });
}
