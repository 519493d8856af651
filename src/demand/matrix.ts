import { type DemandMatrix, emptyCells } from '../model/demand.js';
import type { CellBlock, CellList } from './cell-list.js';

/** How the cells of a file become a matrix. */
export interface Arrangement {
  /** The zone that each of the file's ids stands for; null for totals. */
  zoneIds: (string | null)[];
  transpose: boolean;
  scale: number;
}

/** Puts each destination's origins in order and adds up repeats, in place. Returns the number of cells left. */
function mergeRepeats({ firstCell, origin, trips }: DemandMatrix): number {
  const zones = firstCell.length - 1;
  const sums = new Float64Array(zones);
  const met = new Int32Array(zones);
  let kept = 0;
  for (let destination = 0; destination < zones; destination++) {
    let count = 0;
    let isSorted = true;
    for (let cell = firstCell[destination]; cell < firstCell[destination + 1]; cell++) {
      const from = origin[cell];
      if (sums[from] === 0 && trips[cell] > 0) {
        if (count > 0 && from < met[count - 1]) isSorted = false;
        met[count++] = from;
      }
      sums[from] += trips[cell];
    }
    if (!isSorted) met.subarray(0, count).sort();
    firstCell[destination] = kept;
    for (let at = 0; at < count; at++) {
      origin[kept] = met[at];
      trips[kept++] = sums[met[at]];
      sums[met[at]] = 0;
    }
  }
  firstCell[zones] = kept;
  return kept;
}

function countByDestination(
  from: Int32Array,
  to: Int32Array,
  count: number,
  zoneOf: Int32Array,
  sizes: Int32Array,
): void {
  for (let at = 0; at < count; at++) if (zoneOf[from[at]] >= 0 && zoneOf[to[at]] >= 0) sizes[zoneOf[to[at]]]++;
}

/** Where the next cell of each destination goes, and the origin of its last. */
interface Filling {
  next: Int32Array;
  lastOrigin: Int32Array;
  /** Whether each destination's origins have only risen, and no cell has been scaled down to zero. */
  isOrdered: boolean;
}

function place(
  block: CellBlock,
  { transpose, scale }: Arrangement,
  zoneOf: Int32Array,
  filling: Filling,
  matrix: DemandMatrix,
): void {
  const [from, to] = transpose ? [block.column, block.row] : [block.row, block.column];
  const { next, lastOrigin } = filling;
  const { origin, trips } = matrix;
  let { isOrdered } = filling;
  for (let at = 0; at < block.count; at++) {
    const start = zoneOf[from[at]];
    const end = zoneOf[to[at]];
    if (start < 0 || end < 0) continue;
    const cell = next[end]++;
    const value = block.trips[at] * scale;
    if (start <= lastOrigin[end] || value === 0) isOrdered = false;
    origin[cell] = lastOrigin[end] = start;
    trips[cell] = value;
  }
  filling.isOrdered = isOrdered;
}

/** Sorts the cells by destination. `repeats` counts those that were added to another. */
export function matrixOf(cells: CellList, arrangement: Arrangement): { matrix: DemandMatrix; repeats: number } {
  const positions = new Map<string, number>();
  const lines: number[] = [];
  const zoneOf = Int32Array.from(arrangement.zoneIds, (id, at) => {
    if (id !== null && !positions.has(id)) positions.set(id, lines.push(cells.lines[at]) - 1);
    return id === null ? -1 : (positions.get(id) as number);
  });
  const firstCell = new Int32Array(positions.size + 1);
  for (const { row, column, count } of cells.blocks) {
    const [from, to] = arrangement.transpose ? [column, row] : [row, column];
    countByDestination(from, to, count, zoneOf, firstCell.subarray(1));
  }
  for (let zone = 0; zone < positions.size; zone++) firstCell[zone + 1] += firstCell[zone];
  const size = firstCell[positions.size];
  const { origin, trips } = emptyCells(size);
  const matrix = { zoneIds: [...positions.keys()], zoneLines: Int32Array.from(lines), firstCell, origin, trips };
  const filling = { next: firstCell.slice(), lastOrigin: new Int32Array(positions.size).fill(-1), isOrdered: true };
  for (const block of cells.blocks) place(block, arrangement, zoneOf, filling, matrix);
  const kept = filling.isOrdered ? size : mergeRepeats(matrix);
  if (kept === size) return { matrix, repeats: 0 };
  return { matrix: { ...matrix, origin: origin.slice(0, kept), trips: trips.slice(0, kept) }, repeats: size - kept };
}

/** Summed by destination first, which keeps the rounding error of millions of cells small. */
export function totalTrips({ firstCell, trips }: DemandMatrix): number {
  let total = 0;
  for (let destination = 0; destination + 1 < firstCell.length; destination++) {
    let sum = 0;
    for (let cell = firstCell[destination]; cell < firstCell[destination + 1]; cell++) sum += trips[cell];
    total += sum;
  }
  return total;
}
