import { createHash } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { Readable } from 'node:stream';
import { fileSource, readCsv } from '../formats/csv/reader.js';
import { MAX_ZIP_ENTRIES, type Member } from '../formats/files/zip.js';
import { InputError } from '../model/errors.js';
import { hashOf } from '../model/hash.js';
import { NoticeLog } from '../model/notices.js';
import { DISPENSABLE_TABLES, type FeedFiles, type RawTable, READ_TABLES, type TableName } from './feed-files.js';
import { FEED_FILE_IGNORED, FEED_FILE_RENAMED, FEED_IN_SUB_FOLDER } from './notices.js';

const MAX_FOLDER_DEPTH = 4;

export function isLitter(path: string): boolean {
  return /(^|\/)(\.|~\$|__MACOSX(\/|$)|node_modules(\/|$))/.test(path);
}

/** The table that a file holds, by its name in any letter case, with the extensions that editors give it. */
export function tableNameOf(path: string): TableName | undefined {
  const stem = /^(.*?)(\.(txt|csv|tsv))+$/.exec(posix.basename(path).trim().toLowerCase())?.[1];
  return READ_TABLES.find((name) => name.replaceAll('_', '') === stem?.replace(/[ _-]/g, ''));
}

/** A folder's tables and zips. Sub-folders are searched only until a feed is found. */
export async function listFolder(root: string): Promise<Member[]> {
  const members: Member[] = [];
  const folders = [''];
  let seen = 0;
  for (const folder of folders) {
    // A sub-folder that may not be read is litter.
    const names = await readdir(join(root, folder)).catch((error) => (folder ? [] : Promise.reject(error)));
    seen += names.length;
    if (seen > MAX_ZIP_ENTRIES) {
      throw new InputError(`The folder holds over ${MAX_ZIP_ENTRIES.toLocaleString('en')} files.`, {
        file: root,
        remedy: 'Give the folder of the feed itself.',
      });
    }
    const descend =
      !names.some((name) => tableNameOf(name) === 'stop_times') && folder.split('/').length <= MAX_FOLDER_DEPTH;
    for (const path of names.map((name) => posix.join(folder, name)).filter((path) => !isLitter(path))) {
      const status = await stat(join(root, path)).catch(() => undefined);
      if (status?.isFile()) members.push({ ...fileSource(join(root, path)), path, bytes: status.size });
      else if (status?.isDirectory() && descend) folders.push(path);
    }
  }
  return members;
}

/** `onHash` hears the hash of the table's bytes whenever they have all been read. */
function rawTableOf(member: Member, onHash: (hash: string) => void): RawTable {
  const name = posix.basename(member.path);
  const read: RawTable['read'] = async (options, onRow, onPlainRow) => {
    async function* watched(): AsyncGenerator<Buffer> {
      const hash = createHash('sha256');
      for await (const chunk of await member.open()) {
        options.onBytes(chunk.length);
        hash.update(chunk);
        yield chunk;
      }
      onHash(hash.digest('hex'));
    }
    const source = {
      name: member.name,
      shortName: name,
      open: (): Readable => Readable.from(watched(), { objectMode: false }),
    };
    await readCsv(source, options, onRow, onPlainRow);
  };
  return { name, fullName: member.name, bytes: member.bytes, read };
}

async function hashMember(member: Member, signal?: AbortSignal): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of await member.open()) {
    signal?.throwIfAborted();
    hash.update(chunk);
  }
  return hash.digest('hex');
}

/** The feed that the files of one folder make. `ignored` are files near it that a user might expect to be read. */
export function feedOf(
  where: { label: string; place: string[] },
  members: Member[],
  ignored: Member[],
  signal?: AbortSignal,
): FeedFiles {
  const notices = new NoticeLog();
  if (where.place.length > 0) notices.add(FEED_IN_SUB_FOLDER, { text: where.place.join('/') });
  for (const member of ignored) notices.add(FEED_FILE_IGNORED, { text: member.path });
  const tables: FeedFiles['tables'] = {};
  const hashes: Record<string, string> = {};
  const chosen = new Map<TableName, Member>();
  for (const name of READ_TABLES) {
    const copies = members.filter((member) => tableNameOf(member.path) === name);
    const isExact = (member: Member): boolean => posix.basename(member.path) === `${name}.txt`;
    const member = copies.find(isExact) ?? copies.find(({ path }) => /\.txt$/i.test(path)) ?? copies[0];
    if (!member) continue;
    if (!isExact(member)) notices.add(FEED_FILE_RENAMED, { text: `${member.path} was read as ${name}.txt` });
    for (const copy of copies) if (copy !== member) notices.add(FEED_FILE_IGNORED, { text: copy.path });
    chosen.set(name, member);
    tables[name] = rawTableOf(member, (hash) => {
      hashes[name] = hash;
    });
  }
  const contentHash = async (): Promise<string> => {
    for (const [name, member] of chosen) {
      hashes[name] ??= await hashMember(member, signal).catch((error) => {
        if (!DISPENSABLE_TABLES.includes(name) || signal?.aborted) throw error;
        return 'unreadable';
      });
    }
    return hashOf(hashes);
  };
  return { ...where, tables, contentHash, notices: notices.list() };
}
