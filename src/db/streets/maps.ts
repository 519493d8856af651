import type { Store } from '../store.js';

/** What a stored map holds: the cells kept of an extract with these bounds. */
export interface MapExtent {
  key: string;
  bounds: [west: number, south: number, east: number, north: number];
  cells: number[];
}

export interface KnownExtract {
  stamp: string;
  contentHash: string;
}

/** The maps kept of an extract, the widest first. */
export async function extentsOf({ db }: Store, contentHash: string): Promise<MapExtent[]> {
  const rows = await db
    .selectFrom('stored_streets')
    .select(['input_hash', 'bounds', 'cells'])
    .where('content_hash', '=', contentHash)
    .execute();
  return rows
    .map((row) => ({ key: row.input_hash, bounds: JSON.parse(row.bounds), cells: JSON.parse(row.cells) }))
    .sort((a, b) => b.cells.length - a.cells.length);
}

export async function saveMap({ db }: Store, contentHash: string, extent: MapExtent, map: Uint8Array): Promise<void> {
  await db
    .insertInto('stored_streets')
    .values({
      input_hash: extent.key,
      content_hash: contentHash,
      bounds: JSON.stringify(extent.bounds),
      cells: JSON.stringify(extent.cells),
      map: Buffer.from(map.buffer, map.byteOffset, map.length),
    })
    .execute();
}

export async function loadMap({ db }: Store, key: string): Promise<Uint8Array> {
  const query = db.selectFrom('stored_streets').select('map').where('input_hash', '=', key);
  return (await query.executeTakeFirstOrThrow()).map;
}

/** What a path or URL held when it was last looked at. */
export function findExtract({ db }: Store, source: string): Promise<KnownExtract | undefined> {
  return db
    .selectFrom('stored_street_sources')
    .select(['stamp', 'content_hash as contentHash'])
    .where('source', '=', source)
    .executeTakeFirst();
}

export async function rememberExtract({ db }: Store, source: string, known: KnownExtract): Promise<void> {
  const row = { source, stamp: known.stamp, content_hash: known.contentHash };
  await db.replaceInto('stored_street_sources').values(row).execute();
}
