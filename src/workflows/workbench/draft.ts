import { existsSync, readFileSync, rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { writeText } from '../../formats/files/whole-file.js';
import { InputError } from '../../model/errors.js';
import { editSchema } from '../../model/settings/edits.js';
import { areAlike, choosing, freeName, type Variant, type Variants, worthSaving } from './variants.js';

const listSchema = z.array(z.object({ name: z.string(), source: z.string().nullable(), edits: z.array(editSchema) }));
const draftSchema = z.object({ list: listSchema, chosen: z.string(), inFile: listSchema });

/** Unsaved variants, with those that the scenario file had when they were made. */
export interface Draft extends Variants {
  inFile: Variant[];
}

function pathOf(scenarioFile: string): string {
  return `${scenarioFile}.unsaved.json`;
}

export function readDraft(scenarioFile: string): Draft | undefined {
  const file = pathOf(scenarioFile);
  if (!existsSync(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  try {
    return draftSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError('The unsaved edits in this file cannot be read.', { file, remedy: 'Move it or delete it.' });
  }
}

/** Keeps the draft beside its scenario, for as long as the two differ. */
export async function keepDraft(scenarioFile: string, draft: Draft): Promise<void> {
  if (areAlike(worthSaving(draft.list), draft.inFile)) rmSync(pathOf(scenarioFile), { force: true });
  else await writeText(pathOf(scenarioFile), (append) => append(JSON.stringify(draft, null, 1)));
}

/** Lays a draft over a file that may have changed meanwhile. Where both changed a variant, both versions are kept. */
export function mergeDraft(draft: Draft, inFile: Variant[]): { variants: Variants; notes: string[] } {
  const isAmong = (list: Variant[], one: Variant): boolean => list.some((other) => isDeepStrictEqual(one, other));
  const isInDraft = ({ name }: Variant): boolean => draft.list.some((own) => own.name === name);
  const list = inFile.filter((each) => isInDraft(each) || !isAmong(draft.inFile, each));
  const notes: string[] = [];
  let { chosen } = draft;
  for (const own of worthSaving(draft.list).filter((each) => !isAmong(draft.inFile, each))) {
    const source = inFile.some(({ name }) => name === own.source) ? own.source : null;
    const at = list.findIndex(({ name }) => name.toLowerCase() === own.name.toLowerCase());
    if (at < 0) list.push({ ...own, source });
    else if (isAmong(draft.inFile, list[at])) list[at] = { ...own, source };
    else if (!isDeepStrictEqual(list[at].edits, own.edits)) {
      const name = freeName([...list, ...draft.list], `${own.name}-mine`);
      list.push({ ...own, source, name });
      notes.push(`Variant ${own.name} has changed in the file too. Your version of it is now ${name}.`);
      if (chosen === own.name) chosen = name;
    }
  }
  return { variants: choosing(list, chosen), notes };
}
