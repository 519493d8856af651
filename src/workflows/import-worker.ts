/** The thread that runs the `gtfs` package. It is sent a folder of clean files and the path of a staging database. */
import { parentPort } from 'node:worker_threads';
import { connect } from '../db/driver.js';
import { stage } from '../gtfs/stage.js';

parentPort?.once('message', async ({ folder, stagingPath }: { folder: string; stagingPath: string }) => {
  const staging = connect(stagingPath);
  try {
    await stage(folder, staging, (calls) => parentPort?.postMessage(calls));
  } catch (error) {
    // The driver's errors lose their message on the way out of a thread.
    throw Object.assign(new Error((error as Error).message), { code: (error as NodeJS.ErrnoException).code });
  } finally {
    staging.close();
  }
  parentPort?.postMessage('done');
});
