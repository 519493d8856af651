import type { Dataset } from 'h5wasm/node';
import { InputError } from '../../model/errors.js';
import { cellOf, idOf } from '../table/cells.js';

export interface OmxChoice {
  matrix?: string;
  lookup?: string;
  /** The lookup of the columns, where it is not that of the rows. */
  columnLookup?: string;
  /** The settings' prefix, for messages. */
  setting: string;
}

type Choosable = 'matrix' | 'lookup' | 'columnLookup';

/** The name that the user chose, or the only one. */
export function choose(file: string, key: Choosable, names: string[], choice: OmxChoice): string | undefined {
  const wanted = choice[key];
  if (wanted === undefined ? names.length <= 1 : names.includes(wanted)) return wanted ?? names[0];
  const setting = `${choice.setting}.${key}`;
  const kind = key === 'columnLookup' ? 'lookup for its columns' : key;
  const ofColumns =
    key === 'lookup' && names.length > 1
      ? ` If the columns have their own, set ${choice.setting}.columnLookup too.`
      : '';
  throw new InputError(wanted ? `There is no ${kind} "${wanted}".` : `The file has more than one ${kind}.`, {
    file,
    remedy: names.length > 0 ? `Set ${setting} to one of: ${names.join(', ')}.${ofColumns}` : `Leave out ${setting}.`,
  });
}

/** NumPy marks text as ASCII whatever it holds, and that is nearly always UTF-8. */
function valuesOf(lookup: Dataset): unknown[] {
  const read = (): unknown[] => Array.from(lookup.value as ArrayLike<unknown>);
  const asMarked = read();
  lookup.metadata.cset = 1;
  const asUnicode = read();
  return asUnicode.join().includes('\ufffd') ? asMarked : asUnicode;
}

/** What the names of lookups for the rows, and for the columns, start with. */
const SIDES: RegExp[] = [/^(orig|from|row|prod|o(_|$))/i, /^(dest|to(_|$)|col|attr|d(_|$))/i];

/** 0 for a lookup of the rows alone, and 1 for one of the columns, as its DIM, its length or else its name says. */
function axisOf(name: string, lookups: Map<string, Dataset>, shape: number[]): number | undefined {
  const lookup = lookups.get(name) as Dataset;
  const dimension = String(lookup.attrs.DIM?.value ?? '');
  if (/^(0|row)/i.test(dimension)) return 0;
  if (/^(1|col)/i.test(dimension)) return 1;
  if (shape[0] !== shape[1]) return Number(lookup.shape?.[0] === shape[1]);
  const side = SIDES.findIndex((start) => start.test(name));
  const isPaired = side >= 0 && [...lookups.keys()].some((other) => SIDES[1 - side].test(other));
  return isPaired ? side : undefined;
}

/** The ids of a matrix's rows and of its columns. Nothing if the file has no lookup. */
export function idsOf(
  file: string,
  lookups: Map<string, Dataset>,
  shape: number[],
  choice: OmxChoice,
): [string[], string[]] | undefined {
  const names = [...lookups.keys()];
  const axis = (name: string): number | undefined => axisOf(name, lookups, shape);
  const forRows = names.filter((name) => axis(name) !== 1);
  const first = choose(file, 'lookup', choice.lookup === undefined && forRows.length > 0 ? forRows : names, choice);
  if (first === undefined) return undefined;
  // A lookup of one side goes with one of the other. If there is none, a square has the same zones on both.
  const partners = names.filter((name) => axis(first) !== undefined && axis(name) !== axis(first));
  const second = choose(file, 'columnLookup', choice.columnLookup === undefined ? partners : names, choice) ?? first;
  const ordered = axis(first) === 1 && choice.columnLookup === undefined ? [second, first] : [first, second];
  const [rows, columns] = ordered.map((name, side) => {
    const lookup = lookups.get(name) as Dataset;
    if (lookup.shape?.join() === String(shape[side])) return valuesOf(lookup).map((value) => idOf(cellOf(value)));
    throw new InputError(`${lookup.path} has ${lookup.shape?.join(' by ')} ids for ${shape[side]} zones.`, {
      file,
      remedy: `Choose another with ${choice.setting}.lookup, or export the matrix again.`,
    });
  });
  return [rows, columns];
}
