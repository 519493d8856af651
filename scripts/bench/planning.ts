import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Critical, RunHeadways } from '../../src/index.js';
import { type City, DATA } from './cities.js';
import { hyperpath, type Process, ratio, report } from './measure.js';
import { cityFlags, describe } from './whole-runs.js';

const TRIPS = 1_000_000;
const CRITICAL_SECONDS = 60;
const CRITICAL_GAP = 1e-4;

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
  // The looser gap comes first, since it would reuse the stored answer to a tighter one.
  benchCritical(`One demon against all riders, to a gap of ${CRITICAL_GAP}`, [...db, '--gap', String(CRITICAL_GAP)]);
  benchCritical(`The same, for up to ${CRITICAL_SECONDS} s`, db);
  benchBart(city.folder);
}

function benchCritical(label: string, flags: string[]): void {
  const played = hyperpath('critical', ...flags, '--run', 'base', '--max-seconds', String(CRITICAL_SECONDS), '--json');
  const { lowerBoundMinutes, upperBoundMinutes, gap, rounds, endReason }: Critical = JSON.parse(played.stdout);
  const bounds = `${lowerBoundMinutes.toFixed(0)} to ${upperBoundMinutes.toFixed(0)} minutes`;
  report(label, `${bounds}, gap ${gap.toPrecision(2)} after ${rounds} rounds (${endReason}); ${describe([played])}`);
}

/** A whole weekday, with the riders that BART counted between its stations. */
function benchBart(folder: string): void {
  const [feed, demand] = ['feeds/bart-2018.zip', 'bart/od-2018-10.csv'].map((name) => join(DATA, name));
  if (!existsSync(feed) || !existsSync(demand)) return;
  const db = ['--db', join(folder, 'bart.db')];
  hyperpath('run', ...db, '--feed', feed, '--demand', demand, '--date', '2018-10-17', '--period', '05:00-24:00');
  benchCritical('BART: one demon against all riders', db);
  benchCritical('BART: against those bound for Embarcadero', [...db, '--to', 'EMBR']);
}
