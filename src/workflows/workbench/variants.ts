import { isDeepStrictEqual } from 'node:util';
import { BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import type { Edit } from '../../model/settings/edits.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { VariantChange } from '../../model/workbench/requests.js';

export interface Variant {
  name: string;
  /** The variant of the file whose other keys it has. */
  source: string | null;
  edits: Edit[];
}

/** The variants that the planner works on. There is always one, so that an edit has somewhere to go. */
export interface Variants {
  list: Variant[];
  chosen: string;
}

export function variantsInFile({ variants }: Scenario): Variant[] {
  return Object.entries(variants).flatMap(([name, { edits = [] }]) =>
    name === BASE ? [] : [{ name, source: name, edits }],
  );
}

/** Those that saving writes. A new variant is left out until it has an edit. */
export function worthSaving(list: Variant[]): Variant[] {
  return list.filter(({ source, edits }) => source !== null || edits.length > 0);
}

export function areAlike(a: Variant[], b: Variant[]): boolean {
  return a.length === b.length && a.every((one) => b.some((other) => isDeepStrictEqual(one, other)));
}

/** Names become file names, and some file systems ignore case. */
function isTaken(list: Variant[], name: string): boolean {
  return (
    name in Object.prototype ||
    [{ name: BASE }, ...list].some((other) => other.name.toLowerCase() === name.toLowerCase())
  );
}

export function freeName(list: Variant[], stem: string): string {
  let number = 1;
  while (isTaken(list, `${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

export function choosing(given: Variant[], name?: string): Variants {
  const list = given.length > 0 ? given : [{ name: freeName([], 'variant'), source: null, edits: [] }];
  return { list, chosen: (list.find((each) => each.name === name) ?? list[0]).name };
}

export function chosenOf({ list, chosen }: Variants): Variant {
  return list.find(({ name }) => name === chosen) as Variant;
}

export function changed(variants: Variants, change: VariantChange): Variants {
  const { list } = variants;
  const chosen = chosenOf(variants);
  const others = list.filter((each) => each !== chosen);
  const replaced = (next: Variant): Variants =>
    choosing(
      list.map((each) => (each === chosen ? next : each)),
      next.name,
    );
  if (change.kind === 'edit') return replaced({ ...chosen, edits: change.edits });
  if (!('name' in change)) return choosing(others);
  const { kind, name } = change;
  if (kind === 'choose') return choosing(list, name);
  if (isTaken(kind === 'rename' ? others : list, name))
    throw new InputError(`The name "${name}" is taken.`, { remedy: 'Choose another.' });
  if (kind === 'rename') return replaced({ ...chosen, name });
  return choosing([...list, kind === 'copy' ? { ...chosen, name } : { name, source: null, edits: [] }], name);
}

/** The scenario as it will read once these variants are saved. */
export function withVariants(scenario: Scenario, list: Variant[]): Scenario {
  const { [BASE]: base } = scenario.variants;
  const entries = list.map(({ name, source, edits }) => [
    name,
    { ...(source !== null && scenario.variants[source]), edits },
  ]);
  return { ...scenario, variants: { ...(base && { [BASE]: base }), ...Object.fromEntries(entries) } };
}
