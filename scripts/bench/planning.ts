import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Critical, RunHeadways } from '../../src/index.js';
import type { City } from './cities.js';
import { hyperpath, type Process, ratio, report } from './measure.js';
import { cityFlags, describe } from './whole-runs.js';

const TRIPS = 1_000_000;
const CRITICAL_SECONDS = 60;

const VARIANTS: Record<string, [label: string, edit: string]> = {
  plain: ['An ordinary variant', 'scaleHeadway: {factor: 0.9}'],
  best: ['Best headways', 'optimiseHeadways: {}'],
  whole: ['Best headways, in whole vehicles', 'optimiseHeadways: {wholeVehicles: true}'],
};

/** Whole commands on all cores, with gravity demand, once the base is stored. */
export function benchPlanning(city: City): void {
  mkdirSync(city.folder, { recursive: true });
  const db = ['--db', join(city.folder, 'planning.db')];
  const run = (...flags: string[]): Process =>
    hyperpath('run', ...cityFlags(city, 'planning.db'), '--set', `demand.gravity.trips=${TRIPS}`, ...flags);
  report(`${city.name}: its base, from nothing`, describe([run()]));
  let plain: Process | undefined;
  for (const [name, [label, edit]] of Object.entries(VARIANTS)) {
    const done = run('--set', `variants={${name}: {edits: [{${edit}}]}}`, '--only', name);
    if (!plain) {
      plain = done;
      report(label, describe([done]));
      continue;
    }
    const { plans }: RunHeadways = JSON.parse(hyperpath('headways', ...db, '--run', name, '--json').stdout);
    const [{ before, after, trials, routes }] = plans;
    const saving = `${(100 * (1 - after.costMinutes / before.costMinutes)).toFixed(2)}% of all cost saved`;
    const found = `${routes.length} routes, ${trials} trials, ${saving}`;
    report(label, `${found}; ${describe([done])}; ${ratio([done], [plain])} an ordinary variant`);
  }
  const played = hyperpath('critical', ...db, '--run', 'base', '--max-seconds', String(CRITICAL_SECONDS), '--json');
  const { gap, rounds, endReason }: Critical = JSON.parse(played.stdout);
  report(
    'One demon against all riders',
    `gap ${gap.toPrecision(2)} after ${rounds} rounds (${endReason}); ${describe([played])}`,
  );
}
