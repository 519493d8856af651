import { connectForReading } from '../db/file-format.js';
import { findRun } from '../db/runs.js';
import { inTransaction, writing } from '../db/writer.js';
import type { CountsResult } from '../model/counts.js';
import { InputError } from '../model/errors.js';
import { type CountsInput, type CountsSettings, countsSchema } from '../model/settings/counts.js';
import { loadCounts } from './load-counts.js';

function settingsOf(input: CountsInput): CountsSettings {
  const { data, error } = countsSchema.safeParse(typeof input === 'string' ? { file: input } : input);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${['counts', ...path].join('.')}: ${message}.`, { remedy: 'Correct it, or leave it out.' });
}

export async function countsStep(db: string, inputs: CountsInput[], nameOrId?: string | number): Promise<CountsResult> {
  const files = inputs.map(settingsOf);
  // Counts need a run, so a mistyped path must not make a new database.
  connectForReading(db).close();
  return writing(db, (store) =>
    inTransaction(store, async () => loadCounts(store, files, (await findRun(store, nameOrId)).run_id)),
  );
}
