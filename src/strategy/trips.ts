/** Demand between a network's zones, in memory that threads share. */
export interface Trips {
  destinations: Int32Array;
  /** The destination at position d owns the cells from `firstCell[d]` up to `firstCell[d + 1]`. */
  firstCell: Int32Array;
  origin: Int32Array;
  trips: Float64Array;
}

/** Every one of some origins with every one of some destinations. */
export interface AllPairs {
  destinations: Int32Array;
  origins: Int32Array;
}

export type Pairs = Trips | AllPairs;

export function originsOf(pairs: Pairs, position: number): Int32Array {
  if ('origins' in pairs) return pairs.origins;
  return pairs.origin.subarray(pairs.firstCell[position], pairs.firstCell[position + 1]);
}

/** The cells of one destination. */
export interface Column {
  destination: number;
  origins: Int32Array;
  trips: Float64Array;
}

export function columnOf(trips: Trips, position: number): Column {
  const [start, end] = [trips.firstCell[position], trips.firstCell[position + 1]];
  return {
    destination: trips.destinations[position],
    origins: trips.origin.subarray(start, end),
    trips: trips.trips.subarray(start, end),
  };
}

/**
 * How many consecutive destinations go together, on a link table and in a block. It must not change, since a stored
 * capacitated run has its frequencies by block.
 */
export function batchSizeOf(destinationCount: number): number {
  return Math.min(16, Math.ceil(destinationCount / 64) || 1);
}

export function batchCountOf(destinationCount: number): number {
  return Math.ceil(destinationCount / batchSizeOf(destinationCount));
}

/** The positions of a batch's destinations: from the first up to the second. */
export function batchRange(destinationCount: number, batch: number): [number, number] {
  const size = batchSizeOf(destinationCount);
  return [batch * size, Math.min(destinationCount, (batch + 1) * size)];
}

/** Every `count`th batch, from the one at `index` on. So a block's destinations lie all over the city. */
export interface Block {
  index: number;
  count: number;
}

export function blocksOf(count: number): Block[] {
  return Array.from({ length: count }, (_, index) => ({ index, count }));
}

/** Those of one block, or all. */
export function batchesOf(destinationCount: number, { index, count }: Block = { index: 0, count: 1 }): number[] {
  const length = Math.ceil((batchCountOf(destinationCount) - index) / count);
  return Array.from({ length }, (_, at) => index + at * count);
}

/** The positions of a block's destinations. */
export function positionsOfBlock(destinationCount: number, block?: Block): number[] {
  return batchesOf(destinationCount, block).flatMap((batch) => {
    const [from, to] = batchRange(destinationCount, batch);
    return Array.from({ length: to - from }, (_, at) => from + at);
  });
}
