import type { CountsResult } from '../../model/counts.js';
import { InputError } from '../../model/errors.js';
import type { Supervision } from '../../model/progress.js';
import { type CountsInput, type CountsSettings, countsSchema } from '../../model/settings/counts.js';
import { addingToRun } from '../runs/analysed-run.js';
import { loadCounts } from './load-counts.js';

function settingsOf(input: CountsInput): CountsSettings {
  const { data, error } = countsSchema.safeParse(typeof input === 'string' ? { file: input } : input);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${['counts', ...path].join('.')}: ${message}.`, { remedy: 'Correct it, or leave it out.' });
}

export async function countsStep(
  db: string,
  inputs: CountsInput[],
  { run, ...supervision }: Supervision & { run?: string | number },
): Promise<CountsResult> {
  const files = inputs.map(settingsOf);
  return addingToRun(db, run, supervision, (store, runId) => loadCounts(store, files, runId));
}
