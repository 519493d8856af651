import { BLOCK_BITS, BLOCK_SIZE, type Cell, numberAt, packedCells, packedColumns, unpackCells } from './columns.js';

/**
 * A matrix has a row for each destination and block of origins with any pair. Where nearly all origins from
 * `first_origin` on are there, each has its place, and a gap has no trips. Otherwise `origins` lists them, one
 * character each, which SQL can both index and search. The first packed column is `trips`.
 */
export function pairColumns(names: readonly string[]): string {
  return `destination_index INTEGER NOT NULL, block INTEGER NOT NULL, places INTEGER NOT NULL, pairs INTEGER NOT NULL,
    first_origin INTEGER, origins TEXT, ${packedColumns(names)}`;
}

const PAIRS_FOR_EACH_GAP = 16;

/** In the order of `pairColumns`. The origins rise, and are of one block. */
export function pairCells(destination: number, origins: Int32Array, lists: Float64Array[]): Cell[] {
  const [pairs, first] = [origins.length, origins[0]];
  const places = origins[pairs - 1] - first + 1;
  const block = first >> BLOCK_BITS;
  if (PAIRS_FOR_EACH_GAP * (places - pairs) > pairs) {
    const listed = String.fromCharCode(...origins.map((origin) => (origin % BLOCK_SIZE) + 1));
    return [destination, block, pairs, pairs, null, listed, ...packedCells(lists)];
  }
  const spread = (list: Float64Array, column: number): Float64Array => {
    // Only `trips` marks the gaps, so that the other columns can stay constant.
    const placed = new Float64Array(places).fill(column === 0 ? Number.NaN : list[0]);
    for (let at = 0; at < pairs; at++) placed[origins[at] - first] = list[at];
    return placed;
  };
  return [destination, block, places, pairs, first, null, ...packedCells(places > pairs ? lists.map(spread) : lists)];
}

/** Calls `take` with the cells of each block of a destination, whose origins rise from `from` up to `to`. */
export function forEachBlock(
  origin: Int32Array,
  from: number,
  to: number,
  take: (from: number, to: number) => void,
): void {
  for (let first = from, end = from; first < to; first = end) {
    while (end < to && origin[end] >> BLOCK_BITS === origin[first] >> BLOCK_BITS) end++;
    take(first, end);
  }
}

const scratch: Float64Array = new Float64Array(BLOCK_SIZE);

/** Writes the pairs of a row that has only `trips` into the lists from `at` on, and returns where they end. */
export function unpackTrips(row: Cell[], origin: Int32Array, trips: Float64Array, at: number): number {
  const [, block, places, pairs, first, listed] = row as [number, number, number, number, number | null, string];
  if (first !== null && pairs === places) {
    unpackCells(row, [trips.subarray(at, at + pairs)]);
    for (let place = 0; place < pairs; place++) origin[at + place] = first + place;
    return at + pairs;
  }
  unpackCells(row, [scratch.subarray(0, places)]);
  let end = at;
  for (let place = 0; place < places; place++) {
    if (Number.isNaN(scratch[place])) continue;
    origin[end] = first === null ? (block << BLOCK_BITS) + listed.charCodeAt(place) - 1 : first + place;
    trips[end++] = scratch[place];
  }
  return end;
}

/** SQL for the place of an origin in a row, which is out of range if the row lacks it. */
export function placeOf(row: string, origin: string): string {
  return `coalesce(${origin} - ${row}.first_origin, instr(${row}.origins, char(${origin} % ${BLOCK_SIZE} + 1)) - 1)`;
}

/** A table of the zones of matrices, and its column that says whose they are. */
export interface ZoneTable {
  name: string;
  owner: string;
}

/** The second finds a zone by its id, and cannot serve to list a matrix's zones. */
export function zoneIndexes({ name, owner }: ZoneTable): string[] {
  return [
    `CREATE INDEX ${name}_by_id ON ${name} (${owner}, zone_id)`,
    `CREATE INDEX ${name}_by_id_only ON ${name} (zone_id, ${owner} + 0)`,
  ];
}

/**
 * Joins the destinations `d`, the rows `v`, their places `p` and the origins `o`. Each tie is written both ways, so that
 * SQLite can look up a given origin, or else go through the places. The idle sums keep it from trying every origin
 * with every destination, which for a sparse matrix would be far more work than its pairs.
 */
export function pairJoins({ name, owner }: ZoneTable, ownerId: string, rows: string, ofRows: string): string {
  const origin = `coalesce(v.first_origin + p.position,
    (v.block << ${BLOCK_BITS}) + unicode(substr(v.origins, p.position + 1, 1)) - 1)`;
  return `JOIN ${name} d ON d.${owner} = ${ownerId}
    CROSS JOIN ${rows} v ON ${ofRows} AND v.destination_index = d.zone_index
    JOIN stored_positions p ON likelihood(p.position < v.places, 0.001)
      AND (v.pairs = v.places OR ${numberAt('v.trips', 'p.position')} > 0)
    JOIN ${name} o ON o.${owner} = ${ownerId} + 0 * p.position AND o.zone_index = ${origin}
      AND o.${owner} + 0 = +${ownerId} AND v.block = o.zone_index >> ${BLOCK_BITS}
      AND p.position = ${placeOf('v', 'o.zone_index')}`;
}
