import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connect } from '../../src/db/file/driver.js';
import { exportResults, run } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { DATE, feedOf } from '../support/town.js';
import { DEMAND, opened, town } from './support.js';

const TIMETABLE = `
  1 at 07:00 07:20 08:10 09:30 direction=0: A 0, B 4/5, C 9, D 15
  1 at 07:40 direction=0: A 0, B 5/5.5, C 10.25, D 17
  1 every 13 direction=1: D 0, C 6, B 11, A 15
  +2 every 7: A 0, C 8, E 14
  3 at 07:06 07:26 08:16 09:36: B 0, E 7, A 20
  4 at 07:00 block=b: E 0, D 5
  5 at 07:07 block=b: D 0, A 6`;
const EDITS = [
  { scaleSpeed: { route: '+2', factor: 1.13 } },
  { setHeadway: { route: '+2', minutes: 6.7 } },
  {
    addLine: {
      route: 'N, "new"',
      headwayMinutes: 11,
      speedKmh: 23,
      stops: ['D', { id: 'n', lat: 10.06, lon: 20.01 }, 'E'],
    },
  },
];

function segmentsOf(db: string, name: string) {
  const connection = connect(db, { readonly: true });
  const rows = connection
    .prepare(
      `SELECT route_id || ' ' || from_stop_id || ' ' || to_stop_id, sum(vehicle_trips), sum(volume)
      FROM segment_volumes WHERE run_name = ? GROUP BY 1 ORDER BY 1`,
    )
    .raw()
    .all(name) as [string, number, number][];
  connection.close();
  return rows;
}

async function thereAndBack(edits: object[], network: object = {}, feeds = [feedOf(TIMETABLE)]) {
  const files = feeds.flatMap((feed, at) => Object.entries(feed).map(([name, text]) => [`f${at}/${name}`, text]));
  const demand = feeds.length > 1 ? DEMAND.replace(/\b[AB]\b/g, 'f0:$&') : DEMAND;
  const folder = scratch({ ...Object.fromEntries(files), 'demand.csv': demand });
  const [db, zip] = [join(folder, 'a.db'), join(folder, 'variant.zip')];
  const shared = { db, date: DATE, demand: join(folder, 'demand.csv'), network, threads: 1 };
  const there = await run({
    ...shared,
    feeds: feeds.map((_, at) => join(folder, `f${at}`)),
    variants: { v: { edits } },
  });
  const { notices } = await exportResults(db, 'gtfs', zip, { run: 'v' });
  const back = await run({ ...shared, feeds: [zip], name: 'back' });
  const [before, after] = [there.runs[1].totals, back.runs[0].totals];
  return { notices, before, after, segments: [segmentsOf(db, 'v'), segmentsOf(db, 'back')] };
}

test.each([
  ['new and retimed lines', EDITS, {}],
  ['closures', [{ closeStop: { route: '1', stop: 'B' } }, { closeStretch: { route: '3', from: 'E', to: 'A' } }], {}],
  ['a diversion', [{ divert: { route: '1', from: 'B', to: 'D', stops: ['E'] } }], {}],
  ['trips counted by their middle', EDITS, { tripTime: 'midpoint' }],
  ['timed transfers and riders who stay seated', EDITS, { timedTransfers: true, staySeated: true }],
])('a variant with %s imports back to the same volumes', async (_, edits, network) => {
  const { notices, before, after, segments } = await thereAndBack(edits, network);
  expect(notices).toEqual([]);
  expect(after.costMinutes / before.costMinutes).toBeCloseTo(1, 3);
  expect(segments[1]).toEqual(
    segments[0].map(([name, trips, volume]) => [name, expect.closeTo(trips, 3), expect.closeTo(volume, 1)]),
  );
});

test('two feeds become one, in which the ids that they share have the feed before them', async () => {
  const other = feedOf('1 every 5: A 0, B 3', { stops: { A: 30, B: 2030 } });
  const { before, after, segments } = await thereAndBack([{ remove: { route: '3' } }], {}, [feedOf(TIMETABLE), other]);
  expect(after.costMinutes / before.costMinutes).toBeCloseTo(1, 4);
  expect(segments[1].map(([name]) => name)).toContain('f1:1 f1:A f1:B');
});

test('what the feed cannot hold is a notice', async () => {
  const { notices } = await thereAndBack([{ scaleSpeed: { route: '5', factor: 2 } }], { staySeated: true });
  expect(notices).toMatchObject([
    { code: 'gtfs_export_differs', examples: [{ text: expect.stringMatching(/route 4: .*seated/) }] },
  ]);
});

test('the workbench’s download is such a feed', async () => {
  const { file, folder, db } = town();
  const { ask, edit } = await opened(file);
  await edit({ setHeadway: { route: '3', minutes: 4 } });
  const zip = join(folder, 'download.zip');
  writeFileSync(zip, Buffer.from((await ask('feed')).base64, 'base64'));
  const { runs } = await run({ db, feeds: [zip], demand: join(folder, 'demand.csv') });
  expect(runs[0].totals.costMinutes).toBeCloseTo((await ask('trial')).totals.costMinutes, 6);
});
