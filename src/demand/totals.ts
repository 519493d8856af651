import { meansTotal, plainName } from '../formats/table/cells.js';
import { InputError } from '../model/errors.js';
import type { NoticeKind, NoticeLog } from '../model/notices.js';
import type { CellList } from './cell-list.js';
import { DEMAND_TOTALS_DISAGREE, DEMAND_TOTALS_DROPPED, DEMAND_TOTALS_INFERRED } from './notices.js';

type Axis = 'row' | 'column';

/** The ids down the side and along the top of a square table, in order. */
export type Axes = Record<Axis, Set<string>>;

const AXES: Axis[] = ['row', 'column'];
const ACROSS: Record<Axis, Axis> = { row: 'column', column: 'row' };
/** Labels of totals that could also be a station's code. */
const MAYBE_TOTAL = /^$|total|^(tot|sums?|suma|soma|somme|all|entries|exits|ons|offs|productions|attractions)$/;
const LABELLED_TOTALS_CHECKED = 20;

/** How well one row, or column, matches the sum of the others. */
interface Match {
  axis: Axis;
  zone: number;
  trips: number;
  othersTrips: number;
  /** The differences, cell by cell, as a share of `trips`. */
  error: number;
  /** The cells of it that would be a sum of two or more, and of three or more. */
  sums: number;
  longSums: number;
  corner: number;
}

function addByZone(sums: Float64Array, zone: Int32Array, trips: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) sums[zone[at]] += trips[at];
}

function tripsByZone(cells: CellList, axis: Axis, ignored: Uint8Array): Float64Array {
  const sums = new Float64Array(cells.ids.length);
  for (const block of cells.blocks) addByZone(sums, block[axis], block.trips, block.count);
  return sums.map((sum, zone) => (ignored[zone] ? 0 : sum));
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
  const found = { axis, zone, trips: 0, othersTrips: 0, error: 0, sums: 0, longSums: 0, corner: own[zone] };
  for (let at = 0; at < own.length; at++) {
    // The corner, where the totals meet, may be empty or hold the grand total.
    if (at === zone || ignored[at] || MAYBE_TOTAL.test(plainName(cells.ids[at]))) continue;
    found.trips += own[at];
    found.othersTrips += others[at];
    found.error += Math.abs(own[at] - others[at]);
    if (terms[at] > 1) found.sums++;
    if (terms[at] > 2) found.longSums++;
  }
  return { ...found, error: found.error / found.trips };
}

/** Cells are often rounded after their totals were taken. The more sums agree, the less exactly they need to. */
function fits({ error, sums }: Match): boolean {
  return error <= (sums >= 10 ? 0.1 : 0.02);
}

/** Rows that match the sum of the others, last first. One of totals holds a third or a half of all that was read. */
function candidates(cells: CellList, axis: Axis, ignored: Uint8Array): Match[] {
  const trips = tripsByZone(cells, axis, ignored);
  const least = 0.28 * trips.reduce((a, b) => a + b, 0);
  const large = [...trips.keys()].filter((zone) => trips[zone] > least).reverse();
  return large.map((zone) => match(cells, axis, zone, ignored)).filter(fits);
}

/** Whether an id is all that keeps its side of the table from having only zones of the other side. */
function isOddOneOut(id: string, along: Set<string>, across: Set<string>): boolean {
  const odd = [...along].filter((other) => !across.has(other));
  return odd.length === 1 && odd[0] === id && along.size > 2 && across.size <= along.size;
}

/** The less that a label says, the more the sums must: three zones can add up by chance. */
function verdictOn(found: Match, isBoth: boolean, id: string, axes: Axes | undefined): NoticeKind | undefined {
  if (MAYBE_TOTAL.test(plainName(id)) && (axes || found.sums > 0)) return DEMAND_TOTALS_DROPPED;
  if (isBoth ? found.sums >= 3 : found.longSums >= 10 && found.error < 0.005) return DEMAND_TOTALS_INFERRED;
  if (!axes) return undefined;
  const along = axes[found.axis];
  const isLast = along.size > 2 && [...along].at(-1) === id;
  const isFramed = isBoth && isLast && Math.abs(found.corner / found.trips - 1) < 0.02;
  return isFramed || isOddOneOut(id, along, axes[ACROSS[found.axis]]) ? DEMAND_TOTALS_INFERRED : undefined;
}

/** Marks the ids that stand for totals. A plain label is enough; any other id must be the sum of the rest. */
export function findTotals(cells: CellList, axes: Axes | undefined, notices: NoticeLog): Uint8Array {
  const { file, ids, lines } = cells;
  const report = (kind: NoticeKind, { axis, zone, trips, othersTrips }: Match): void => {
    const [own, rest] = [trips, othersTrips].map((sum) => sum.toLocaleString('en'));
    const text = `${axis} "${ids[zone]}" holds ${own} trips, and the others ${rest}`;
    notices.add(kind, { file, line: lines[zone] || undefined, text });
  };
  const isLabelled = Uint8Array.from(ids, (id) => Number(meansTotal(id)));
  for (const zone of [...ids.keys()].filter((at) => isLabelled[at]).slice(0, LABELLED_TOTALS_CHECKED)) {
    for (const found of AXES.map((axis) => match(cells, axis, zone, isLabelled))) {
      if (found.trips > 0) report(fits(found) ? DEMAND_TOTALS_DROPPED : DEMAND_TOTALS_DISAGREE, found);
    }
  }
  const isTotal = isLabelled.slice();
  const matches = { row: candidates(cells, 'row', isLabelled), column: candidates(cells, 'column', isLabelled) };
  for (const axis of AXES) {
    for (const found of matches[axis]) {
      const { zone } = found;
      const isBoth = matches[ACROSS[axis]].some((other) => other.zone === zone);
      // An id with ordinary trips the other way is a zone.
      if (!isBoth && tripsByZone(cells, ACROSS[axis], isLabelled)[zone] > 0) continue;
      const verdict = verdictOn(found, isBoth, ids[zone], axes);
      if (!verdict) continue;
      isTotal[zone] = 1;
      report(verdict, found);
      break;
    }
  }
  return isTotal;
}

/** A row or column with no id is dropped if it is a total or empty, and refused if not. */
export function dropUnnamed(cells: CellList, isTotal: Uint8Array): void {
  const zone = cells.ids.indexOf('');
  if (zone < 0 || isTotal[zone]) return;
  const axis = AXES.find((along) => tripsByZone(cells, along, isTotal)[zone] > 0);
  isTotal[zone] = 1;
  if (!axis) return;
  throw new InputError(`A ${axis} has trips but no zone id, and is not the sum of the others.`, {
    file: cells.file,
    line: cells.lines[zone] || undefined,
    remedy: 'Give it an id or remove it. In a comma-separated file, put quotes round numbers that hold a comma.',
  });
}
