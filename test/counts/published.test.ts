import { writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { type CountsInput, compareCounts, run } from '../../src/index.js';
import { workplace } from '../report/support.js';
import { rowsIn } from '../support/database.js';
import { writeFiles } from '../support/scratch.js';
import { DATE, feedOf, inFolder, townOf } from '../support/town.js';

const { folder, path, db } = workplace();

// R goes A, B1, C and S goes B2, D, E. B1 and B2 are the platforms of B. Z has no service, and the code that is A's id.
const STOPS = `stop_id,stop_code,stop_name,stop_lat,stop_lon,location_type,parent_station
A,101,Elm & 1st,10,20,0,\nB,,Hub,10.02,20,1,\nB1,102,Bay 1,10.02,20,0,B\nB2,103,Bay 2,10.02,20,0,B
C,104,Elm 1st,10.04,20,0,\nD,105,Mill,10.02,20.02,0,\nE,105,Mill Lane,10.02,20.04,0,\nZ,A,Mill,10.5,20,0,`;
const TIMETABLE = `R at 07:10 08:10 09:10: A 0, B1 10, C 20\nS every 10: B2 0, D 8, E 18`;

beforeAll(() => {
  writeFiles(folder, {
    ...inFolder('feed', feedOf(TIMETABLE, { feed: { 'stops.txt': STOPS } })),
    'demand.csv': 'origin,destination,trips\nA,D,10\nB,E,5\nA,B,2\nA,C,30\n',
  });
  return run({ db, feeds: path('feed'), date: DATE, demand: path('demand.csv') });
});

/** Each count as `kind label observed modelled`. */
async function compared(text: string, settings: Omit<Exclude<CountsInput, string>, 'file'> = {}) {
  writeFileSync(path('counts.csv'), text);
  const { notices, fits } = await compareCounts(db, { file: path('counts.csv'), ...settings });
  const rows = (sql: string) => rowsIn(db, sql).map((row) => row.join(' '));
  return {
    fits,
    counts: rows('SELECT kind, label, observed, round(modelled, 6) FROM count_comparison'),
    unmatched: rows('SELECT label, reason FROM unmatched_counts'),
    notice: (code: string) => notices.find((notice) => notice.code === `counts_${code}`),
  };
}

test('a total settles whether points set off thousands, and raises no doubt of its own', async () => {
  const proved = await compared('stop_id;boardings\nA;900.001\nB;200.002\nTotal;1.100.003');
  expect(proved.counts).toEqual(['stop Elm & 1st 900001 42', 'stop Hub 200002 15']);
  expect(proved.notice('number_ambiguous')).toBeUndefined();
  expect((await compared('stop_id;boardings\nA;901\nB;202\nTotal;1.103')).notice('number_ambiguous')).toBeUndefined();
});

describe('kinds', () => {
  test('a column of zeros is not a count, unless it is short or asked for', async () => {
    const text = 'stop_id,ons,offs\nA,40,0\nB,12,0\nC,0,0\nD,1,0\nE,0,0';
    const { counts, notice } = await compared(text);
    expect(counts.map((count) => count.split(' ')[0])).toEqual(Array(5).fill('stop'));
    expect(notice('column_all_zero')?.examples).toMatchObject([{ text: 'offs' }]);
    expect((await compared(text, { column: 'offs' })).counts).toContain('alighting Hub 0 12');
    expect((await compared('stop_id,ons,offs\nA,40,0')).counts).toContain('alighting Elm & 1st 0 0');
  });

  test('a row that gives two counts is one example of a notice', async () => {
    const { notice } = await compared('stop_id,day_type,ons,offs\nA,Weekday,40,1\nA,Saturday,9,2');
    expect(notice('other_period')).toMatchObject({ count: 2, examples: [{ line: 3 }] });
  });

  test('five trips start at the hub, ten change there and two end', async () => {
    const { counts } = await compared('kind,stop_id,count\nstop,B,1\nalighting,B,1\ntransfer,B,1\nentry,B,1\nexit,B,1');
    expect(counts).toEqual([
      'stop Hub 1 15',
      'alighting Hub 1 12',
      'transfer Hub 1 10',
      'entry Hub 1 5',
      'exit Hub 1 2',
    ]);
  });

  test.each([
    ['stop_id,ons,offs,total\nB,3,4,7', ['stop Hub 3 15', 'alighting Hub 4 12']],
    ['STOP_ID,SUM_ON,SUM_OFF,TOTAL\nB,3,4,7', ['stop Hub 3 15', 'alighting Hub 4 12']],
    ['stop,Ridership,SUM_ON,SUM_OFF\nB,7,3,4', ['stop Hub 3 15', 'alighting Hub 4 12']],
    ['stop,Ridership,Sunday ons,Sunday offs\nB,30,3,4', ['stop Hub 30 15']],
    ['kind,stop,count,alightings\nstop,B,3,4', ['stop Hub 3 15', 'alighting Hub 4 12']],
    ['stop,type,count\nB,boarding,3\nB,alighting,4', ['stop Hub 3 15', 'alighting Hub 4 12']],
    ['Station,Direction,Passengers\nB,Entry,3\nB,Exit,4', ['entry Hub 3 5', 'exit Hub 4 2']],
    ['Station,Entry_Exit,Trips\nB,Entry,3\nB,Exit,4', ['entry Hub 3 5', 'exit Hub 4 2']],
    ['stop,remark,count\nB,Transfer Center,3', ['stop Hub 3 15']],
    ['stop,rule,ons\nB,No exit,3', ['stop Hub 3 15']],
    ['Use by stop\nStop Seq,Stop Label,UNIQUE_STOP_NO,Daily Boardings\n1,x,101,3', ['stop Elm & 1st 3 42']],
    ['station_complex,ridership\nHub,3', ['stop Hub 3 15']],
    ['Station,Entries,Exits\nB,3,4', ['entry Hub 3 5', 'exit Hub 4 2']],
    ['Station,Entries\nB,3', ['stop Hub 3 15']],
    ['Applied filters:,2025\n,\nStop Name,Sum of Passenger Alightings\nHub,"1,200.00"', ['alighting Hub 1200 12']],
    ['Line,AvgWeekdayBoardings,bike_boardings\nR,3,1', ['route Route R 3 42']],
    ['route_id,stop_id,transfers\nS,B,3', ['transfer Route S, Hub 3 10']],
    ['route,direction,stop,boardings\nR,North,A,3\nR,South,A,4', ['stop Route R, Elm & 1st 7 42']],
  ])('headings say what is counted: %j', async (text, expected) => {
    expect((await compared(text)).counts).toEqual(expected);
  });

  test('a doubt between columns is an error, which settings answer', async () => {
    const text = 'Place,Weekday ons,Sunday ons\nB,3,1';
    await expect(compared(text, { stopColumn: 'Place' })).rejects.toThrow(/Several columns.*Weekday ons, Sunday ons/);
    const { counts } = await compared(text, { stopColumn: 'Place', column: 'Sunday ons', kind: 'entry' });
    expect(counts).toEqual(['entry Hub 1 5']);
    await expect(compared('kind,stop,count\ntram,B,1')).rejects.toThrow(/line 2: The kind is "tram"/);
  });
});

describe('stops', () => {
  test.each([
    ['101', 'Elm & 1st 1 42'],
    ['Renamed (104)', 'Elm 1st 1 0'],
    ['102 - Bay', 'Bay 1 1 0'],
    ['Mill Lane (105)', 'Mill Lane 1 0'],
    ['Elm & 1st (no number)', 'Elm & 1st 1 42'],
    ['Elm 1st', 'Elm 1st 1 0'],
    ['B1+B2', 'Bay 1 1 15'],
  ])('%s is found', async (text, expected) => {
    expect((await compared(`stop,count\n${text},1`)).counts).toEqual([`stop ${expected}`]);
  });

  test('a stop without service is not taken for its namesake, and a vague name is ambiguous', async () => {
    const { unmatched } = await compared('stop_id,stop_name,count\nZ,Mill,1\n,ELM 1ST,1');
    expect(unmatched).toEqual(['Mill unknown_stop', 'Elm & 1st ambiguous']);
    expect((await compared('stop_code,count\nA,1')).unmatched).toEqual(['Mill unknown_stop']);
  });

  test('an id whose name is that of a stop elsewhere draws a warning, and the names can be chosen', async () => {
    const text = 'stop_id,stop_name,count\nA,Mill Lane,1\nB1,Hub,1\nC,Renamed,1';
    expect((await compared(text)).notice('name_disagrees')).toMatchObject({ count: 1, examples: [{ line: 2 }] });
    expect((await compared('stop,count\nMill Lane (101),1')).notice('name_disagrees')?.count).toBe(1);
    const { counts, notice } = await compared(text, { stopColumn: 'stop_name' });
    expect([counts[0], notice('name_disagrees')]).toEqual(['stop Mill Lane 1 0', undefined]);
  });

  test('a file of another network is an error', async () => {
    await expect(compared('stop,count\n7,1\n8,1\n9,1')).rejects.toThrow(/line 2: None of the 3 counts match.*stop "7"/);
  });

  test('a whole hub under one platform gets a hint, and a platform’s own count none', async () => {
    expect((await compared('stop,ons\nA,42\nB1,15')).notice('whole_hub')?.examples[0].text).toMatch(/Bay 1.*B2/);
    expect((await compared('stop,ons\nA,42\nB2,15')).notice('whole_hub')).toBeUndefined();
  });
});

test('repeated rows are summed, averaged or filtered, and never taken silently', async () => {
  const text = 'Month,stop,ons\nMay,A,10\nJune,A,30';
  const unset = await compared(text);
  expect(unset.counts).toEqual(['stop Elm & 1st 20 42']);
  expect(unset.notice('repeated')).toMatchObject({ severity: 'warning', examples: [{ text: /differ in Month/ }] });
  const summed = await compared(text, { repeats: 'sum' });
  expect([summed.counts, summed.notice('repeated')]).toEqual([['stop Elm & 1st 40 42'], undefined]);
  expect((await compared(text, { filter: { Month: 'June' } })).counts).toEqual(['stop Elm & 1st 30 42']);
});

describe('rows by hour or day, for a run on a Wednesday from 07:00 to 09:00', () => {
  test.each([
    ['hour', '6,100 7,10 8,20 9,100', {}, 30],
    ['time_band', '0630-0730,20 0730-0830,20 0900-1000,100', {}, 30],
    ['Day Type', 'Weekday,30 Saturday,10 Holiday,5', {}, 30],
    ['day,hour', 'Wed,7,10 Wed,8,20 Wed,17,100 Thu,7,100', {}, 30],
    ['month,hour', 'May,7,5 May,8,20 June,7,15 June,8,20 June,9,100', { repeats: 'mean' }, 30],
    ['hour', '7,10 17,30 18,40', { filter: { hour: [17, 18] }, repeats: 'sum' }, 70],
    ['day_type', 'Saturday,10', {}, 10],
    ['time', '06:45,100 07:00,10 07:15,15 07:30,5 09:00,100 09:15,100', {}, 30],
    ['start_time,end_time', '06:00,07:00,100 07:00,10:00,45 10:00,16:00,100', {}, 30],
    ['period', '06:00-07:00,100 07:00-08:00,10 08:00-09:00,20', {}, 30],
    ['period', '07:00-08:00,10 08:00-09:00,15 07:00-09:00,30', {}, 30],
    ['period', 'Peak,30 Midday,100', { filter: { period: 'Peak' } }, 30],
  ] as const)('under %s, %s with %j count %i', async (headings, rows, settings, observed) => {
    const text = `stop,${headings},ons\nA,${rows.replaceAll(' ', '\nA,')}`;
    const { counts, notice } = await compared(text, settings as object);
    expect([counts, notice('repeated')]).toEqual([[`stop Elm & 1st ${observed} 42`], undefined]);
  });

  test('draw a warning if they cover only a part of the period, or none of it', async () => {
    expect((await compared('stop,hour,ons\nA,7,1\nA,8,1')).notice('hours_missing')).toBeUndefined();
    expect((await compared('stop,hour,ons\nA,8,1\nA,9,1')).notice('hours_missing')?.examples[0].text).toMatch(/^50%/);
    const { counts, notice } = await compared('stop,period,ons\nA,Peak,1\nA,07:00-08:00,1');
    expect([counts, notice('none_in_period')?.examples[0].text]).toEqual([
      [],
      expect.stringMatching(/has Peak, 07:00/),
    ]);
  });

  test('are not added up where their hours overlap', async () => {
    const { notice } = await compared('stop,time_band,ons\nA,0700-0900,30\nA,0500-2300,200');
    expect(notice('repeated')?.severity).toBe('warning');
  });

  test('are not added up where their times may be those of one vehicle on several days', async () => {
    const { notice } = await compared('stop,time,ons\nA,07:10,30\nA,07:12,20');
    expect(notice('repeated')?.severity).toBe('warning');
  });
});

test('the summary has the shares within 15% and 25%, and says when GEH means nothing', async () => {
  const text = 'stop,ons,offs\nA,40,\nB,13,15\nC,,60';
  expect((await compared(text)).fits[0]).toMatchObject({
    percentWithin15: 25,
    percentWithin25: 75,
    gehCaveat: 'flows_too_small',
  });
  expect((await compared(text, { scale: 20 })).fits[0].gehCaveat).toBeNull();
  expect((await compared(text, { scale: 1000 })).fits[0].gehCaveat).toBe('flows_too_large');
});

describe('GTFS-ride', () => {
  test('board_alight.txt adds up the period’s trips, each averaged over its weekdays', async () => {
    const { counts, notice } =
      await compared(`trip_id,stop_id,stop_sequence,record_use,boardings,alightings,service_date
R-1,A,1,0,10,0,20260302\nR-1,A,1,0,20,0,20260303\nR-1,A,1,0,99,0,20260307\nR-2,A,1,0,7,0,20260302
R-2,A,1,1,,,20260303\nR-3,A,1,0,99,0,20260302
S-1,D,2,0,0,1,20260302\nS-1,D,2,0,0,2,20260302\nS-1,D,2,0,0,3,20260303\nS-1,D,2,0,0,4,20260303`);
    expect(counts).toEqual(['stop Elm & 1st 22 42', 'alighting Elm & 1st 0 0', 'stop Mill 0 0', 'alighting Mill 5 10']);
    expect([notice('repeated'), notice('trips_missing')]).toEqual([undefined, undefined]);
    const sample = await compared('trip_id,stop_id,boardings\nR-1,A,5');
    expect(sample.notice('trips_missing')?.examples[0].text).toBe('1 of 2 trips');
  });

  test('a stop that a trip lacks on one date had no riders, unless the file writes its zeros', async () => {
    const text = 'trip_id,stop_id,boardings,service_date\nR-1,A,10,20260302\nR-1,B1,4,20260302\nR-1,A,20,20260303';
    const sparse = await compared(text);
    expect([sparse.counts, sparse.notice('zeros_omitted')?.count]).toEqual([
      ['stop Elm & 1st 15 42', 'stop Bay 1 2 0'],
      1,
    ]);
    expect((await compared(`${text}\nR-1,C,0,20260303`)).counts).toContain('stop Bay 1 4 0');
  });

  test('the services of other days are not mixed with the run’s', async () => {
    const calendar = `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
early,1,1,1,1,0,0,0,20260101,20261231\nfriday,0,0,0,0,1,0,0,20260101,20261231`;
    const feed = {
      'calendar.txt': calendar,
      'calendar_dates.txt': 'service_id,date,exception_type\nsaturday,20260307,1',
      'trips.txt': 'route_id,service_id,trip_id\nR,early,R-1\nR,friday,R-2\nR,saturday,R-3',
    };
    const town = townOf('R at 07:10 07:11 07:12: A 0, B 10', 'A B 1', { feed });
    await run(town.scenario);
    const observed = async (text: string) => {
      writeFiles(town.folder, { 'ride.txt': text });
      await compareCounts(town.db, `${town.folder}/ride.txt`);
      return rowsIn(town.db, 'SELECT observed FROM count_comparison').flat();
    };
    const header = 'trip_id,stop_id,boardings,service_date';
    expect(await observed(`${header}\nR-1,A,10,20260302\nR-2,A,12,20260306`)).toEqual([10]);
    expect(await observed(`${header}\nR-2,A,12,20260306`)).toEqual([12]);
    const totals = `total_boardings,ridership_start_date,ridership_end_date,service_id,route_id
400,20260302,20260308,early,R\n30,20260302,20260308,saturday,R`;
    expect(await observed(totals)).toEqual([100]);
  });

  test('ridership.txt gives a day’s share of its totals, for routes, trips and the whole system', async () => {
    const { counts } =
      await compared(`total_boardings,ridership_start_date,ridership_end_date,ridership_start_time,ridership_end_time,route_id,trip_id
50,20260302,20260306,07:00:00,08:00:00,S,\n100,20260302,20260306,08:00:00,10:00:00,S,\n9,20260302,20260306,16:00:00,17:00:00,S,
8,20260302,20260302,,,,R-1\n9,20260302,20260302,,,,R-2\n60,20260302,20260302,07:00:00,09:00:00,,`);
    expect(counts).toEqual(['route Route S 20 15', 'route Route R 17 42', 'route All routes 60 57']);
  });
});
