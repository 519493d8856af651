import { type Cell, excerptOf, isFilled, type Row, widthOf } from '../../formats/table/cells.js';
import { columnLabel } from '../../formats/table/choice.js';
import { DESTINATION_NAMES, ORIGIN_NAMES, TRIPS_NAMES } from '../../formats/table/column-names.js';
import { findColumn } from '../../formats/table/header.js';
import { isValue, looksNumeric } from '../../formats/table/numbers.js';
import { meaningOf, wordsIn } from './headings.js';
import { type Choices, completed, HOME_NAMES, type LongLayout, WORK_NAMES } from './long-layout.js';

const START_WORDS = 'h board boarding pickup departure dep'.split(' ');
const END_WORDS = 'w alight alighting dropoff arrival arr'.split(' ');

/** Three columns with unknown headings, or none. */
export function assumedLongLayout(file: string, rows: Row[], choices: Choices): LongLayout | undefined {
  const at = rows.findIndex((row) => row.cells.filter(isFilled).length >= 3);
  if (at < 0) return undefined;
  const { cells, line } = rows[at];
  const first = cells.findIndex(isFilled);
  if (rows.slice(at).some((row) => widthOf(row.cells) > first + 3)) return undefined;
  const hasHeader = !isValue(cells[first + 2]);
  if (!hasHeader && rows.slice(0, at).some((row) => row.cells.filter(isFilled).length > 1)) return undefined;
  if (hasHeader && ![-1, first + 2].includes(findColumn(cells, TRIPS_NAMES))) return undefined;
  if (findColumn(cells, ['lat', 'latitude']) >= 0) return undefined;
  const headsNoZones = (heading: Cell): boolean =>
    /^(id|(trip|journey)\W?_?(id|no)|hour|year|date)$/i.test(String(heading));
  const isCounted = rows.slice(at + 1).some((row) => looksNumeric(row.cells[first + 2]));
  if (hasHeader && (cells.slice(first, first + 2).some(headsNoZones) || !isCounted)) return undefined;
  const isReversed = hasHeader && (pointsTo(cells[first]) === 'destination' || pointsTo(cells[first + 1]) === 'origin');
  const ends: [number, number] = isReversed ? [first + 1, first] : [first, first + 1];
  const header = { cells: hasHeader ? cells : [], line };
  const isPlain = !hasHeader || meaningOf(cells[first + 2]) === 'count';
  const tripsColumn =
    choices.tripsColumn ?? (isPlain ? (hasHeader ? String(cells[first + 2]) : String(first + 3)) : undefined);
  const layout = completed(file, rows, hasHeader ? at + 1 : at, header, ends, { ...choices, tripsColumn });
  const [from, to] = ends.map((end) => columnLabel(header.cells, end));
  const order = `In "${excerptOf(cells)}", trips go from column ${from} to column ${to}.`;
  layout.assumptions.unshift(`${order} If not, set demand.originColumn and demand.destinationColumn.`);
  return layout;
}

/** The end of a trip that a heading such as `dest_tract` hints at. */
function pointsTo(heading: Cell): 'origin' | 'destination' | undefined {
  const words = wordsIn(heading);
  if (
    findColumn(words, [...ORIGIN_NAMES, ...HOME_NAMES, ...START_WORDS]) >= 0 ||
    findColumn([heading], ORIGIN_NAMES) >= 0
  )
    return 'origin';
  const isEnd = findColumn([heading, ...words], [...DESTINATION_NAMES, ...WORK_NAMES, ...END_WORDS]) >= 0;
  return isEnd ? 'destination' : undefined;
}
