import { unassignedPairs } from '../../assignment/unassigned.js';
import type { PairWriter } from '../../db/runs/save-results.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { WantedSkims } from '../../parallel/assigner.js';
import { Skim } from '../../strategy/codes.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { columnOf, type Trips } from '../../strategy/trips.js';

export interface StoredPairs {
  graph: TransitGraph;
  zones: NetworkZone[];
  trips: Trips;
  pairs: PairWriter;
  hasFares: boolean;
  withUnassigned: boolean;
  withSkims: boolean;
}

/** Stores a class's unassigned pairs or its skims, as a pass comes to them. */
export function storingPairs(wanted: StoredPairs): WantedSkims {
  const { graph, zones, trips, pairs, hasFares, withUnassigned, withSkims } = wanted;
  const width = withSkims ? Skim.count : 1;
  return {
    columns: Array.from({ length: width }, (_, column) => column),
    take: (position, rows) => {
      const column = columnOf(trips, position);
      if (withUnassigned) pairs.addUnassigned(unassignedPairs(graph, zones, column, rows, width));
      for (let at = 0; withSkims && at < column.origins.length; at++) {
        if (!hasFares) rows[width * at + Skim.value] = Number.NaN;
        pairs.addSkims(column.destination, column.origins[at], column.trips[at], rows, width * at, width);
      }
    },
  };
}
