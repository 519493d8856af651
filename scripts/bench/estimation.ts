import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { query, run } from '../../src/index.js';
import { Random } from '../sample/random.js';
import type { City } from './cities.js';
import { hyperpath, report } from './measure.js';

/** Counts are off by up to this share, so that they contradict each other as real ones do. */
const NOISE = 0.2;

/** Makes demand from the boardings and alightings at every stop, with nothing stored beforehand. */
export async function benchEstimation({ name, feed, zones, date, folder }: City): Promise<void> {
  console.log(`${name}: demand from counts alone, on two threads`);
  mkdirSync(folder, { recursive: true });
  const [truth, db, counts] = ['truth.db', 'estimate.db', 'counts.csv'].map((file) => join(folder, file));
  await run({ db: truth, feeds: feed, zones, date, demand: { gravity: { trips: 1e6 } } });
  const random = new Random(1);
  const counted = (riders: unknown): number => Math.round(Number(riders) * random.between(1 - NOISE, 1 + NOISE));
  const stops = await query(truth, 'SELECT stop_id, boardings, alightings FROM stop_volumes ORDER BY stop_id');
  const rows = stops.map((stop) => `"${stop.stop_id}",${counted(stop.boardings)},${counted(stop.alightings)}`);
  writeFileSync(counts, ['stop_id,boardings,alightings', ...rows].join('\n'));
  const inputs = ['--feed', feed, '--zones', zones, '--date', date, '--db', db, '--threads', '2'];
  const fit = hyperpath('run', ...inputs, '--set', `demand.fitTo=${counts}`);
  report(
    `${2 * stops.length} counts, from the feed to the loads`,
    `${fit.seconds.toFixed(1)} s, ${fit.peakMegabytes.toFixed(0)} MB`,
  );
  for (const row of await query(db, "SELECT stage, percent_rmse FROM demand_fit_summary WHERE kind = 'stop'"))
    report(`RMSE of boardings, ${row.stage}`, `${Number(row.percent_rmse).toFixed(1)}%`);
}
