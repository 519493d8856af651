import { type FileHandle, open } from 'node:fs/promises';
import yauzl from 'yauzl';

const CHUNK_BYTES = 1 << 18;
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_BYTES = 22;
/** The longest comment, and as much again of litter. */
const TAIL_BYTES = 1 << 17;

/** A zip file's bytes, as yauzl reads its directory from them. */
export class ZipBytes extends yauzl.RandomAccessReader {
  private constructor(private readonly file: FileHandle) {
    super();
  }

  static async open(path: string): Promise<ZipBytes> {
    return new ZipBytes(await open(path));
  }

  /** Without what follows the zip's last record, such as the newline that a server's script added. */
  async length(): Promise<number> {
    const { size } = await this.file.stat();
    const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
    await this.file.read(tail, 0, tail.length, size - tail.length);
    const at = tail.lastIndexOf(END_SIGNATURE, -END_RECORD_BYTES);
    if (at < 0) return size;
    return Math.min(size, size - tail.length + at + END_RECORD_BYTES + tail.readUInt16LE(at + 20));
  }

  async *range(start: number, length: number): AsyncGenerator<Buffer> {
    for (let done = 0; done < length; ) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, length - done));
      const { bytesRead } = await this.file.read(chunk, 0, chunk.length, start + done);
      if (bytesRead === 0) throw new Error('it ends too soon');
      done += bytesRead;
      yield chunk.subarray(0, bytesRead);
    }
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytes?: number) => void,
  ): void {
    this.file.read(buffer, offset, length, position).then(({ bytesRead }) => done(null, bytesRead), done);
  }

  override close(done: (error: Error | null) => void): void {
    this.file.close().then(() => done(null), done);
  }
}
