import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadTimetable } from '../../src/db/feeds/timetable.js';
import { reading } from '../../src/db/store.js';
import { formatTime } from '../../src/feeds/values.js';
import { PlainRow } from '../../src/formats/csv/plain-row.js';
import { openZip } from '../../src/formats/files/zip.js';
import { scratch } from '../support/scratch.js';
import { FEED, importChanged, project, renamed, TABLES, zip } from './support.js';

const CALLS = 'trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,drop_off_type';
const WEEK = 'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date';

test('every call comes back from the view and from the timetable, however its rows are ordered and spelled', async () => {
  const blankOr = (max: number) => fc.option(fc.integer({ min: 0, max }), { freq: 3 });
  const call = fc.tuple(
    fc.constantFrom(1, 1, 1, 7, 2 ** 33),
    fc.constantFrom('A', 'B', '007'),
    blankOr(200_000),
    blankOr(90),
    blankOr(3),
    blankOr(3),
  );
  const timings = fc.sample(fc.array(call, { minLength: 1, maxLength: 12 }), { numRuns: 60, seed: 1 });
  const ids = Array.from({ length: 180 }, (_, trip) => `t${1000 + trip}`);
  const rows = ids.flatMap((id, trip) => {
    let sequence = 0;
    return timings[trip % 60].map(([step, stop, time, dwell, pickup, dropOff]) => {
      sequence += step;
      const arrival = time === null ? null : time + 600 * trip;
      return [id, sequence, stop, arrival, arrival === null ? null : arrival + (dwell ?? 0), pickup, dropOff];
    });
  });
  const spellings = [
    (cell: unknown) => cell,
    (cell: unknown) => `"${cell}"`,
    (cell: unknown) => ` ${cell} `,
    (cell: unknown) => `\t"${cell}"`,
  ];
  const lines = rows.map((row, at) =>
    row
      .map((cell, column) =>
        spellings[at % 4](cell === null ? '' : [3, 4].includes(column) ? formatTime(Number(cell)) : cell),
      )
      .join(),
  );
  const [shuffled] = fc.sample(fc.shuffledSubarray(lines, { minLength: lines.length }), { numRuns: 1, seed: 2 });
  const feed = (name: string, calls: string[]) =>
    renamed(
      {
        ...FEED,
        'trips.txt': `trip_id,route_id,service_id\n${ids.map((id) => `${id},R,W\n`).join('')}`,
        'stop_times.txt': [CALLS, ...calls].join('\r\n'),
      },
      (file) => `${name}/${file}`,
    );
  const { add, tables, path } = project({ ...feed('ordered', lines), ...feed('shuffled', shuffled) });
  for (const imported of await add(['ordered', 'shuffled'])) {
    expect(tables(imported).stop_times).toEqual(rows);
    const calls = await reading(path, async (store) => {
      const { trips, timing } = await loadTimetable(store, imported.feedId);
      expect(new Set(trips.map((trip) => trip.timingId)).size).toBeLessThanOrEqual(60);
      return trips.flatMap(({ timingId, startSeconds }) =>
        timing(Number(timingId)).calls.map((each) =>
          each.map((value, at) => ([1, 2].includes(at) && value !== null ? Number(value) + startSeconds : value)),
        ),
      );
    });
    expect(calls).toEqual(rows.map((row) => row.slice(2)));
  }
});

test('a decimal that is read in place is the one that JavaScript reads', () => {
  const row = new PlainRow();
  const decimal = fc.stringMatching(/^-?\d{1,3}(\.\d{0,16})?$/);
  const readsAlike = (text: string) => row.scan(`x,${text}\n`, 0, 44) > 0 && row.decimal(1) === Number(text);
  fc.assert(fc.property(decimal, readsAlike), { numRuns: 2000, seed: 3 });
});

test('boarding areas, pickup windows, further calendar rows and single departures are read, each with a notice', async () => {
  const { tables, where } = await importChanged({
    'stops.txt':
      'stop_id,stop_lat,stop_lon,location_type,parent_station\nA,10,20,0,\nB,11,20,,\nC,12,20,,\nfront,,,4,A\n',
    'stop_times.txt': `trip_id,stop_sequence,stop_id,arrival_time,start_pickup_drop_off_window
t1,1,front,08:00:00,\nt1,2,B,,08:00:00\nt1,3,C,08:10:00,NULL\nt1,2,B,08:05:00,\n`,
    'calendar.txt': `${WEEK}\nW,1,1,1,1,1,0,0,20260101,20260131\nW,1,0,0,0,0,0,0,20260201,20260331\nW,1,1,1,1,1,1,1,20260331,20260430\n`,
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt1,07:00:00,07:00:00,600\n',
  });
  expect(tables.stop_times.map((row) => row.slice(1, 3))).toEqual([
    [1, 'A'],
    [3, 'C'],
  ]);
  expect(tables.calendar.map((row) => row.at(-1))).toEqual(['2026-01-31', '2026-03-31']);
  expect(
    ['call_at_boarding_area', 'flex_call', 'calendar_row_added', 'frequency_single_departure', 'duplicate_key'].map(
      where,
    ),
  ).toEqual([
    ['stop_times.txt:2'],
    ['stop_times.txt:3'],
    ['calendar.txt:3'],
    ['frequencies.txt:2'],
    ['calendar.txt:4', 'stop_times.txt:5'],
  ]);
});

test('pathways are kept with their lines, and no fault in them or in the fares stops an import', async () => {
  const pathways =
    'pathway_id,from_stop_id,to_stop_id,is_bidirectional,length,traversal_time\n1,A,B,1,12.5,\n1,A,B,0,,\n2,A,gone,0,,\n3,B,A,,,90\n';
  const { add, path, tables } = project({
    ...renamed({ ...FEED, 'pathways.txt': pathways }, (name) => `good/${name}`),
    ...renamed({ ...FEED, 'pathways.txt': 'a,b\n1,2\n', 'fare_rules.txt': 'a,b\n1,2\n' }, (name) => `bad/${name}`),
  });
  const [good, bad] = await add(['good', 'bad']);
  expect((await reading(path, (store) => loadTimetable(store, good.feedId))).pathways).toEqual([
    { fromStopId: 'A', toStopId: 'B', bidirectional: true, lengthMeters: 12.5, traversalSeconds: null, line: 2 },
    { fromStopId: 'B', toStopId: 'A', bidirectional: false, lengthMeters: null, traversalSeconds: 90, line: 5 },
  ]);
  expect([good, bad].map((feed) => feed.notices.map(({ code }) => code))).toEqual([
    ['duplicate_key', 'pathways_unreadable'],
    ['pathways_unreadable'],
  ]);
  expect(tables(bad)).toEqual(TABLES);
});

test('a zip may end in a newline, and have names in code page 437', async () => {
  const bytes = zip({ 'ZXrich/a.txt': 'text' }).toString('latin1').replaceAll('ZXrich', 'Z\x81rich');
  const folder = scratch({ 'old.zip': Buffer.from(`${bytes}\r\n`, 'latin1') });
  const { members, close } = await openZip(join(folder, 'old.zip'), 'old.zip');
  expect([members[0].path, String(await (await members[0].open()).toArray())]).toEqual(['Zürich/a.txt', 'text']);
  close();
});
