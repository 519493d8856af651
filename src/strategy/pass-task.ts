import { positionsOfBatch } from './batches.js';
import { Skim } from './codes.js';
import type { SparseFlows } from './flows.js';
import { type Skimming, skimWidthOf } from './kernel-skims.js';
import type { Prices } from './riders.js';
import { type GroupBoardings, Search } from './search.js';
import type { TransitGraph } from './transit-graph.js';
import { columnOf, originsOf, type Pairs, type Trips } from './trips.js';

/** One class and its destinations, as any task on the kernel needs them. */
export interface Pass<Between extends Pairs = Trips> {
  graph: TransitGraph;
  prices: Prices;
  pairs: Between;
  /** The positions of the destinations to solve, as `inLaneOrder` gives them. */
  order: Int32Array;
}

export interface PassInput extends Pass<Pairs> {
  /** Whether to load the pairs, which must then be Trips. */
  loads: boolean;
  keepsBoardings: boolean;
  skimming: Skimming;
  /** The skims wanted of each pair. The cost alone needs no skimming. */
  columns: number[];
  /** Where a batch leaves them, by destination and then by origin: one for each batch that can be under way at once. */
  slots: Float64Array[];
}

export interface PassOutput {
  flows: SparseFlows | undefined;
  boardings: GroupBoardings[];
}

/** Adds a share of some columns of `rows` to `out`, or with `isFirst` writes it. */
function addColumns(
  out: Float64Array,
  rows: Float64Array,
  width: number,
  columns: number[],
  share: number,
  isFirst: boolean,
): void {
  if (share === 1 && columns.length === width && columns.every((column, at) => column === at)) {
    out.set(rows);
    return;
  }
  for (let row = 0, at = 0; row < rows.length; row += width) {
    for (let column = 0; column < columns.length; column++, at++) {
      out[at] = (isFirst ? 0 : out[at]) + share * rows[row + columns[column]];
    }
  }
}

/** Solves one batch of destinations at each call, and loads or skims it. */
export function createTask(input: PassInput): (batch: number, slot: number) => PassOutput {
  const { graph, prices, pairs, order, loads, keepsBoardings, skimming, columns, slots } = input;
  const skims = columns.some((column) => column !== Skim.costMinutes);
  const search = new Search(graph, prices, {
    costsOnly: !loads && !skims,
    skimming: skims ? skimming : undefined,
    keepsBoardings,
  });
  return (batch, slot) => {
    const positions = positionsOfBatch(order, batch);
    const starts = [0];
    for (const position of positions) starts.push(starts[starts.length - 1] + originsOf(pairs, position).length);
    const boardings: GroupBoardings[] = [];
    let visits = 0;
    search.sweep(pairs, positions, {
      destination: (at, share) => {
        if (loads) search.setOut(columnOf(pairs as Trips, positions[at]).trips, share);
        if (columns.length === 0) return;
        const [rows, width] = skims ? [search.skim(), skimWidthOf(skimming)] : [search.costs(), 1];
        const out = slots[slot].subarray(columns.length * starts[at]);
        addColumns(out, rows, width, columns, share, visits++ < positions.length);
      },
      group: () => {
        if (loads) search.load();
        if (keepsBoardings) boardings.push(search.boardings());
      },
    });
    return { flows: loads ? search.drain() : undefined, boardings };
  };
}
