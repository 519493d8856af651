import { isText, kindOfFile } from '../../formats/files/kind.js';
import type { Cell, CellsHandler, Row } from '../../formats/table/cells.js';
import { isComment, MAX_TITLE_ROWS } from '../../formats/table/header.js';
import { type DecimalMark, NumberReader } from '../../formats/table/numbers.js';
import { readRows, separatorOf, usualDecimalMark } from '../../formats/table/rows.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { CellList } from '../cell-list.js';
import type { FileCells } from '../pass.js';
import { findLayout } from './layout.js';
import { type PlainTable, readPlainRows } from './plain-rows.js';
import { type Reading, rowReaderFor, type TablePass } from './row-reader.js';
import type { RunTime } from './times.js';

const SAMPLED_ROWS = MAX_TITLE_ROWS + 20;
const CELLS_BETWEEN_REPORTS = 1 << 20;
const MARKS: Record<DemandSettings['decimal'], DecimalMark | undefined> = { auto: undefined, point: '.', comma: ',' };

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

/** Stops the general reader, which has seen enough to hand over. */
const HAND_OVER = Symbol();

async function readOnce(reading: Reading, mayBePlain: boolean = true): Promise<TablePass> {
  const { file, settings, supervision } = reading;
  const kind = await kindOfFile(file);
  const pass: TablePass = {
    list: new CellList(file),
    numbers: new NumberReader(reading.mark),
    notices: new NoticeLog(),
    isText: isText(kind),
    dropsTotals: settings.totals === 'auto',
  };
  const sampled: Row[] = [];
  let readRow: CellsHandler | undefined;
  let plain: Pick<PlainTable, 'layout' | 'firstLine'> | undefined;
  const begin = (isWhole: boolean): void => {
    const spaced = pass.isText && isSpaced(sampled);
    const top = spaced ? sampled.map((row) => ({ ...row, cells: splitAtSpaces(row.cells) })) : sampled;
    const layout = findLayout(file, top, isWhole, settings);
    const reader = rowReaderFor(layout, top, reading, pass);
    if (mayBePlain && pass.isText && !isWhole && !spaced && !pass.times && layout.kind !== 'unlabelled') {
      plain = { layout, firstLine: top[layout.start].line };
      throw HAND_OVER;
    }
    for (const { cells, line, merged } of top.slice(layout.start)) reader(cells, line, merged);
    readRow = spaced ? (cells, line): void => reader(splitAtSpaces(cells), line) : reader;
  };
  const report = (line: number): void => {
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: 'Reading demand', done: line });
  };
  let unreported = 0;
  const options = { sheet: settings.sheet, encoding: settings.encoding, notices: pass.notices };
  await readRows(file, options, (cells, line, merged) => {
    if (readRow) readRow(cells, line, merged);
    else if (sampled.push({ cells, line, merged }) === SAMPLED_ROWS) begin(false);
    unreported += cells.length;
    if (unreported < CELLS_BETWEEN_REPORTS) return;
    unreported = 0;
    report(line);
  }).catch((error) => {
    if (error !== HAND_OVER) throw error;
  });
  if (plain) {
    const table = { ...plain, kind, separator: await separatorOf(file, settings.encoding) };
    return (await readPlainRows(file, table, pass, report)) ? pass : readOnce(reading, false);
  }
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
  const share = times?.choose(time);
  if (hasComma || share) {
    pass.list.blocks.length = 0;
    pass = await readOnce({ file, settings, supervision, share, mark: hasComma ? ',' : pass.numbers.knownMark });
  }
  if (pass.doubt) throw pass.doubt;
  return { ...pass, notices, dependsOnTime: times?.matters };
}
