import { Dataset, File, Group, ready } from 'h5wasm/node';
import { InputError, messageOf } from '../../model/errors.js';
import { choose, idsOf, type OmxChoice } from './lookups.js';

const CELLS_PER_BLOCK = 1 << 21;
const MAX_ZONES = 50_000;

export interface OmxMatrix {
  name: string;
  /** Those of the rows: 1 to n if the file has no lookup. */
  ids: string[];
  columnIds: string[];
  hasLookup: boolean;
  /** The value that stands for none, by the matrix's NA attribute. */
  missing: number;
  rows: () => Generator<ArrayLike<number | bigint>>;
}

function datasetsIn(group: unknown): Map<string, Dataset> {
  const entries = group instanceof Group ? group.keys().map((key) => [key, group.get(key)]) : [];
  return new Map(entries.filter((entry): entry is [string, Dataset] => entry[1] instanceof Dataset));
}

function guarded<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = [...messageOf(error).matchAll(/#\d+: .*\(\): (.*)/g)].at(-1)?.[1] ?? messageOf(error);
    const cause = /plugin|filter.*not registered/.test(reason) ? 'its compression is not zlib' : reason;
    throw new InputError(`This OMX file cannot be read: ${cause}.`, {
      file,
      remedy: 'Check that it was copied whole, and that it is compressed with zlib or not at all.',
    });
  }
}

function matrixIn(file: string, root: File, choice: OmxChoice): OmxMatrix {
  const matrices = datasetsIn(root.get('data'));
  const name = choose(file, 'matrix', [...matrices.keys()], choice);
  const dataset = matrices.get(name ?? '');
  if (name === undefined || !dataset) {
    throw new InputError('This HDF5 file has no matrix under /data.', { file, remedy: 'Export it as OMX.' });
  }
  const shape = dataset.shape ?? [];
  const [height, width] = shape;
  // HDF5's type classes 0 and 1 are integers and floats.
  const isReadable = shape.length === 2 && Math.max(height, width) <= MAX_ZONES && dataset.metadata.type <= 1;
  const listed = isReadable ? idsOf(file, datasetsIn(root.get('lookup')), shape, choice) : undefined;
  if (!isReadable || (!listed && height !== width)) {
    throw new InputError(`Matrix "${name}" (${shape.join(' by ')}) is not a square of numbers that can be read.`, {
      file,
      remedy: `Give a row and a column for each of up to ${MAX_ZONES.toLocaleString('en')} zones, or a lookup for each side.`,
    });
  }
  const numbered = Array.from({ length: height }, (_, at) => String(at + 1));
  const [ids, columnIds] = listed ?? [numbered, numbered];
  const stated = Number(String(dataset.attrs.NA?.value ?? '') || Number.NaN);
  const missing = dataset.metadata.type === 1 && dataset.metadata.size === 4 ? Math.fround(stated) : stated;
  // Whole chunks at a time, so that none is inflated twice.
  const chunkRows = Math.min(dataset.metadata.chunks?.[0] ?? 1, Math.ceil((16 * CELLS_PER_BLOCK) / width));
  const blockRows = chunkRows * Math.ceil(CELLS_PER_BLOCK / width / chunkRows);
  function* rows(data: Dataset): Generator<ArrayLike<number | bigint>> {
    for (let first = 0; first < height; first += blockRows) {
      const count = Math.min(blockRows, height - first);
      const block = guarded(file, () => data.slice([[first, first + count], []])) as Float64Array | BigInt64Array;
      for (let row = 0; row < count; row++) yield block.subarray(row * width, (row + 1) * width);
    }
  }
  return { name, ids, columnIds, hasLookup: listed !== undefined, missing, rows: () => rows(dataset) };
}

/** Opens one matrix of an OMX file for as long as `use` takes. */
export async function readOmx<T>(file: string, choice: OmxChoice, use: (matrix: OmxMatrix) => Promise<T>): Promise<T> {
  // Left to itself the library prints its failures and carries on.
  (await ready).activate_throwing_error_handler();
  const root = guarded(file, () => new File(file, 'r'));
  try {
    return await use(guarded(file, () => matrixIn(file, root, choice)));
  } finally {
    root.close();
  }
}
