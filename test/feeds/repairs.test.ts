import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { FEED, importChanged, project, renamed, TABLES } from './support.js';

test('a clean feed is stored as it is, with no notice', async () => {
  expect(await importChanged({})).toMatchObject({ tables: TABLES, codes: [] });
});

test('a feed in any spelling gives the tables of its clean twin', async () => {
  const clock = (hours: number, rest: string) =>
    hours > 23 ? `1/1/1900 ${hours - 24}:${rest} AM` : `${hours % 12 || 12}:${rest} ${hours < 12 ? 'AM' : 'PM'}`;
  const spelling = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\r\n\r\n'),
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
    addBOM: fc.boolean(),
    title: fc.constantFrom([], [['Exported on Monday']]),
    header: fc.constantFrom(
      String,
      (name: string) => ` ${name.toUpperCase()} `,
      (name: string) => name.replaceAll('_', ' '),
    ),
    time: fc.constantFrom(clock, (hours: number, rest: string) => `${hours}:${rest.slice(0, 2)}`),
    date: fc.constantFrom('$1-$2-$3', '$3/$2/$1', '$2/$3/$1', '$3.$2.$1'),
    decimalMark: fc.constantFrom('.', ','),
    reversed: fc.boolean(),
  });
  const spellings = fc.sample(spelling, { seed: 3, numRuns: 40 });
  const feeds = spellings.map((how, index) =>
    Object.entries(FEED).map(([name, text]) => {
      const [header, ...rows] = text
        .trim()
        .split('\n')
        .map((line) => line.split(/,(?! )/).map((cell) => cell.replaceAll('"', '')));
      const respell = (cell: string) =>
        cell
          .replace(/^(\d\d):(\d\d:\d\d)$/, (_, hours, rest) => how.time(Number(hours), rest))
          .replace(/^(-?\d+)\.(\d+)$/, `$1${how.decimalMark}$2`)
          .replace(/^(\d{4})(\d\d)(\d\d)$/, how.date);
      const lines = [...how.title, header.map((cell) => how.header(cell)), ...rows.map((row) => row.map(respell))]
        .map((row) => (how.reversed ? row.toReversed() : row))
        .map((row) => row.map((cell) => (cell.includes(how.separator) ? `"${cell}"` : cell)).join(how.separator));
      return [`${index}/${name}`, iconv.encode(lines.join(how.lineEnd), how.encoding, { addBOM: how.addBOM })];
    }),
  );
  const { add, tables } = project(Object.fromEntries(feeds.flat()));
  const imported = await add(spellings.map((_, index) => String(index)));
  expect(imported).toHaveLength(spellings.length);
  for (const [index, feed] of imported.entries()) expect(tables(feed), fc.stringify(spellings[index])).toEqual(TABLES);
});

test('of rows that share a key the first counts, in every table', async () => {
  const repeats = {
    'agency.txt': 'T,Other,x,UTC',
    'stops.txt': 'A,Other,1,1',
    'routes.txt': 'R,T,2,Other,3,',
    'trips.txt': 'R,W,t1,1,',
    'stop_times.txt': 't1,09:00:00,09:00:00,B,01',
    'calendar.txt': 'W,0,0,0,0,0,1,1,20260102,20261231',
    'calendar_dates.txt': 'W,2026-05-01,1',
    'frequencies.txt': 't1,7:00:00,09:00:00,60',
    'transfers.txt': 'A,B,3,',
  };
  const changes = Object.entries(repeats).map(([name, row]) => [name, FEED[name as keyof typeof FEED] + row]);
  const { tables, feed, where } = await importChanged(Object.fromEntries(changes));
  expect(tables).toEqual(TABLES);
  expect(feed.notices.find((notice) => notice.code === 'duplicate_key')?.count).toBe(9);
  expect(where('duplicate_key')).toContain('stops.txt:5');
});

test('calls that cannot be placed are left out, each with its file and line', async () => {
  const { tables, where } = await importChanged({
    'stops.txt': `${FEED['stops.txt']}N,Nowhere,,\n`,
    'stop_times.txt': `${FEED['stop_times.txt']}t1,,,X,4\n\nt1,,,N,5\nt1,,,,6\nt9,,,A,1\nt1,,,A,last\n`,
  });
  expect(tables.stop_times).toEqual(TABLES.stop_times);
  expect(
    ['call_at_unknown_stop', 'call_without_coordinates', 'flex_call', 'row_of_unknown_trip', 'incomplete_row'].flatMap(
      where,
    ),
  ).toEqual([7, 9, 10, 11, 12].map((line) => `stop_times.txt:${line}`));
});

test('a feed of Flex rows alone imports, with no calls', async () => {
  const { tables, codes } = await importChanged({
    'stop_times.txt': 'trip_id,location_id,stop_sequence\nt1,area,1\n',
    'stops.txt': undefined,
  });
  expect([tables.stop_times, codes]).toEqual([[], ['flex_call']]);
});

test('ragged rows, stray quotes and a repeated header are mended', async () => {
  const stops = `stop_id,stop_name,stop_lat,stop_lon,parent_station
A,Gare de l’Été,10.5,20.25
stop_id,stop_name,stop_lat,stop_lon,parent_station
B,Bjørnå,10.52,20.25,,,
007,Market, East,10.54,-20.123456789,
C,"Piazza "Nord" est",10,20,
`;
  const { tables, codes } = await importChanged({ 'stops.txt': stops });
  expect(tables.stops).toEqual([...TABLES.stops, ['C', null, 'Piazza "Nord" est', 10, 20, null, null]]);
  expect(codes).toEqual(['header_repaired', 'long_row', 'short_row', 'stray_quote']);
});

test('required values that we do not need may be missing', async () => {
  const { tables, codes } = await importChanged({
    'agency.txt': 'agency_name\nTown Transit\n',
    'routes.txt': 'route_id\nR\n',
    'stop_times.txt': FEED['stop_times.txt'].replace(/,(stop_sequence|\d)$/gm, ''),
  });
  expect(tables).toMatchObject({
    agency: [['', 'Town Transit', null]],
    routes: [['R', null, null, null, null, null]],
    trips: TABLES.trips,
  });
  expect(tables.stop_times.map((row) => row.slice(1, 3).join())).toEqual(['0,A', '1,B', '2,007', '0,B', '1,A']);
  expect(codes).toEqual(['missing_value']);
});

test('doubtful references are kept and reported', async () => {
  const { tables, codes } = await importChanged({
    'stops.txt': 'stop_id,stop_lat,stop_lon,parent_station\nA,0,0,NULL\nB,1,1,12.0\n007,1,1,gone\n12,1,1,\n',
    'trips.txt': 'route_id,service_id,trip_id\nQ,W,t1\nR,never,t2\n',
  });
  expect(tables.stops.map((row) => [row[0], row[6]])).toEqual([
    ['007', 'gone'],
    ['12', null],
    ['A', null],
    ['B', '12'],
  ]);
  expect(tables.routes.map((row) => row[0])).toEqual(['Q', 'R']);
  expect(codes).toEqual(['stop_at_zero', 'trip_of_unknown_route', 'trip_of_unknown_service', 'unknown_parent_station']);
});

test('all files of a feed are read in one code page, so that their ids match', async () => {
  const legacy = (text: string) => iconv.encode(text, 'windows-1250');
  const { tables, codes } = await importChanged({
    'stops.txt': legacy('stop_id,stop_name,stop_lat,stop_lon\nčs,Náměstí Míru,1,1\nB,Příčná,1,2\n'),
    'stop_times.txt': legacy('trip_id,stop_id,stop_sequence,departure_time\nt1,čs,1,08:00:00\nt1,B,2,08:10:00\n'),
    'transfers.txt': undefined,
  });
  expect([tables.stop_times.map((row) => row[2]), codes]).toEqual([['čs', 'B'], ['encoding_guessed']]);
});

test('one unreadable time is blank, with a notice', async () => {
  const { tables, where } = await importChanged({
    'stop_times.txt': FEED['stop_times.txt'].replace('t1,,', 't1,soon,'),
  });
  expect([tables.stop_times, where('unreadable_value')]).toEqual([TABLES.stop_times, ['stop_times.txt:3']]);
});

test('faults in shapes, agencies and unused files never stop an import', async () => {
  const { tables, codes } = await importChanged({
    'shapes.txt': 'x'.repeat(5_000_000),
    'agency.txt': new Uint8Array([1, 2, 10, 3, 10]),
    'translations.txt': '"\n,,,\n',
  });
  expect(tables).toEqual({ ...TABLES, shapes: [], agency: [] });
  expect(codes).toEqual(['agency_unreadable', 'shapes_unreadable']);
});

test('a feed of several parts keeps every call, however its rows are ordered', async () => {
  const trips = Array.from({ length: 1000 }, (_, trip) => `R,W,t${trip}`);
  const calls = Array.from(
    { length: 90_000 },
    (_, at) => `t${at % 1000},8:00:${String(at % 60).padStart(2, '0')},A,${100 - Math.floor(at / 1000)}`,
  );
  const files = {
    ...FEED,
    'trips.txt': ['route_id,service_id,trip_id', ...trips].join('\n'),
    'stop_times.txt': ['trip_id,departure_time,stop_id,stop_sequence', ...calls, 't0,9:00:00,B,100'].join('\n'),
  };
  const { add, query } = project(renamed(files, (name) => `feed/${name}`));
  await add(['feed']);
  expect(
    query('SELECT count(*), sum(arrival_seconds), sum(departure_seconds) - sum(arrival_seconds) FROM gtfs_stop_times'),
  ).toEqual([[90_000, 90_000 * 28_829.5, 0]]);
});

describe('what cannot be read safely is refused, with its file and line', () => {
  const ambiguous = { 'calendar.txt': FEED['calendar.txt'].replace('20260102,20261231', '02/01/2026,01/12/2026') };

  test.each([
    [ambiguous, /calendar.txt, line 2: .*day or the month first.*\n.*dateOrder/],
    [
      { 'calendar.txt': FEED['calendar.txt'].replace('20261231', '2.03E+07') },
      /calendar.txt, line 2: end_date "2.03E\+07" is not a date/,
    ],
    [
      { 'stops.txt': 'stop_id,stop_lat,stop_lon\nA,5400000,450000\n' },
      /stops.txt, line 2: stop_lat "5400000".*\n.*projected/,
    ],
    [{ 'stops.txt': 'stop_id,y,x\nA,1,1\n' }, /stops.txt, line 1: The header has no column stop_lat or stop_lon/],
    [
      { 'stop_times.txt': FEED['stop_times.txt'].replaceAll(':', '') },
      /stop_times.txt, line 2: arrival_time "080000" cannot be read/,
    ],
    [{ 'stop_times.txt': FEED['stop_times.txt'].replaceAll('_time', '') }, /No call has an arrival_time/],
    [
      { 'stops.txt': 'stop_id,stop_lat,stop_lon\n7,1,1\n' },
      /stop_times.txt, line 2: No call can be used.*"A" is not in stops.txt/,
    ],
    [{ 'frequencies.txt': 'trip_id,start_time,end_time\nt1,7:00,9:00\n' }, /frequencies.txt, line 1: .*headway_secs/],
    [{ 'transfers.txt': 'from,to\nA,B\n' }, /transfers.txt, line 1: .*no column from_stop_id or to_stop_id/],
    [{ 'stops.txt': undefined }, /has no stops.txt/],
    [{ 'trips.txt': '' }, /trips.txt: The table has no usable rows/],
    [{ 'calendar.txt': undefined, 'calendar_dates.txt': undefined }, /no dates of service/],
  ])('%#', async (changes, message) => {
    const error = await importChanged(changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test('but dateOrder settles an ambiguous date', async () => {
    const { tables } = await importChanged(ambiguous, { dateOrder: 'dmy' });
    expect(tables.calendar[0].slice(-2)).toEqual(['2026-01-02', '2026-12-01']);
  });
});
