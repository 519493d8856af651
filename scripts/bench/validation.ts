import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type CountFit, compareCounts, query, readScenario, run } from '../../src/index.js';
import { DATA } from './cities.js';
import { hyperpath, report } from './measure.js';

const LONDON_PERIOD = '07:00-10:00';
const OTHER_PERIODS: Record<string, string> = { midday: '10:00-16:00', pm: '16:00-19:00', evening: '19:00-22:00' };
const CALIBRATED = 'cost.transferPenaltyMinutes,cost.walkWeight,cost.spread';

const london = (file: string): string => join(DATA, 'london', file);
const roanoke = (file: string): string => join(DATA, 'roanoke', file);

function reportFits(label: string, fits: CountFit[]): void {
  for (const { kind, matched, percentRmse, rSquared, percentWithin15, percentWithin25 } of fits.slice(1)) {
    const within = [percentWithin15, percentWithin25].map((share) => `${share?.toFixed(0)}%`).join(' and ');
    report(
      `${label}, ${kind} (${matched})`,
      `RMSE ${percentRmse?.toFixed(1)}%, R² ${rSquared?.toFixed(3)}, within 15% and 25%: ${within}`,
    );
  }
}

/** The morning's settings, on counts that played no part in choosing them. */
async function londonAtOtherTimes(db: string, calibrated: string): Promise<void> {
  for (const [name, period] of Object.entries(OTHER_PERIODS)) {
    const [demand, counts] = [`demand-${name}.csv`, `counts-${name}.csv`].map(london);
    if (!existsSync(demand) || !existsSync(counts)) {
      report(period, `skipped: it needs demand-${name}.csv and counts-${name}.csv`);
      continue;
    }
    const scenario = { db, feeds: london('feed'), period, demand, counts };
    const { cost } = await readScenario(calibrated);
    reportFits(`${period}, default`, (await run(scenario)).runs[0].counts);
    reportFits(`${period}, calibrated`, (await run({ ...scenario, cost })).runs[0].counts);
  }
}

async function londonWithMatrix(db: string): Promise<void> {
  const [feeds, demand, counts] = ['feed', 'demand-am.csv', 'counts-am.csv'].map(london);
  reportFits('Default', (await run({ db, feeds, demand, counts, period: LONDON_PERIOD })).runs[0].counts);
  const inputs = ['--db', db, '--feed', feeds, '--demand', demand, '--counts', counts, '--period', LONDON_PERIOD];
  const { stdout, seconds } = hyperpath('calibrate', ...inputs, '--fit', CALIBRATED, '--threads', '2', '--json');
  const { runs, searched, trials, out } = JSON.parse(stdout);
  report('Calibration, on two threads', `${trials} trials in ${seconds.toFixed(1)} s`);
  for (const { key, value, nearlyAsGood, pinned } of searched)
    report(key, `${value}; nearly as good from ${nearlyAsGood.join(' to ')}${pinned ? '' : '; not pinned down'}`);
  reportFits('Calibrated', runs[0].counts);
  await londonAtOtherTimes(db, out);
}

/** Each estimate is judged on loads that it has not seen, and on the surveyed matrix. */
async function londonFromGates(db: string): Promise<void> {
  const scenario = { db, feeds: london('feed'), period: LONDON_PERIOD };
  const demandOf = async (runId: number): Promise<Map<string, number>> => {
    const cells = await query(
      db,
      `SELECT origin, destination, trips FROM demand JOIN run_classes USING (demand_id) WHERE run_id = ${runId}`,
    );
    return new Map(cells.map((cell) => [`${cell.origin} ${cell.destination}`, Number(cell.trips)]));
  };
  const surveyed = await demandOf((await run({ ...scenario, demand: london('demand-am.csv') })).runs[0].runId);
  const seen = { 'Gates alone': ['gates-am.csv'], 'Gates and half the loads': ['gates-am.csv', 'loads-am-a.csv'] };
  for (const [label, files] of Object.entries(seen)) {
    const [{ runId }] = (await run({ ...scenario, demand: { fitTo: files.map(london) } })).runs;
    reportFits(label, (await compareCounts(db, london('loads-am-b.csv'), { run: runId })).fits);
    const estimated = await demandOf(runId);
    let [right, all] = [0, 0];
    for (const [pair, trips] of surveyed)
      [right, all] = [right + Math.min(trips, estimated.get(pair) ?? 0), all + trips];
    report(`${label}, trips in the wrong cell`, `${(100 * (1 - right / all)).toFixed(0)}%`);
  }
}

async function roanokeFromStops(db: string): Promise<void> {
  const fitTo = ['Boarding', 'Alighting'].map((kind) => ({ file: roanoke(`${kind}-May24-Apr25.csv`), scale: 1 / 300 }));
  const { runs } = await run({
    db,
    feeds: roanoke('gtfs.zip'),
    date: '2024-09-18',
    period: '05:00-21:00',
    demand: { fitTo },
  });
  reportFits('Fitted', runs[0].counts);
  for (const [label, column] of Object.entries({ fitted: 'modelled_after', 'held out': 'modelled_held_out' })) {
    const [{ fit }] = await query(
      db,
      `SELECT power(avg(c * m) - avg(c) * avg(m), 2) / (avg(c * c) - avg(c) * avg(c)) / (avg(m * m) - avg(m) * avg(m)) AS fit
      FROM (SELECT observed AS c, ${column} AS m FROM demand_fit_counts
        WHERE kind = 'stop' AND label NOT LIKE '3rd St Station%' AND ${column} IS NOT NULL)`,
    );
    report(`Boardings without the hub, ${label}`, `R² ${Number(fit).toFixed(3)}`);
  }
}

/** The figures on counts in docs/validation.md. */
export async function benchValidation(scratch: string): Promise<void> {
  if (existsSync(london('feed'))) {
    console.log('London: the demand and counts are Transport for London’s survey, but the feed is not theirs');
    await londonWithMatrix(join(scratch, 'london.db'));
    await londonFromGates(join(scratch, 'london.db'));
  } else console.log(`London is skipped: ${DATA} has no london/feed.`);
  if (existsSync(roanoke('gtfs.zip'))) {
    console.log('Roanoke: from a year’s boardings and alightings by stop');
    await roanokeFromStops(join(scratch, 'roanoke.db'));
  } else console.log(`Roanoke is skipped: ${DATA} has no roanoke/gtfs.zip.`);
}
