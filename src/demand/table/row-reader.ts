import { type CellsHandler, isFilled, type Row } from '../../formats/table/cells.js';
import { RowSieve } from '../../formats/table/filter.js';
import { type DecimalMark, looksNumeric } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import type { Supervision } from '../../model/progress.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { DEMAND_COLUMNS_ASSUMED, DEMAND_LAYOUT_ASSUMED, DEMAND_MAYBE_TRANSPOSED } from '../notices.js';
import type { Pass } from '../pass.js';
import type { Layout } from './layout.js';
import { longRowReader } from './long-rows.js';
import type { SquareLayout } from './square-layout.js';
import { squareRowReader } from './square-rows.js';
import { timeColumnsOf, unreadTimesOf } from './time-columns.js';
import { type RowShare, RowTimes } from './times.js';
import { unlabelledRowReader } from './unlabelled.js';

export interface Reading {
  file: string;
  settings: DemandSettings;
  supervision: Supervision;
  mark: DecimalMark | undefined;
  share?: RowShare;
}

export type TablePass = Pass & { times?: RowTimes };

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

/** Notes what was inferred about a layout, and gives the reader of its rows. */
export function rowReaderFor(
  layout: Layout,
  top: Row[],
  { file, settings, share }: Reading,
  pass: TablePass,
): CellsHandler {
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
  const sample = top
    .slice(layout.start)
    .filter(({ cells }) => isFilled(cells[layout.origin]) && isFilled(cells[layout.destination]));
  const timeColumns = timeColumnsOf(file, layout, settings, sieve.columns, sample);
  pass.unreadTimes = unreadTimesOf(layout, settings, sieve.columns, timeColumns);
  if (sieve.columns.length + timeColumns.length === 0) return longRowReader(layout, pass);
  const times = new RowTimes(file, timeColumns, pass.notices);
  pass.times = times;
  pass.finish = (): void => sieve.finish(pass.notices);
  return longRowReader(layout, pass, (cells) => {
    if (!sieve.keeps(cells)) return 0;
    if (share) return share(cells);
    times.watch(cells);
    return 1;
  });
}
