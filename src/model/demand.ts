/**
 * Trips by destination. Zones are positions in `zoneIds`, which is the demand's own list: it meets a network's
 * zones by id, when a run starts. A destination's cells are positive, in rising order of origin, one per origin.
 */
export interface DemandMatrix {
  zoneIds: string[];
  /** The line of the file that first names each zone, for messages; 0 where the format has no lines. */
  zoneLines: Int32Array;
  /** Destination d owns the cells from `firstCell[d]` up to `firstCell[d + 1]`. */
  firstCell: Int32Array;
  origin: Int32Array;
  trips: Float64Array;
}

/** Room for a matrix's cells, in memory that threads share, so that an assignment needs no second copy. */
export function emptyCells(count: number): Pick<DemandMatrix, 'origin' | 'trips'> {
  return {
    origin: new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT)),
    trips: new Float64Array(new SharedArrayBuffer(count * Float64Array.BYTES_PER_ELEMENT)),
  };
}
