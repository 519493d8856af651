import { loadDemandMatrix } from '../../db/demand/demand.js';
import type { Store } from '../../db/store.js';
import { writeTable } from '../../formats/table/write-table.js';
import type { DemandMatrix } from '../../model/demand.js';

/** Numbers in the order of their size, as modelling tools expect their zones, and then other ids. */
function compareIds(a: string, b: string): number {
  const [x, y] = [a, b].map((id) => (/^\d+$/.test(id) ? Number(id) : Number.MAX_VALUE));
  return x - y || (a < b ? -1 : 1);
}

/** Writes one stored demand as the plain table that Hyperpath reads. Returns the number of pairs. */
export async function writeDemandTable(store: Store, demandId: number, out: string): Promise<number> {
  const { zoneIds, firstCell, origin, trips } = await loadDemandMatrix(store, demandId);
  const columns = [
    { name: 'origin', type: 'text' },
    { name: 'destination', type: 'text' },
    { name: 'trips', type: 'real' },
  ] as const;
  return writeTable(out, columns, (add) => {
    for (const [to, id] of zoneIds.entries()) {
      for (let cell = firstCell[to]; cell < firstCell[to + 1]; cell++) add([zoneIds[origin[cell]], id, trips[cell]]);
    }
  });
}

/**
 * Writes stored demands, by name, as the matrices of an OMX file. If `zoneSystem` has all their ids, it gives the rows
 * and columns, so that zones with no trips keep their place. Returns the number of pairs.
 */
export async function writeDemandOmx(
  store: Store,
  demands: Map<string, number>,
  zoneSystem: string[],
  out: string,
): Promise<number> {
  const matrices: DemandMatrix[] = [];
  for (const demandId of demands.values()) matrices.push(await loadDemandMatrix(store, demandId));
  const own = new Set(matrices.flatMap((matrix) => matrix.zoneIds));
  const known = new Set(zoneSystem);
  const zoneIds = [...([...own].every((id) => known.has(id)) ? known : own)].sort(compareIds);
  const positions = new Map(zoneIds.map((id, at) => [id, at]));
  const { writeOmx } = await import('../../formats/omx/writer.js');
  await writeOmx(out, { zoneIds, matrices: [...demands.keys()], compress: true }, (append) => {
    const column = new Float64Array(zoneIds.length);
    for (const [at, { zoneIds: ids, firstCell, origin, trips }] of matrices.entries()) {
      const rows = Int32Array.from(ids, (id) => Number(positions.get(id)));
      const sources = new Map(ids.map((id, zone) => [id, zone]));
      for (const id of zoneIds) {
        const to = sources.get(id);
        column.fill(0);
        if (to !== undefined)
          for (let cell = firstCell[to]; cell < firstCell[to + 1]; cell++) column[rows[origin[cell]]] = trips[cell];
        append(at, column);
      }
    }
  });
  return matrices.reduce((pairs, matrix) => pairs + matrix.trips.length, 0);
}
