import { meansTotal, plainName } from '../formats/cells.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { CellList } from './cell-list.js';
import { DEMAND_TOTALS_DISAGREE, DEMAND_TOTALS_DROPPED } from './notices.js';

type Axis = 'row' | 'column';

const ACROSS: Record<Axis, Axis> = { row: 'column', column: 'row' };
/** Labels of totals that could also be a station's code. */
const MAYBE_TOTAL = /^$|total|^(tot|sums?|suma|soma|somme|all|entries|exits|ons|offs|productions|attractions)$/;

/** How well one row, or column, matches the sum of the others. */
interface Match {
  zone: number;
  trips: number;
  othersTrips: number;
  fits: boolean;
  /** The cells of it that are a sum of two or more. */
  sums: number;
}

function tripsByZone(cells: CellList, axis: Axis, ignored: Uint8Array): Float64Array {
  const sums = new Float64Array(cells.ids.length);
  for (const block of cells.blocks) {
    const zone = block[axis];
    for (let at = 0; at < block.count; at++) if (!ignored[zone[at]]) sums[zone[at]] += block.trips[at];
  }
  return sums;
}

function match(cells: CellList, axis: Axis, zone: number, ignored: Uint8Array): Match {
  const own = new Float64Array(cells.ids.length);
  const others = new Float64Array(own.length);
  const terms = new Int32Array(own.length);
  for (const block of cells.blocks) {
    const along = block[axis];
    const across = block[ACROSS[axis]];
    for (let at = 0; at < block.count; at++) {
      if (along[at] === zone) own[across[at]] += block.trips[at];
      else if (!ignored[along[at]]) {
        others[across[at]] += block.trips[at];
        terms[across[at]]++;
      }
    }
  }
  const result = { zone, trips: 0, othersTrips: 0, fits: false, sums: 0 };
  let error = 0;
  for (let at = 0; at < own.length; at++) {
    // The corner, where the totals meet, may be empty or hold the grand total.
    const isCorner = at === zone || ignored[at] || MAYBE_TOTAL.test(plainName(cells.ids[at]));
    if (isCorner) continue;
    result.trips += own[at];
    result.othersTrips += others[at];
    error += Math.abs(own[at] - others[at]);
    if (terms[at] > 1) result.sums++;
  }
  // Cells are often rounded after their totals were taken. The more sums agree, the less exactly they need to.
  result.fits = error <= result.trips * (result.sums >= 10 ? 0.1 : 0.02);
  return result;
}

/** A row of totals holds half of all the trips, so only the largest row can be one. */
function likeliest(cells: CellList, axis: Axis, ignored: Uint8Array): Match | undefined {
  const trips = tripsByZone(cells, axis, ignored);
  const most = trips.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0 || most < 0.3 * trips.reduce((a, b) => a + b, 0)) return undefined;
  const found = match(cells, axis, trips.lastIndexOf(most), ignored);
  return found.fits && found.trips > 0 ? found : undefined;
}

/** Whether the cell where a zone's row and column meet holds `trips`. */
function cornerHolds(cells: CellList, zone: number, trips: number): boolean {
  return cells.blocks.some((block) =>
    block.trips.some(
      (value, at) => block.row[at] === zone && block.column[at] === zone && Math.abs(value / trips - 1) < 0.02,
    ),
  );
}

/**
 * Marks the ids that stand for totals. A plain label is enough. Any other id must be the sum of the rest, and the
 * less its label says, the more sums must agree.
 */
export function findTotals(cells: CellList, isSquare: boolean, notices: NoticeLog): Uint8Array {
  const { file, ids, lines } = cells;
  const isTotal = Uint8Array.from(ids, (id) => Number(meansTotal(id)));
  const report = (axis: Axis, { zone, trips, othersTrips, fits }: Match): void => {
    const [own, rest] = [trips, othersTrips].map((sum) => sum.toLocaleString('en'));
    const text = `${axis} "${ids[zone]}" holds ${own} trips${fits ? '' : `, and the others ${rest}`}`;
    notices.add(fits ? DEMAND_TOTALS_DROPPED : DEMAND_TOTALS_DISAGREE, { file, line: lines[zone], text });
  };
  const labelled = [...ids.keys()].filter((zone) => isTotal[zone]);
  const candidates = { row: likeliest(cells, 'row', isTotal), column: likeliest(cells, 'column', isTotal) };
  for (const axis of ['row', 'column'] as const) {
    for (const zone of labelled.slice(0, 20)) {
      const found = match(cells, axis, zone, isTotal);
      if (found.trips > 0) report(axis, found);
    }
  }
  const unmarked = isTotal.slice();
  for (const axis of ['row', 'column'] as const) {
    const found = candidates[axis];
    if (!found) continue;
    const { zone } = found;
    const isBoth = candidates[ACROSS[axis]]?.zone === zone;
    // An id with ordinary trips the other way is a zone.
    if (!isBoth && tripsByZone(cells, ACROSS[axis], unmarked)[zone] > 0) continue;
    const isHinted = MAYBE_TOTAL.test(plainName(ids[zone])) && (isSquare || found.sums > 0);
    const isLastOfSquare = isSquare && zone === ids.length - 1 && ids.length > 2;
    const isFramed = isLastOfSquare && isBoth && cornerHolds(cells, zone, found.trips);
    if (!isHinted && !isFramed && found.sums < (isSquare ? 3 : 4)) continue;
    isTotal[zone] = 1;
    report(axis, found);
  }
  return isTotal;
}

/** A row or column with no id is dropped if it is a total or empty, and refused if not. */
export function dropUnnamed(cells: CellList, isTotal: Uint8Array): void {
  const zone = cells.ids.indexOf('');
  if (zone < 0 || isTotal[zone]) return;
  const axis = (['row', 'column'] as const).find((along) => tripsByZone(cells, along, isTotal)[zone] > 0);
  isTotal[zone] = 1;
  if (!axis) return;
  throw new InputError(`A ${axis} has trips but no zone id, and is not the sum of the others.`, {
    file: cells.file,
    line: cells.lines[zone],
    remedy: 'Give it an id or remove it. In a comma-separated file, put quotes round numbers that hold a comma.',
  });
}
