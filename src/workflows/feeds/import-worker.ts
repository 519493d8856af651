import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { connect } from '../../db/file/driver.js';
import { stage } from '../../feeds/staging/stage.js';

/** Runs on a thread: has the `gtfs` package load a folder of clean files, and returns the staging database's path. */
export default async function stagePart(folder: string): Promise<string> {
  // The package makes temporary folders of its own, and leaks them on failure. So they go inside ours.
  for (const name of ['TMPDIR', 'TEMP']) process.env[name] = dirname(folder);
  const staging = connect(`${folder}.db`);
  try {
    // It is thrown away on any failure, so nothing needs to be safe on the disk.
    staging.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; BEGIN');
    await stage(folder, staging);
    staging.exec('COMMIT');
  } catch (error) {
    // The driver's errors lose their message on the way out of a thread.
    throw Object.assign(new Error((error as Error).message), { code: (error as NodeJS.ErrnoException).code });
  } finally {
    staging.close();
  }
  await rm(folder, { recursive: true });
  return `${folder}.db`;
}
