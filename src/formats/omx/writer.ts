import { type Dataset, File, ready } from 'h5wasm/node';
import { InputError } from '../../model/errors.js';
import { writeWhole } from '../files/whole-file.js';

// Columns are held until they fill a strip of chunks, so that each chunk is written once.
const CHUNK_COLUMNS = 64;
const CHUNK_ROWS = 512;

export interface OmxLayout {
  /** The rows and the columns. They go into the lookup `zone_id`, as integers if they all are. */
  zoneIds: readonly string[];
  matrices: readonly string[];
  /** Has no effect: cells always have 64 bits, since the format's validator passes no others. */
  double?: boolean;
  /** zlib, which makes the file smaller and the writing many times slower. */
  compress?: boolean;
}

/**
 * Appends the next destinations to the matrix at a position of `matrices`. `values` holds any number of whole columns,
 * one after another, each with a value for every origin. It is copied at once.
 */
export type AppendColumns = (matrix: number, values: ArrayLike<number>) => void;

class MatrixWriter {
  private readonly strip: Float64Array;
  private readonly width: number;
  private written: number = 0;
  private held: number = 0;

  constructor(
    private readonly dataset: Dataset,
    private readonly size: number,
  ) {
    this.width = Math.min(CHUNK_COLUMNS, size);
    this.strip = new Float64Array(size * this.width);
  }

  append(values: ArrayLike<number>): void {
    const { size, strip } = this;
    if (values.length % size !== 0 || this.written + this.held + values.length / size > size) {
      throw new RangeError(`${values.length} values are not the next columns of ${this.dataset.path}.`);
    }
    for (let start = 0; start < values.length; start += size) {
      const width = Math.min(this.width, size - this.written);
      const column = this.held++;
      for (let row = 0; row < size; row++) strip[row * width + column] = values[start + row];
      if (this.held < width) continue;
      this.dataset.write_slice([[], [this.written, this.written + width]], strip.subarray(0, size * width));
      this.written += width;
      this.held = 0;
    }
  }

  requireComplete(): void {
    if (this.written < this.size) throw new RangeError(`${this.dataset.path} lacks some of its ${this.size} columns.`);
  }
}

function checkLayout(path: string, { zoneIds, matrices }: OmxLayout): void {
  if (zoneIds.length === 0) throw new InputError('There are no zones to write.', { file: path });
  const bad = matrices.find((name, at) => /^\.?$|[/\0]/.test(name) || matrices.indexOf(name) !== at);
  if (bad === undefined) return;
  const remedy = 'Give each matrix a name of its own, with no slash.';
  throw new InputError(`"${bad}" cannot name a matrix.`, { file: path, remedy });
}

// PyTables reads only strings of fixed length.
function writeHeader(root: File, zoneIds: readonly string[]): void {
  root.create_attribute('OMX_VERSION', '0.2', null, 'A3');
  root.create_attribute('OMX_CREATED_WITH', 'hyperpath', null, 'A9');
  root.create_attribute('SHAPE', Int32Array.of(zoneIds.length, zoneIds.length));
  const lookup = root.create_group('lookup');
  if (zoneIds.every((id) => String(Number(id) | 0) === id)) {
    lookup.create_dataset({ name: 'zone_id', data: Int32Array.from(zoneIds, Number) });
  } else {
    const bytes = zoneIds.reduce((most, id) => Math.max(most, Buffer.byteLength(id)), 0);
    lookup.create_dataset({ name: 'zone_id', data: [...zoneIds], dtype: `A${bytes + 1}` });
  }
}

/** Streams square matrices, by destination, into an OMX file that appears whole or not at all. */
export async function writeOmx(
  path: string,
  layout: OmxLayout,
  produce: (append: AppendColumns) => void | Promise<void>,
): Promise<void> {
  checkLayout(path, layout);
  (await ready).activate_throwing_error_handler();
  await writeWhole(path, async (temporary) => {
    const size = layout.zoneIds.length;
    const root = new File(temporary, 'w');
    try {
      writeHeader(root, layout.zoneIds);
      const group = root.create_group('data');
      const writers = layout.matrices.map((name) => {
        // Made empty and then grown, because the library wants all the values of a new dataset at once.
        const dataset = group.create_dataset({
          name,
          data: new Float64Array(),
          shape: [size, 0],
          maxshape: [size, size],
          chunks: [Math.ceil(size / Math.ceil(size / CHUNK_ROWS)), Math.min(CHUNK_COLUMNS, size)],
          ...(layout.compress ? { compression: 'gzip', compression_opts: 1 } : {}),
        });
        dataset.resize([size, size]);
        dataset.create_attribute('NA', Number.NaN, null, '<d');
        return new MatrixWriter(dataset, size);
      });
      await produce((matrix, values) => writers[matrix].append(values));
      for (const writer of writers) writer.requireComplete();
    } finally {
      root.close();
    }
  });
}
