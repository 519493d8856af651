import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { query } from '../../src/index.js';
import type { City } from './cities.js';
import { kernelsOf } from './kernels.js';
import { hyperpath, medianSeconds, ratio, report } from './measure.js';
import { cityFlags, describe } from './whole-runs.js';

const TRIAL_TRIPS = 100_000;
const SHARE_OVER_CAPACITY = 0.05;
const GAPS = { crowded: 0.001, capacitated: 0.001 };

/** Gravity demand, scaled so that a twentieth of the segments start over capacity. */
export async function benchEquilibria(city: City): Promise<void> {
  const db = join(city.folder, 'equilibria.db');
  const flags = (trips: number): string[] => [
    ...cityFlags(city, 'equilibria.db'),
    '--set',
    `demand.gravity.trips=${trips}`,
    '--json',
  ];
  hyperpath('run', ...flags(TRIAL_TRIPS), '--name', 'trial');
  const loads = await query<{ load: number }>(
    db,
    `SELECT load_factor AS load FROM segment_volumes WHERE run_name = 'trial' ORDER BY 1 DESC`,
  );
  const trips = Math.round(TRIAL_TRIPS / loads[Math.floor(SHARE_OVER_CAPACITY * loads.length)].load);
  const { onThreads } = await kernelsOf(city);
  report('Gravity demand, on all cores', `${trips} trips`);
  const plain = [await onThreads(availableParallelism())];
  for (const [model, gap] of Object.entries(GAPS)) {
    const congestion = `congestion={model: ${model}, gap: ${gap}}`;
    const done = hyperpath('run', ...flags(trips), '--name', model, '--set', congestion);
    plain.push(await onThreads(availableParallelism()));
    const iterations = await query<{ gap: number; seconds: number }>(
      db,
      'SELECT gap, seconds FROM run_iterations WHERE run_name = ? ORDER BY iteration',
      [model],
    );
    const around = plain.slice(-2);
    const seconds = medianSeconds(iterations);
    const each = `${seconds.toFixed(1)} s, ${ratio([{ seconds }, { seconds }], around)} a plain assignment`;
    const reached = `gap ${iterations[iterations.length - 1].gap.toPrecision(2)} in ${iterations.length} iterations`;
    report(model, `${reached}, each ${each}; ${describe([done])}`);
  }
}
