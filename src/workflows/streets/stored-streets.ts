import type { Store } from '../../db/store.js';
import { extentsOf, loadMap, saveMap } from '../../db/streets/maps.js';
import { streetsKeyOf } from '../../db/streets/network-streets.js';
import type { Point } from '../../model/geography.js';
import { hashOf } from '../../model/hash.js';
import type { Supervision } from '../../model/progress.js';
import type { StreetMap } from '../../model/streets.js';
import { Area } from '../../streets/area.js';
import { packStreets, unpackStreets } from '../../streets/packing.js';
import { Streets } from '../../streets/streets.js';
import type { Extract } from './extract.js';

/** So much is kept beyond what is needed, so that a what-if or a later feed seldom needs more. */
const SPARE_METERS = 3000;

export interface StoredStreets {
  key: string;
  streets: Streets;
}

/** Variants and periods, and a run's analyses, use the same streets one after another. */
const lastUsed: WeakMap<Store, StoredStreets> = new WeakMap();

async function streetsByKey(store: Store, key: string): Promise<StoredStreets> {
  if (lastUsed.get(store)?.key !== key) {
    lastUsed.set(store, { key, streets: new Streets(unpackStreets(await loadMap(store, key))) });
  }
  return lastUsed.get(store) as StoredStreets;
}

/** The streets that a network was built on, or null if its walks are straight. */
export async function streetsOfNetwork(store: Store, networkId: number): Promise<Streets | null> {
  const key = await streetsKeyOf(store, networkId);
  return key === null ? null : (await streetsByKey(store, key)).streets;
}

/** The same for drawing, which needs no graph. */
export async function streetMapOf(store: Store, networkId: number): Promise<StreetMap | null> {
  const key = await streetsKeyOf(store, networkId);
  return key === null ? null : unpackStreets(await loadMap(store, key));
}

/** The streets within so many metres of the places. The extract is read only if no stored map holds them all. */
export async function streetsAround(
  store: Store,
  extract: Extract,
  places: Point[],
  meters: number,
  supervision: Supervision,
): Promise<StoredStreets> {
  const extents = await extentsOf(store, extract.contentHash);
  const stored = extents.find(({ cells, bounds }) => new Area(cells).covers(places, meters, bounds));
  if (stored) return streetsByKey(store, stored.key);

  const { readStreets } = await import('../../streets/read-streets.js');
  const area = new Area(extents[0]?.cells).widened(places, meters + SPARE_METERS);
  const { map, bounds } = await readStreets(await extract.path(), extract.label, area, supervision);
  const cells = [...area.cells].sort((a, b) => a - b);
  const key = hashOf([extract.contentHash, cells]);
  await saveMap(store, extract.contentHash, { key, bounds, cells }, packStreets(map));
  const read = { key, streets: new Streets(map) };
  lastUsed.set(store, read);
  return read;
}
