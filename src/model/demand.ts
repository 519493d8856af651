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
