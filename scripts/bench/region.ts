import { join } from 'node:path';
import { query } from '../../src/index.js';
import { denseDemand, generated } from './cities.js';
import { type Kernels, kernelsOf } from './kernels.js';
import { commandOf, hyperpath, inRounds, ratio, report } from './measure.js';
import { againstRelease, cityFlags, describe } from './whole-runs.js';

/** Ten times the size of a large city, at Node's default heap. */
export async function benchRegion(scratch: string, release: string): Promise<void> {
  const region = generated(scratch, 'region');
  const db = join(region.folder, 'kernels.db');
  const whole = hyperpath('run', ...cityFlags(region, 'kernels.db'), '--demand', denseDemand(region));
  const released = commandOf(release)('run', ...cityFlags(region, 'release.db'), '--demand', denseDemand(region));
  const [{ timings }] = await query(db, 'SELECT timings FROM runs');
  report('The region from nothing', `${againstRelease([whole], [released])}; ${timings}`);
  const skims = hyperpath('skims', '--db', db, '--out', join(region.folder, 'skims.omx'));
  const perLink =
    ({ ours, links }: Kernels) =>
    (): { seconds: number } => ({ seconds: ours({ sample: 256 }).seconds / links });
  const times = inRounds({
    city: perLink(await kernelsOf(generated(scratch, 'grid'))),
    large: perLink(await kernelsOf(region)),
  });
  report('Time for a destination and link', `${ratio(times.large, times.city)} that of the grid city`);
  report('All skims to OMX', describe([skims]));
}
