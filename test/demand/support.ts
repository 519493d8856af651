import { join } from 'node:path';
import { readDemandFile } from '../../src/demand/read-demand.js';
import type { DemandMatrix } from '../../src/model/demand.js';
import { demandSchema } from '../../src/model/settings/demand.js';
import { scratch } from '../support/scratch.js';

/** The matrix as { 'A>B': trips }. */
export function pairsOf({ zoneIds, firstCell, origin, trips }: DemandMatrix) {
  const pairs: Record<string, number> = {};
  zoneIds.forEach((destination, at) => {
    for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++) {
      pairs[`${zoneIds[origin[cell]]}>${destination}`] = trips[cell];
    }
  });
  return pairs;
}

export async function demandAt(file: string, options: object = {}) {
  const { matrix, notices } = await readDemandFile(file, demandSchema.parse({ file, ...options }), {});
  return { matrix, notices, pairs: pairsOf(matrix), codes: notices.map((notice) => notice.code) };
}

export function fileOf(content: string | Uint8Array, name = 'demand.csv') {
  return join(scratch({ [name]: content }), name);
}

export function demandIn(content: string | Uint8Array, options: object = {}) {
  return demandAt(fileOf(content), options);
}
