import { isText, kindOfFile } from '../../formats/files/kind.js';
import type { Cell, CellsHandler, Row } from '../../formats/table/cells.js';
import { RowSieve } from '../../formats/table/filter.js';
import { isComment, MAX_TITLE_ROWS } from '../../formats/table/header.js';
import { type DecimalMark, looksNumeric, NumberReader } from '../../formats/table/numbers.js';
import { readRows, usualDecimalMark } from '../../formats/table/rows.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { CellList } from '../cell-list.js';
import { DEMAND_COLUMNS_ASSUMED, DEMAND_LAYOUT_ASSUMED, DEMAND_MAYBE_TRANSPOSED } from '../notices.js';
import type { FileCells, Pass } from '../pass.js';
import { findLayout, type Layout } from './layout.js';
import { longRowReader } from './long-rows.js';
import type { SquareLayout } from './square-layout.js';
import { squareRowReader } from './square-rows.js';
import { type RowShare, RowTimes, type RunTime } from './times.js';
import { unlabelledRowReader } from './unlabelled.js';

const SAMPLED_ROWS = MAX_TITLE_ROWS + 20;
const CELLS_BETWEEN_REPORTS = 1 << 20;
const MARKS: Record<DemandSettings['decimal'], DecimalMark | undefined> = { auto: undefined, point: '.', comma: ',' };

interface Reading {
  file: string;
  settings: DemandSettings;
  supervision: Supervision;
  mark: DecimalMark | undefined;
  share?: RowShare;
}

type TablePass = Pass & { times?: RowTimes };

function noteSquareDoubts(
  layout: SquareLayout,
  top: Row[],
  settings: DemandSettings,
  { list: { file }, notices }: Pass,
): void {
  const above = top.slice(Math.max(0, layout.start - 2), layout.start);
  const hint = above.find(({ cells }) => /^(to|dest|destinations?|exits?)(\b|_)/i.test(String(cells[layout.idColumn])));
  if (hint && !settings.transpose) {
    notices.add(DEMAND_MAYBE_TRANSPOSED, { file, line: hint.line, text: String(hint.cells[layout.idColumn]) });
  }
  if (settings.layout === 'auto' && looksNumeric(layout.header.cells[layout.idColumn])) {
    const text = 'The first row and column are ids. If they are trips, set demand.layout to unlabelled.';
    notices.add(DEMAND_LAYOUT_ASSUMED, { file, line: layout.header.line, text });
  }
}

function rowReaderFor(layout: Layout, top: Row[], { file, settings, share }: Reading, pass: TablePass): CellsHandler {
  if (layout.kind !== 'long') {
    if (settings.hourColumn !== undefined || Object.values(settings.filter ?? {}).some((kept) => kept !== null)) {
      throw new InputError('A square table has no columns to choose its rows by.', {
        file,
        remedy: 'Leave out demand.filter and demand.hourColumn.',
      });
    }
    if (layout.kind === 'unlabelled') return unlabelledRowReader(layout, pass);
    noteSquareDoubts(layout, top, settings, pass);
    return squareRowReader(layout, pass);
  }
  const { line } = top[layout.header ? layout.start - 1 : layout.start];
  for (const text of layout.assumptions) pass.notices.add(DEMAND_COLUMNS_ASSUMED, { file, line, text });
  const sieve = new RowSieve(
    file,
    { cells: layout.header ?? [], line },
    layout.width,
    settings.filter ?? {},
    'demand.filter',
  );
  const times = new RowTimes(file, layout, settings, sieve.columns);
  if (sieve.columns.length === 0 && times.isEmpty) return longRowReader(layout, pass);
  pass.times = times;
  pass.finish = (): void => sieve.finish(pass.notices);
  return longRowReader(layout, pass, (cells) => {
    if (!sieve.keeps(cells)) return 0;
    if (share) return share(cells);
    times.watch(cells);
    return 1;
  });
}

function splitAtSpaces(cells: Cell[]): Cell[] {
  return cells.length > 1 || isComment(cells) ? cells : String(cells[0]).split(/\s+/);
}

/** NumPy and Cube set columns apart with spaces, which leaves each row one cell that ends in a number. */
function isSpaced(top: Row[]): boolean {
  const last = top.filter(({ cells }) => !isComment(cells)).slice(-3);
  return (
    last.length > 0 && last.every(({ cells }) => cells.length === 1 && /\s[\d.]+(e[-+]?\d+)?$/i.test(String(cells[0])))
  );
}

async function readOnce(reading: Reading): Promise<TablePass> {
  const { file, settings, supervision } = reading;
  const pass: TablePass = {
    list: new CellList(file),
    numbers: new NumberReader(reading.mark),
    notices: new NoticeLog(),
    isText: isText(await kindOfFile(file)),
    dropsTotals: settings.totals === 'auto',
  };
  const sampled: Row[] = [];
  let readRow: CellsHandler | undefined;
  const begin = (isWhole: boolean): void => {
    const spaced = pass.isText && isSpaced(sampled);
    const top = spaced ? sampled.map((row) => ({ ...row, cells: splitAtSpaces(row.cells) })) : sampled;
    const layout = findLayout(file, top, isWhole, settings);
    const reader = rowReaderFor(layout, top, reading, pass);
    for (const { cells, line, merged } of top.slice(layout.start)) reader(cells, line, merged);
    readRow = spaced ? (cells, line): void => reader(splitAtSpaces(cells), line) : reader;
  };
  let unreported = 0;
  const options = { sheet: settings.sheet, encoding: settings.encoding, notices: pass.notices };
  await readRows(file, options, (cells, line, merged) => {
    if (readRow) readRow(cells, line, merged);
    else if (sampled.push({ cells, line, merged }) === SAMPLED_ROWS) begin(false);
    unreported += cells.length;
    if (unreported < CELLS_BETWEEN_REPORTS) return;
    unreported = 0;
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: 'Reading demand', done: line, detail: 'rows' });
  });
  if (!readRow) begin(true);
  pass.finish?.();
  return pass;
}

/** Reads a table, and reads it again if its numbers turn out to have a decimal comma or its rows to be of several times. */
export async function readTableDemand(
  file: string,
  settings: DemandSettings,
  supervision: Supervision,
  time?: RunTime,
): Promise<FileCells> {
  let pass = await readOnce({ file, settings, supervision, mark: MARKS[settings.decimal] });
  const { notices, times } = pass;
  const usualMark = (): Promise<DecimalMark | undefined> => usualDecimalMark(file, settings.encoding);
  const hasComma = await pass.numbers.settle({ file, notices, usualMark, setting: 'demand.decimal' });
  const share = times?.choose(time, notices);
  if (hasComma || share) {
    pass.list.blocks.length = 0;
    pass = await readOnce({ file, settings, supervision, share, mark: hasComma ? ',' : pass.numbers.knownMark });
  }
  if (pass.doubt) throw pass.doubt;
  return { ...pass, notices, dependsOnTime: times?.varies };
}
