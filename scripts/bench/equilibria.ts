import { join } from 'node:path';
import { query } from '../../src/index.js';
import type { City } from './cities.js';
import { hyperpath, type Process, ratio, report } from './measure.js';
import { cityFlags, describe } from './whole-runs.js';

const TRIAL_TRIPS = 100_000;
const SHARE_OVER_CAPACITY = 0.05;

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
  let runs = 0;
  const plain = (): Process => hyperpath('run', ...flags(trips), '--name', `plain ${++runs}`);
  const plainRuns = [plain()];
  console.log(`\n${city.name}, ${trips} trips of gravity demand, all cores`);
  for (const [model, gap] of [
    ['crowded', 0.001],
    ['capacitated', 0.01],
  ] as const) {
    const congestion = `congestion={model: ${model}, gap: ${gap}, maxIterations: 400}`;
    const done = hyperpath('run', ...flags(trips), '--name', model, '--set', congestion);
    const [{ iterations, totals }] = JSON.parse(done.stdout).runs;
    plainRuns.push(plain());
    const around = plainRuns.slice(-2);
    const each = ratio(
      around.map(() => ({ seconds: done.seconds / iterations })),
      around,
    );
    report(
      model,
      `gap ${totals.gap.toPrecision(2)} in ${iterations} iterations, each ${each} a plain run; ${describe([done])}`,
    );
  }
  report('Plain run', describe(plainRuns));
}
