import type { Database } from 'better-sqlite3';
import { importGtfs } from 'gtfs';

/** Imports a folder of clean files into an empty staging database. */
export async function stage(folder: string, staging: Database): Promise<void> {
  await importGtfs({
    db: staging,
    agencies: [{ path: folder }],
    csvOptions: { trim: false, relax_quotes: false },
    logFunction: (): void => undefined,
  });
}
