import { rm, writeFile } from 'node:fs/promises';
import { connect } from '../../db/file/driver.js';
import { stage } from '../../feeds/stage.js';
import { stagedTablesJson } from '../../feeds/staged-tables.js';

/** Runs on a thread: passes a folder of clean files through a staging database, and returns the file of its rows. */
export default async function stagePart(folder: string): Promise<string> {
  const staging = connect(':memory:');
  try {
    await stage(folder, staging);
    await writeFile(`${folder}.json`, stagedTablesJson(staging));
  } catch (error) {
    // The driver's errors lose their message on the way out of a thread.
    throw Object.assign(new Error((error as Error).message), { code: (error as NodeJS.ErrnoException).code });
  } finally {
    staging.close();
  }
  await rm(folder, { recursive: true });
  return `${folder}.json`;
}
