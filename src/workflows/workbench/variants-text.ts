import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar, parseDocument } from 'yaml';
import { type Edit, editSchema } from '../../model/settings/edits.js';
import { changedScenario, type ScenarioChange } from '../scenario-file/change-scenario.js';
import { documentOf } from '../scenario-file/edit-yaml.js';
import type { Variant } from './variants.js';

/** Without the keys that only repeat their defaults. */
function shortened(edit: Edit): object {
  const isSame = (short: object): boolean => isDeepStrictEqual(editSchema.safeParse(short).data, edit);
  const [kind, settings] = Object.entries(edit).find(([key]) => key !== 'periods') as [string, object];
  const without = (name: string): object =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => key !== name));
  const needed = Object.entries(settings).filter(([key]) => !isSame({ ...edit, [kind]: without(key) }));
  return { ...edit, [kind]: Object.fromEntries(needed) };
}

/** Touches only the edits that differ, so that the others keep their comments. */
function editChanges(name: string, before: Edit[], after: Edit[]): ScenarioChange[] {
  const path = ['variants', name, 'edits'];
  if (isDeepStrictEqual(before, after)) return [];
  if (before.length === 0 || after.length === 0) return [[path, after.map(shortened)]];
  const changes: ScenarioChange[] = [];
  const left = [...before];
  const isWanted = (edit: Edit, from: number): boolean =>
    after.slice(from).some((each) => isDeepStrictEqual(each, edit));
  for (const [at, edit] of after.entries()) {
    const found = left.findIndex((old) => isDeepStrictEqual(old, edit));
    const isNext = found >= 0 && !left.slice(0, found).some((old) => isWanted(old, at));
    for (const _ of isNext ? left.splice(0, found) : []) changes.push([[...path, at], undefined]);
    if (!isNext) changes.push([[...path, at], shortened(edit)]);
    left.shift();
  }
  return [...changes, ...left.map((): ScenarioChange => [[...path, after.length], undefined])];
}

function renamed(text: string, from: string, to: string): string {
  const variants = parseDocument(text).get('variants', true);
  const keys = isMap(variants) ? variants.items.map(({ key }) => key).filter(isScalar) : [];
  const [start, end] = keys.find((key) => (key.source ?? key.value) === from)?.range ?? [];
  if (start === undefined) return text;
  return text.slice(0, start) + (/^[a-z][\w-]*$/i.test(to) ? to : JSON.stringify(to)) + text.slice(end);
}

/** A scenario's text with other variants. All else stays as it was written, comments too. */
export function withVariantsText(text: string, inFile: Variant[], wanted: Variant[]): string {
  const written: Record<string, object | null> = documentOf(text).toJS()?.variants ?? {};
  const whole = ({ source, edits }: Variant): object => ({
    ...(source !== null && written[source]),
    edits: edits.map(shortened),
  });
  if (Object.keys(written).length === 0 && wanted.length > 0)
    return changedScenario(text, [['variants', Object.fromEntries(wanted.map((each) => [each.name, whole(each)]))]]);

  let result = text;
  const inPlace = new Set<Variant>();
  const gone: ScenarioChange[] = [];
  for (const old of inFile) {
    const heirs = wanted.filter(({ source }) => source === old.name);
    const isReplaced = wanted.some(({ name }) => name === old.name);
    const heir = isReplaced
      ? heirs.find(({ name }) => name === old.name)
      : heirs.find(({ name }) => !Object.hasOwn(written, name));
    if (!heir && !isReplaced) gone.push([['variants', old.name], undefined]);
    if (!heir) continue;
    if (heir.name !== old.name) result = renamed(result, old.name, heir.name);
    result = changedScenario(result, editChanges(heir.name, old.edits, heir.edits));
    inPlace.add(heir);
  }
  const added = wanted.filter((each) => !inPlace.has(each));
  return changedScenario(result, [
    ...added.map((each): ScenarioChange => [['variants', each.name], whole(each)]),
    ...gone,
  ]);
}
