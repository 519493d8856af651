import { Dataset, File, Group, ready } from 'h5wasm/node';
import { InputError, messageOf } from '../../model/errors.js';
import { cellOf, idOf } from '../table/cells.js';

const CELLS_PER_BLOCK = 1 << 21;
const MAX_ZONES = 50_000;

export interface OmxChoice {
  matrix?: string;
  lookup?: string;
  /** The settings' prefix, for messages. */
  setting: string;
}

export interface OmxMatrix {
  name: string;
  /** 1 to n if the file has no lookup. */
  ids: string[];
  hasLookup: boolean;
  rows: () => Generator<ArrayLike<number | bigint>>;
}

function datasetsIn(group: unknown): Map<string, Dataset> {
  const entries = group instanceof Group ? group.keys().map((key) => [key, group.get(key)]) : [];
  return new Map(entries.filter((entry): entry is [string, Dataset] => entry[1] instanceof Dataset));
}

function choose(file: string, kind: 'matrix' | 'lookup', names: string[], choice: OmxChoice): string | undefined {
  const wanted = choice[kind];
  if (wanted === undefined ? names.length <= 1 : names.includes(wanted)) return wanted ?? names[0];
  const setting = `${choice.setting}.${kind}`;
  throw new InputError(wanted ? `There is no ${kind} "${wanted}".` : `The file has more than one ${kind}.`, {
    file,
    remedy: names.length > 0 ? `Set ${setting} to one of: ${names.join(', ')}.` : `Leave out ${setting}.`,
  });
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

/** NumPy marks text as ASCII whatever it holds, and that is nearly always UTF-8. */
function valuesOf(lookup: Dataset): unknown[] {
  const read = (): unknown[] => Array.from(lookup.value as ArrayLike<unknown>);
  const asMarked = read();
  lookup.metadata.cset = 1;
  const asUnicode = read();
  return asUnicode.join().includes('\ufffd') ? asMarked : asUnicode;
}

function matrixIn(file: string, root: File, choice: OmxChoice): OmxMatrix {
  const matrices = datasetsIn(root.get('data'));
  const name = choose(file, 'matrix', [...matrices.keys()], choice);
  const dataset = matrices.get(name ?? '');
  if (name === undefined || !dataset) {
    throw new InputError('This HDF5 file has no matrix under /data.', { file, remedy: 'Export it as OMX.' });
  }
  const shape = dataset.shape ?? [];
  const size = shape[0];
  // HDF5's type classes 0 and 1 are integers and floats.
  if (shape.length !== 2 || shape[1] !== size || size > MAX_ZONES || dataset.metadata.type > 1) {
    throw new InputError(`Matrix "${name}" (${shape.join(' by ')}) is not a square of numbers that can be read.`, {
      file,
      remedy: `Give a matrix with one row and one column for each of up to ${MAX_ZONES.toLocaleString('en')} zones.`,
    });
  }
  const lookups = datasetsIn(root.get('lookup'));
  const lookup = lookups.get(choose(file, 'lookup', [...lookups.keys()], choice) ?? '');
  if (lookup && lookup.shape?.join() !== String(size)) {
    throw new InputError(`${lookup.path} has ${lookup.shape?.join(' by ')} ids for ${size} zones.`, {
      file,
      remedy: `Choose another with ${choice.setting}.lookup, or export the matrix again.`,
    });
  }
  const values = lookup && valuesOf(lookup);
  const ids = Array.from({ length: size }, (_, at) => idOf(cellOf(values ? values[at] : at + 1)));
  // Whole chunks at a time, so that none is inflated twice.
  const chunkRows = Math.min(dataset.metadata.chunks?.[0] ?? 1, Math.ceil((16 * CELLS_PER_BLOCK) / size));
  const blockRows = chunkRows * Math.ceil(CELLS_PER_BLOCK / size / chunkRows);
  function* rows(data: Dataset): Generator<ArrayLike<number | bigint>> {
    for (let first = 0; first < size; first += blockRows) {
      const count = Math.min(blockRows, size - first);
      const block = guarded(file, () => data.slice([[first, first + count], []])) as Float64Array | BigInt64Array;
      for (let row = 0; row < count; row++) yield block.subarray(row * size, (row + 1) * size);
    }
  }
  return { name, ids, hasLookup: lookup !== undefined, rows: () => rows(dataset) };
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
