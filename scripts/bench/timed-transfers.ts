import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTimetable } from '../../src/db/feeds/timetable.js';
import { writing } from '../../src/db/file/writer.js';
import { importFeeds, query, run } from '../../src/index.js';
import type { Timetable } from '../../src/model/feeds/timetable.js';
import { sumOf } from '../../src/model/grouping.js';
import { NoticeLog } from '../../src/model/notices.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { type Period, parsePeriod } from '../../src/model/time.js';
import type { Zone } from '../../src/model/zones.js';
import { buildService } from '../../src/network/build-service.js';
import { servedStopsOf } from '../../src/network/service.js';
import { DATA } from './cities.js';
import { report } from './measure.js';
import { TimetableJudge } from './timetable-judge.js';

const ZONES = 40;
/** Every minute weighs the same, so that a cost is a time. */
const CLOCK_TIME = { waitWeight: 1, walkWeight: 1, transferPenaltyMinutes: 0 };

const CITIES: [name: string, feed: string, date: string, period: string][] = [
  ['Roanoke', 'roanoke/gtfs.zip', '2024-09-18', '10:00-12:00'],
  ['Zug', 'feeds/zug-ch.zip', '2021-09-08', '10:00-12:00'],
  ['Zug on a Sunday', 'feeds/zug-ch.zip', '2021-09-12', '10:00-12:00'],
  ['Cairns', 'feeds/cairns.zip', '2014-09-09', '10:00-12:00'],
  ['Island Transit', 'feeds/island-transit.zip', '2009-01-21', '10:00-12:00'],
  ['Okayama', 'feeds/okayama-ryobi.zip', '2025-05-14', '10:00-12:00'],
  ['BART', 'feeds/bart-2018.zip', '2018-10-17', '10:00-12:00'],
  ['Riga', 'feeds/riga.zip', '2020-03-24', '10:00-12:00'],
  ['New York', 'feeds/nyc-subway.zip', '2018-08-30', '10:00-12:00'],
  ['Porto Alegre', 'feeds/porto-alegre-eptc.zip', '2019-05-29', '13:00-14:00'],
  ['Ahmedabad', 'feeds/ahmedabad.zip', '2026-07-14', '10:00-12:00'],
];

/** At served stops, evenly spaced in the order of their ids. */
function zonesOf(timetable: Timetable, date: string, period: Period): Zone[] {
  const { lines } = buildService([timetable], {
    date,
    period,
    settings: networkSchema.parse({}),
    notices: new NoticeLog(),
  });
  const stops = servedStopsOf(lines).sort((a, b) => (a.id < b.id ? -1 : 1));
  return Array.from({ length: ZONES }, (_, at) => {
    const { lat, lon } = stops[Math.floor((at * stops.length) / ZONES)];
    return { id: String(at), name: null, lat, lon, attributes: {} };
  });
}

/** The model's journey times against those of the timetable itself, without timed transfers and with them. */
export async function benchTimedTransfers(scratch: string): Promise<void> {
  console.log('Journey times against the timetable: bias, and mean error of a pair');
  for (const [at, [name, file, date, period]] of CITIES.entries()) {
    const feeds = [join(DATA, file)];
    if (!existsSync(feeds[0])) continue;
    const [db, zones, demand] = ['db', 'zones.csv', 'demand.csv'].map((end) => join(scratch, `timed-${at}.${end}`));
    const [{ feedId }] = await importFeeds({ db, feeds });
    const { points, minutes } = await writing(db, async (store) => {
      const timetable = await loadTimetable(store, feedId);
      const points = zonesOf(timetable, date, parsePeriod(period) as Period);
      const judge = new TimetableJudge(timetable, date, parsePeriod(period) as Period, points);
      return { points, minutes: points.map((_, destination) => judge.minutesTo(destination)) };
    });
    const pairs = minutes.flatMap((row, to) => row.flatMap((each, from) => (each === null ? [] : `${from},${to},1`)));
    writeFileSync(zones, ['zone_id,lat,lon', ...points.map(({ id, lat, lon }) => `${id},${lat},${lon}`)].join('\n'));
    writeFileSync(demand, ['origin,destination,trips', ...pairs].join('\n'));
    const errors: string[] = [];
    for (const timedTransfers of [false, true]) {
      const scenario = { db, feeds, date, period, zones, demand, cost: CLOCK_TIME, skims: true };
      const [{ runId }] = (await run({ ...scenario, network: { timedTransfers } })).runs;
      const rows = await query(db, `SELECT * FROM skims WHERE run_id = ${runId} AND cost_minutes IS NOT NULL`);
      const truthOf = (row: (typeof rows)[number]): number =>
        Number(minutes[Number(row.destination)][Number(row.origin)]);
      const percent = (errorOf: (difference: number) => number): string =>
        ((100 * sumOf(rows, (row) => errorOf(Number(row.cost_minutes) - truthOf(row)))) / sumOf(rows, truthOf)).toFixed(
          1,
        );
      errors.push(`${timedTransfers ? 'timed' : 'plain'} ${percent(Number)}% and ${percent(Math.abs)}%`);
    }
    report(`${name}, ${pairs.length} pairs`, errors.join('; '));
  }
}
