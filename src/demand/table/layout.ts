import { isFilled, isFormula, type Row, uncalculated, widthOf } from '../../formats/table/cells.js';
import { listColumns } from '../../formats/table/choice.js';
import { MAX_TITLE_ROWS } from '../../formats/table/header.js';
import { looksNumeric } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { assumedLongLayout } from './assumed-layout.js';
import { type LongLayout, namedLongLayout, placedLongLayout } from './long-layout.js';
import { type SquareLayout, squareLayout } from './square-layout.js';
import { type UnlabelledLayout, unlabelledLayout } from './unlabelled.js';

export type Layout = LongLayout | SquareLayout | UnlabelledLayout;

function longLayout(file: string, rows: Row[], settings: DemandSettings): LongLayout | undefined {
  for (let at = 0; at < Math.min(rows.length, MAX_TITLE_ROWS); at++) {
    // A wide row of numbers heads no long table, and is slow to search for names.
    if (rows[at].cells.length > 50 && rows[at].cells.slice(1, 50).every(looksNumeric)) continue;
    const layout = namedLongLayout(file, rows, at, settings);
    if (layout) return layout;
  }
  return placedLongLayout(file, rows, settings);
}

/** A layout that no heading of origins and destinations gives away. */
function inferredLayout(file: string, rows: Row[], isWhole: boolean, settings: DemandSettings): Layout | undefined {
  const { layout: stated, tripsColumn } = settings;
  let refusal: unknown;
  let assumed: LongLayout | undefined;
  try {
    if (stated !== 'square') assumed = assumedLongLayout(file, rows, settings);
  } catch (error) {
    refusal = error;
  }
  let layout: Layout | undefined;
  if (stated !== 'long' && tripsColumn === undefined) {
    const bare = unlabelledLayout(rows, isWhole, false);
    // No row of data is a header, however much it looks like one.
    const last = bare
      ? bare.start - Number(Boolean(bare.header))
      : assumed
        ? assumed.start - Number(Boolean(assumed.header))
        : MAX_TITLE_ROWS - 1;
    for (let at = 0; at <= last && at < rows.length; at++)
      layout ??= squareLayout(rows, at, stated === 'square' && !bare);
    layout ??= bare;
  }
  if (!layout && refusal) throw refusal;
  return layout ?? assumed;
}

function noLayout(file: string, rows: Row[], settings: DemandSettings): InputError {
  const formula = rows.find((row) => row.cells.some(isFormula));
  if (formula) return uncalculated(file, formula.line, formula.cells.find(isFormula) ?? '');
  const widest = rows.reduce((best, row) => (widthOf(row.cells) > widthOf(best.cells) ? row : best));
  const chosen = [settings.originColumn, settings.destinationColumn, settings.tripsColumn].filter(isFilled);
  const wanted = `origin, destination and trips${chosen.length > 0 ? ` (${chosen.join(', ')})` : ''}`;
  const columns = `${widest.cells.every(looksNumeric) ? 'The row holds' : 'The columns are'}: ${listColumns(widest.cells)}`;
  return new InputError(`Found neither columns for ${wanted} nor a square table. ${columns}`, {
    file,
    line: widest.line,
    remedy:
      'Set demand.originColumn, demand.destinationColumn and demand.tripsColumn to headings, or to positions from 1. ' +
      'Or set demand.layout to square if zone ids run along the top and down the side, or to unlabelled if there ' +
      'are none. In a workbook, check demand.sheet.',
  });
}

/** Tells from a file's first rows, which may be its whole, where its header is and whether a row is a pair or an origin. */
export function findLayout(file: string, rows: Row[], isWhole: boolean, settings: DemandSettings): Layout {
  if (rows.length === 0) throw new InputError('The file is empty.', { file, remedy: 'Check the path and the sheet.' });
  let layout: Layout | undefined;
  if (settings.layout === 'unlabelled') layout = unlabelledLayout(rows, isWhole, true);
  else {
    if (settings.layout !== 'square') layout = longLayout(file, rows, settings);
    const hasChosenEnds = (settings.originColumn ?? settings.destinationColumn) !== undefined;
    if (!hasChosenEnds) layout ??= inferredLayout(file, rows, isWhole, settings);
  }
  if (layout) return layout;
  throw noLayout(file, rows, settings);
}
