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

/** A dBASE table whose columns are text or numbers, as its first record's are. A record that starts with * is deleted. */
export function dbfOf(names: string[], records: (string | number)[][]) {
  const width = 20;
  const header = Buffer.alloc(33 + 32 * names.length);
  header.set([3, 126, 3, 4]);
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + width * names.length, 10);
  for (const [at, name] of names.entries()) {
    header.write(name, 32 + 32 * at);
    header.write(typeof records[0][at] === 'number' ? 'N' : 'C', 43 + 32 * at);
    header[48 + 32 * at] = width;
  }
  header[header.length - 1] = 13;
  const rows = records.map((record) => {
    const cells = record.slice(-names.length).map((cell) => String(cell).padStart(width));
    return Buffer.from((record[0] === '*' ? '*' : ' ') + cells.join(''), 'latin1');
  });
  return Buffer.concat([header, ...rows]);
}
