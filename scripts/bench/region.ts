import { join } from 'node:path';
import { query } from '../../src/index.js';
import { denseDemand, generated } from './cities.js';
import { type Kernels, kernelsOf } from './kernels.js';
import { hyperpath, inRounds, ratio, report } from './measure.js';
import { cityFlags, describe } from './whole-runs.js';

/** Ten times the size of a large city, at Node's default heap. */
export async function benchRegion(scratch: string): Promise<void> {
  const region = generated(scratch, 'region');
  const db = join(region.folder, 'kernels.db');
  const whole = hyperpath('run', ...cityFlags(region, 'kernels.db'), '--demand', denseDemand(region));
  const skims = hyperpath('skims', '--db', db, '--out', join(region.folder, 'skims.omx'));
  const perLink =
    ({ ours, links }: Kernels) =>
    (): { seconds: number } => ({ seconds: ours({ sample: 256 }).seconds / links });
  const times = inRounds({
    city: perLink(await kernelsOf(generated(scratch, 'grid'))),
    large: perLink(await kernelsOf(region)),
  });
  report('Time for a destination and link', `${ratio(times.large, times.city)} that of the grid city`);
  const [{ calls, timings }] = await query(
    db,
    'SELECT (SELECT count(*) FROM gtfs_stop_times) AS calls, timings FROM runs',
  );
  report(`From nothing, with ${calls} stop times`, `${describe([whole])}; ${timings}`);
  report('All skims to OMX', describe([skims]));
}
