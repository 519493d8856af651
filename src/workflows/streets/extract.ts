import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Store } from '../../db/store.js';
import { findExtract, type KnownExtract, rememberExtract } from '../../db/streets/maps.js';
import { hashFile } from '../../formats/files/hash.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import { InputError, messageOf } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import type { Supervision } from '../../model/progress.js';
import { isUrl, publicSource } from '../../model/settings/feeds.js';
import { VERSION } from '../../model/version.js';

const MOST_GIB = 8;
const DOWNLOAD = { timeoutSeconds: 60, retries: 2 };

/** An OpenStreetMap extract whose content is known, though it may not have been read or downloaded. */
export interface Extract {
  /** The path, or the URL without its secrets. */
  label: string;
  contentHash: string;
  /** Where its bytes are. This downloads it if need be. */
  path(): Promise<string>;
}

/** Lest each variant and period ask the server again. */
const askedAlready: WeakMap<Store, Set<string>> = new WeakMap();

/** A later release may read the same bytes better. */
async function contentHashOf(path: string): Promise<string> {
  return hashOf([await hashFile(path), VERSION]);
}

/** Changes whenever the file's bytes do: no program can set the time of its last change of status. */
async function stampOf(file: string): Promise<string> {
  const found = await stat(file, { bigint: true })
    .then(async (status) => {
      if (status.isFile()) await (await open(file)).close();
      return status;
    })
    .catch((error: NodeJS.ErrnoException) => {
      const cause =
        error.code === 'ENOENT' ? 'There is no such file.' : `The file cannot be read: ${messageOf(error)}.`;
      throw new InputError(cause, {
        file,
        remedy: 'Check network.streets. A path in a scenario file is relative to it.',
      });
    });
  if (!found.isFile()) throw new InputError('This is not a file.', { file, remedy: 'Give the path of an .osm.pbf.' });
  if (found.size > MOST_GIB * 2 ** 30) {
    const remedy = 'Take the extract of a state or a city, or cut one out with `osmium extract`.';
    throw new InputError(`The extract is too large: the limit is ${MOST_GIB} GiB.`, { file, remedy });
  }
  return [VERSION, found.dev, found.ino, found.size, found.mtimeNs, found.ctimeNs].join(' ');
}

async function localExtract(store: Store, file: string): Promise<Extract> {
  const [stamp, known] = [await stampOf(file), await findExtract(store, file)];
  const contentHash = known?.stamp === stamp ? known.contentHash : await contentHashOf(file);
  if (known?.stamp !== stamp) await rememberExtract(store, file, { stamp, contentHash });
  return { label: file, contentHash, path: async () => file };
}

async function remoteExtract(store: Store, url: string, folder: string, supervision: Supervision): Promise<Extract> {
  const { download } = await import('../../formats/download/download.js');
  const { requestFor } = await import('../../formats/download/request.js');
  const [request, label, path] = [requestFor(url), publicSource(url), join(folder, 'streets.osm.pbf')];
  const tag = [VERSION, request.tag].join(' ');
  let isDownloaded = false;
  const fetched = async (known?: KnownExtract): Promise<KnownExtract> => {
    const held = known && JSON.parse(known.stamp);
    const options = { ...supervision, ...DOWNLOAD, held: held?.tag === tag ? held : undefined };
    const validators = await download(request, path, options).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message.split('\n')[0], { remedy: 'Check network.streets, or give a saved file.' });
    });
    if (!validators) return known as KnownExtract;
    isDownloaded = true;
    return { stamp: JSON.stringify({ ...validators, tag }), contentHash: await contentHashOf(path) };
  };

  const asked = askedAlready.get(store) ?? new Set<string>();
  const known = await findExtract(store, label);
  const current = known && asked.has(url) && JSON.parse(known.stamp).tag === tag ? known : await fetched(known);
  askedAlready.set(store, asked.add(url));
  await rememberExtract(store, label, current);
  const { contentHash } = current;
  const bytes = async (): Promise<string> => {
    if (isDownloaded || (await fetched()).contentHash === contentHash) return path;
    throw new InputError('The extract changed on its server during the run.', { file: label, remedy: 'Run again.' });
  };
  return { label, contentHash, path: bytes };
}

/** Lends `work` the extract at a path or URL, or null if there is none. Runs in the caller's transaction. */
export async function withExtract<T>(
  store: Store,
  source: string | null,
  supervision: Supervision,
  work: (extract: Extract | null) => Promise<T>,
): Promise<T> {
  if (!source) return work(null);
  if (!isUrl(source)) return work(await localExtract(store, source));
  return withTempFolder(async (folder) => work(await remoteExtract(store, source, folder, supervision)));
}
