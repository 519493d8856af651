import { isText, kindOfFile } from '../formats/files/kind.js';
import { type CellsHandler, excerptOf, type Row } from '../formats/table/cells.js';
import { MAX_TITLE_ROWS } from '../formats/table/header.js';
import { type DecimalMark, NumberReader } from '../formats/table/numbers.js';
import { readRows, usualDecimalMark } from '../formats/table/rows.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { DemandSettings } from '../model/settings/demand.js';
import { CellList } from './cell-list.js';
import { findLayout, type Layout } from './layout.js';
import { longRowReader } from './long-rows.js';
import { DEMAND_COLUMNS_ASSUMED, DEMAND_MAYBE_TRANSPOSED } from './notices.js';
import type { FileCells, Pass } from './pass.js';
import { squareRowReader } from './square-rows.js';

const SAMPLED_ROWS = MAX_TITLE_ROWS + 20;
const CELLS_BETWEEN_REPORTS = 1 << 20;
const MARKS: Record<DemandSettings['decimal'], DecimalMark | undefined> = { auto: undefined, point: '.', comma: ',' };

function noteDoubts(layout: Layout, top: Row[], settings: DemandSettings, { list: { file }, notices }: Pass): void {
  if (layout.kind === 'long') {
    const { cells, line } = top[layout.header ? layout.start - 1 : layout.start];
    if (layout.isAssumed) notices.add(DEMAND_COLUMNS_ASSUMED, { file, line, text: excerptOf(cells) });
    return;
  }
  const above = top.slice(Math.max(0, layout.start - 2), layout.start);
  const hint = above.find(({ cells }) => /^(to|dest|destinations?|exits?)(\b|_)/i.test(String(cells[layout.idColumn])));
  if (hint && !settings.transpose) {
    notices.add(DEMAND_MAYBE_TRANSPOSED, { file, line: hint.line, text: String(hint.cells[layout.idColumn]) });
  }
}

async function readOnce(
  file: string,
  settings: DemandSettings,
  mark: DecimalMark | undefined,
  supervision: Supervision,
): Promise<Pass> {
  const pass: Pass = {
    list: new CellList(file),
    numbers: new NumberReader(mark),
    notices: new NoticeLog(),
    isText: isText(await kindOfFile(file)),
    dropsTotals: settings.totals === 'auto',
  };
  const top: Row[] = [];
  let readRow: CellsHandler | undefined;
  const begin = (): void => {
    const layout = findLayout(file, top, settings);
    noteDoubts(layout, top, settings, pass);
    readRow = layout.kind === 'square' ? squareRowReader(layout, pass) : longRowReader(layout, pass);
    for (const { cells, line } of top.slice(layout.start)) readRow(cells, line);
  };
  let unreported = 0;
  await readRows(file, { sheet: settings.sheet, encoding: settings.encoding, notices: pass.notices }, (cells, line) => {
    if (readRow) readRow(cells, line);
    else if (top.push({ cells, line }) === SAMPLED_ROWS) begin();
    unreported += cells.length;
    if (unreported < CELLS_BETWEEN_REPORTS) return;
    unreported = 0;
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: 'Reading demand', done: line, detail: 'rows' });
  });
  if (!readRow) begin();
  return pass;
}

/** Reads a long or square table, and reads it again if its numbers turn out to have a decimal comma. */
export async function readTableDemand(
  file: string,
  settings: DemandSettings,
  supervision: Supervision,
): Promise<FileCells> {
  let pass = await readOnce(file, settings, MARKS[settings.decimal], supervision);
  const { notices } = pass;
  const usualMark = (): Promise<DecimalMark | undefined> => usualDecimalMark(file, settings.encoding);
  if (await pass.numbers.settle({ file, notices, usualMark, setting: 'demand.decimal' })) {
    pass.list.blocks.length = 0;
    pass = await readOnce(file, settings, ',', supervision);
  }
  if (pass.doubt) throw pass.doubt;
  return { ...pass, notices };
}
