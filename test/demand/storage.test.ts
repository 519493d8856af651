import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadDemandMatrix } from '../../src/db/demand/demand.js';
import { inTransaction, writing } from '../../src/db/file/writer.js';
import type { Store } from '../../src/db/store.js';
import { demandSchema } from '../../src/model/settings/demand.js';
import { loadDemand } from '../../src/workflows/demand/load-demand.js';
import { scratch } from '../support/scratch.js';
import { fileOf, pairsOf } from './support.js';

const inDatabase = (work: (store: Store) => Promise<void>) => writing(join(scratch(), 'test.db'), work);
const load = (store: Store, settings: object) =>
  inTransaction(store, () => loadDemand(store, demandSchema.parse(settings), null, {}));

test('a stored matrix comes back to the last digit, and plain SQL sees the same cells', () =>
  inDatabase(async (store) => {
    const zone = fc.integer({ min: 0, max: 79 });
    const cells = fc.array(fc.tuple(zone, zone, fc.double({ min: 1e-30, max: 1e9, noNaN: true })), { size: 'large' });
    const everyZone = Array.from({ length: 80 }, (_, at) => [at, at, 0]);
    const property = fc.asyncProperty(cells, async (rows) => {
      const file = fileOf(['origin,destination,trips', ...everyZone, ...rows].join('\n'));
      const { demandId, pairs } = await load(store, { file, decimal: 'point', totals: 'none' });
      const sums: Record<string, number> = {};
      for (const [from, to, trips] of rows) sums[`${from}>${to}`] = (sums[`${from}>${to}`] ?? 0) + trips;
      const matrix = await loadDemandMatrix(store, demandId);
      expect(pairsOf(matrix)).toEqual(sums);
      expect(matrix.firstCell.at(-1)).toBe(pairs);
      const sql = "SELECT origin || '>' || destination, trips FROM demand WHERE demand_id = ?";
      const seen = store.connection.prepare(sql).raw().all(demandId) as [string, number][];
      expect(seen).toHaveLength(pairs);
      for (const [pair, trips] of seen) expect(trips / sums[pair]).toBeCloseTo(1, 12);
    });
    await fc.assert(property, { seed: 11, numRuns: 30 });
  }));

test('demand is reused by its contents and reading options, with its notices', () =>
  inDatabase(async (store) => {
    const text = 'origin,destination,trips\nA,B,2\nA,B,3';
    const { matrix, ...first } = await load(store, { file: fileOf(text) });
    expect(first).toMatchObject({ reused: false, synthetic: false, pairs: 1, tripsTotal: 5 });
    expect(await loadDemandMatrix(store, first.demandId)).toEqual(matrix);
    expect(await load(store, { file: fileOf(text, 'copy.csv'), unknownZones: 'skip' })).toEqual({
      ...first,
      reused: true,
    });
    for (const change of [{ scale: 2 }, { transpose: true }, { mapping: fileOf('A,C') }, { mapping: fileOf('A,D') }]) {
      expect((await load(store, { file: fileOf(text), ...change })).reused).toBe(false);
    }
  }));

test('demand must be one of a file and a gravity model', () =>
  inDatabase(async (store) => {
    await expect(load(store, {})).rejects.toThrow(/--demand.*demand.gravity.trips/);
    await expect(load(store, { file: fileOf('A,B,1'), gravity: { trips: 1 } })).rejects.toThrow(/Both/);
    await expect(load(store, { gravity: { trips: 1 } })).rejects.toThrow(/needs a network/);
  }));
