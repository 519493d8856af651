import { type FileHandle, open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { PbfReader } from 'pbf';
import { InputError } from '../../model/errors.js';

// Both limits are the format's own.
const MOST_HEADER_BYTES = 64 * 2 ** 10;
const MOST_BLOCK_BYTES = 32 * 2 ** 20;
/** Blocks are unpacked on other threads while this one decodes. */
const BLOCKS_AHEAD = 4;
const KNOWN_FEATURES: string[] = ['OsmSchema-V0.6', 'DenseNodes'];
const OTHER_PACKINGS: Record<number, string> = { 4: 'lzma', 5: 'bzip2', 6: 'lz4', 7: 'zstd' };
const CONVERT = 'Convert it with `osmium cat FILE -o streets.osm.pbf`.';

export interface Block {
  /** Where it starts and ends in the file. */
  start: number;
  end: number;
  bytes: Uint8Array;
}

interface Frame extends Block {
  type: string;
}

export function damaged(file: string, start: number, why: string): InputError {
  return new InputError(`The extract is damaged at byte ${start.toLocaleString('en')}: ${why}.`, {
    file,
    remedy: 'Download or cut it again.',
  });
}

async function bytesAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  if (bytesRead < length) throw new Error('the file ends in the middle of a block');
  return buffer;
}

/** The fields of a small message by number, each with its last value. */
function fieldsOf(bytes: Uint8Array): Map<number, number | Uint8Array> {
  const fields = new Map<number, number | Uint8Array>();
  const pbf = new PbfReader(bytes);
  for (let field = pbf.nextField(); field; field = pbf.nextField()) {
    fields.set(field, pbf.type === 2 ? pbf.readBytes() : pbf.readVarint());
  }
  return fields;
}

async function frameAt(handle: FileHandle, start: number): Promise<Frame> {
  const headerLength = (await bytesAt(handle, start, 4)).readUInt32BE();
  if (headerLength > MOST_HEADER_BYTES) throw new Error('a block has a header of over 64 KiB');
  const header = fieldsOf(await bytesAt(handle, start + 4, headerLength));
  const [type, length] = [header.get(1), header.get(3)];
  if (typeof type !== 'object' || typeof length !== 'number') throw new Error('a block has no type or no size');
  if (length > MOST_BLOCK_BYTES) throw new Error('a block is larger than the 32 MiB that the format allows');
  const from = start + 4 + headerLength;
  return { type: Buffer.from(type).toString(), start, end: from + length, bytes: await bytesAt(handle, from, length) };
}

async function unpacked(frame: Frame, file: string): Promise<Block> {
  try {
    const fields = fieldsOf(frame.bytes);
    const [raw, deflated] = [fields.get(1), fields.get(3)];
    if (typeof raw === 'object') return { ...frame, bytes: raw };
    if (typeof deflated === 'object') {
      const options = { maxOutputLength: MOST_BLOCK_BYTES, chunkSize: 2 ** 18 };
      return { ...frame, bytes: await promisify(inflate)(deflated, options) };
    }
    const packing = [...fields.keys()].map((field) => OTHER_PACKINGS[field]).find(Boolean);
    if (packing) throw new InputError(`The extract is packed with ${packing}, not zlib.`, { file, remedy: CONVERT });
    throw new Error('It is empty.');
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    const why = isTooLarge ? 'unpacks to more than the 32 MiB that the format allows' : 'cannot be unpacked';
    throw damaged(file, frame.start, `a block ${why}`);
  }
}

/** Checks the file's first block, and returns where the next one starts. */
async function afterHeader(handle: FileHandle, file: string): Promise<number> {
  const frame = await frameAt(handle, 0).catch(() => undefined);
  if (frame?.type !== 'OSMHeader') {
    throw new InputError('This is not an OpenStreetMap extract in the .osm.pbf format.', {
      file,
      remedy: `Is it OpenStreetMap XML, or compressed? ${CONVERT}`,
    });
  }
  const pbf = new PbfReader((await unpacked(frame, file)).bytes);
  const required: string[] = [];
  try {
    for (let field = pbf.nextField(); field; field = pbf.nextField()) if (field === 4) required.push(pbf.readString());
  } catch {
    throw damaged(file, 0, 'its header cannot be decoded');
  }
  const unknown = required.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown === undefined) return frame.end;
  throw new InputError(`The extract needs ${JSON.stringify(unknown.slice(0, 60))}, which Hyperpath does not read.`, {
    file,
    remedy: 'Give an ordinary extract of one moment. `osmium time-filter` makes one from a history file.',
  });
}

/** The data blocks of an .osm.pbf file in order, unpacked, with only a few in memory. `file` names it in errors. */
export async function* dataBlocks(path: string, file: string): AsyncGenerator<Block> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    const ahead: Promise<Block>[] = [];
    for (let start = await afterHeader(handle, file); start < size || ahead.length > 0; ) {
      if (start < size && ahead.length < BLOCKS_AHEAD) {
        const frame = await frameAt(handle, start).catch((error: Error) => {
          throw damaged(file, start, error.message);
        });
        start = frame.end;
        if (frame.type === 'OSMHeader') continue;
        if (frame.type !== 'OSMData') throw damaged(file, frame.start, 'a block is of an unknown type');
        const block = unpacked(frame, file);
        // A failure is met when its turn comes.
        block.catch(() => undefined);
        ahead.push(block);
      } else yield await (ahead.shift() as Promise<Block>);
    }
  } finally {
    await handle.close();
  }
}
