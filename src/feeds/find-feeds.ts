import { createWriteStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Database } from 'better-sqlite3';
import { MAX_UNPACKED_BYTES, type Member, openZip } from '../formats/files/zip.js';
import { InputError } from '../model/errors.js';
import type { FeedFiles } from './feed-files.js';
import { feedOf, isLitter, listFolder, tableNameOf } from './members.js';
import { sqliteFeed } from './sqlite-feed.js';

const MAX_ZIP_DEPTH = 3;
const MAX_INNER_ZIPS = 200;
const WHAT_A_FEED_IS =
  'Give a GTFS zip, a folder of its .txt files, an http(s) URL, or an SQLite file made by node-gtfs.';

function folderOf(member: Member): string {
  return posix.dirname(member.path).replace(/^\.$/, '');
}

async function headOf(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(64), 0, 64, 0);
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await file.close();
  }
}

function whyNoFeed(head: string, label: string): string {
  if (head === '') return 'The file is empty.';
  if (/^\W*<(!doctype|html|head|\?xml)/i.test(head)) return 'This is a web page, not a feed.';
  if (head.startsWith('version https://git-lfs')) return 'This is a Git LFS pointer, not the feed itself.';
  if (tableNameOf(label.replaceAll('\\', '/'))) return 'This is one file of a feed, not its folder.';
  return 'This is not a zip or an SQLite file.';
}

/** Finds the feeds in one source. Their tables can be read until `close`. */
export class FeedFinder {
  private readonly opened: { close: () => void }[] = [];
  private innerZips: number = 0;
  private unpackedBytes: number = 0;

  constructor(
    private readonly tempFolder: string,
    private readonly connect: (path: string, options: { readonly: true }) => Database,
    private readonly signal?: AbortSignal,
  ) {}

  /** `label` is what messages call the source. */
  async find(path: string, label: string): Promise<FeedFiles[]> {
    try {
      const isFolder = (await stat(path)).isDirectory();
      const feeds = isFolder ? await this.among(await listFolder(path), label, [], 0) : await this.inFile(path, label);
      if (feeds.length > 0) return feeds;
      throw new InputError('No GTFS feed was found: there is no stop_times.txt.', {
        file: label,
        remedy: WHAT_A_FEED_IS,
      });
    } catch (error) {
      const { code, path: file } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') {
        throw new InputError('There is no such file or folder.', { file, remedy: WHAT_A_FEED_IS });
      }
      if (code !== 'EACCES') throw error;
      throw new InputError('You may not read this.', { file, remedy: 'Check its permissions.' });
    }
  }

  close(): void {
    for (const resource of this.opened.splice(0)) resource.close();
  }

  private async inFile(path: string, label: string): Promise<FeedFiles[]> {
    const head = await headOf(path);
    if (head.startsWith('PK')) return this.inZip(path, label, [], 1);
    if (!head.startsWith('SQLite format 3'))
      throw new InputError(whyNoFeed(head, label), { file: label, remedy: WHAT_A_FEED_IS });
    const database = this.connect(path, { readonly: true });
    this.opened.push(database);
    return [await sqliteFeed(database, label)];
  }

  private async inZip(path: string, label: string, place: string[], depth: number): Promise<FeedFiles[]> {
    const zip = await openZip(path, label);
    this.opened.push(zip);
    return this.among(zip.members, label, place, depth);
  }

  private async among(all: Member[], label: string, place: string[], depth: number): Promise<FeedFiles[]> {
    const members = all.filter(({ path }) => !isLitter(path)).sort((a, b) => (a.path < b.path ? -1 : 1));
    const zips = members.filter(({ path }) => /\.zip$/i.test(path));
    const timetables = members.filter(({ path }) => tableNameOf(path) === 'stop_times');
    // A feed inside another's folder is an old copy, as a rule.
    const liesWithin = (inner: string, outer: string): boolean =>
      inner !== outer && (outer === '' || inner.startsWith(`${outer}/`));
    const candidates = [...new Set(timetables.map(folderOf))];
    const folders = candidates.filter((folder) => !candidates.some((other) => liesWithin(folder, other)));
    const ignored = [...zips, ...timetables.filter((member) => !folders.includes(folderOf(member)))];
    const feeds: FeedFiles[] = [];
    for (const folder of folders) {
      const files = members.filter((member) => folderOf(member) === folder && tableNameOf(member.path));
      if (depth > 0)
        this.countUnpacked(
          files.filter(({ path }) => tableNameOf(path) !== 'shapes'),
          label,
        );
      const where = folder
        ? { label: `${label}/${folder}`, place: [...place, ...folder.split('/')] }
        : { label, place };
      feeds.push(feedOf(where, files, ignored, this.signal));
    }
    if (feeds.length > 0) return feeds;
    for (const zip of zips) {
      // A zip in a folder is a file already.
      const path = depth === 0 ? zip.name : await this.unpack(zip, depth);
      feeds.push(...(await this.inZip(path, zip.name, [...place, ...zip.path.split('/')], depth + 1)));
    }
    return feeds;
  }

  private countUnpacked(members: Member[], file: string): void {
    for (const member of members) this.unpackedBytes += member.bytes;
    if (this.unpackedBytes <= MAX_UNPACKED_BYTES) return;
    throw new InputError('The zip would unpack to over 16 GiB, which looks like a zip bomb.', {
      file,
      remedy: 'If you trust it, unzip it yourself and give the folder.',
    });
  }

  private async unpack(zip: Member, depth: number): Promise<string> {
    const details = { file: zip.name, remedy: 'Unzip it yourself, and give the feeds that you need.' };
    if (depth >= MAX_ZIP_DEPTH) throw new InputError(`Zips are nested over ${MAX_ZIP_DEPTH} deep.`, details);
    if (++this.innerZips > MAX_INNER_ZIPS) throw new InputError(`The zip holds over ${MAX_INNER_ZIPS} zips.`, details);
    this.countUnpacked([zip], zip.name);
    // Numbered, so that no name in an archive ever decides where something is written.
    const path = join(this.tempFolder, `inner-${this.innerZips}.zip`);
    await pipeline(await zip.open(), createWriteStream(path), { signal: this.signal });
    return path;
  }
}
