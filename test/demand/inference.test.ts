import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDemandFile } from '../../src/demand/read-demand.js';
import { demandSchema } from '../../src/model/settings/demand.js';
import { parsePeriod } from '../../src/model/time.js';
import { demandIn, fileOf, pairsOf } from './support.js';

describe('the column of trips', () => {
  test.each([
    ['trip_id,origin,destination,mode\n5001,1,2,bus\n5002,1,2,bus\n5003,3,1,bus'],
    ['origin,destination,year\n1,2,2019\n1,2,2019\n3,1,2019'],
    ['origin,destination,routeCode,km\n1,2,40,3.5\n1,2,41,3.5\n3,1,40,2'],
    [',origin,destination\n0,1,2\n1,1,2\n2,3,1'],
    ['origin,destination\n1,2\n1,2\n3,1'],
    ['HOUSEID,origin,destination\n7,1,2\n7,1,2\n40,3,1'],
    ['ticket,origin,destination\n884512,1,2\n884519,1,2\n884720,3,1'],
    ['respondent,origin,destination\n1,1,2\n2,1,2\n3,3,1'],
    ['origin,destination,postcode\n1,2,80\n1,2,14\n3,1,80'],
    ['origin,destination,anno\n1,2,2019\n1,2,2020\n3,1,2019'],
    ['origin,destination,demand_year\n1,2,2019\n1,2,2019\n3,1,2019'],
    ['origin,destination,when\n1,2,20260304\n1,2,20260304\n3,1,20260304'],
    ['trip_id,trip_num,trip_count,origin,destination\n1,1,2,1,2\n2,2,2,1,2\n3,1,1,3,1'],
  ])('is none in %j, and a warning says so', async (text) => {
    const { pairs, notices } = await demandIn(text);
    expect(pairs).toEqual({ '1>2': 2, '3>1': 1 });
    expect(notices[0]).toMatchObject({ severity: 'warning', examples: [{ text: expect.stringMatching(/one trip/) }] });
  });

  test('is the only one that can be, with the way to choose another', async () => {
    const { pairs, notices } = await demandIn('id,origin,destination,am\n7,1,2,4');
    expect(pairs).toEqual({ '1>2': 4 });
    expect(notices[0].examples[0].text).toMatch(/column am.*demand.tripsColumn/);
  });

  test.each([
    'trip',
    'Number',
    'Weekday',
    'avg_weekday',
    'AM peak hour',
    'year_2030',
    'pax_no',
    'mode_bus',
    'class1',
    'Y2030',
    'trips_60_min',
    'low_income_trips',
    'income_low',
    'age_65plus',
  ])('may be headed %s, whose numbers are no labels', async (heading) => {
    const { pairs, codes } = await demandIn(`origin,destination,${heading}\n1,2,10\n1,3,30\n3,1,5`);
    expect([pairs, codes]).toEqual([{ '1>2': 10, '1>3': 30, '3>1': 5 }, ['demand_columns_assumed']]);
  });

  test.each([
    ['origin,destination,passengers,trips\n1,2,100,4', /column trips.*passengers/],
    ['trip_id,origin,destination,fare,total\n9,1,2,3,4', /column total.*none/],
  ])('is named in a warning where %j has a known heading that may mean something else', async (text, said) => {
    expect((await demandIn(text)).notices).toMatchObject([
      { severity: 'warning', examples: [{ text: expect.stringMatching(said) }] },
    ]);
  });

  test('is not guessed among several, and all are listed', async () => {
    const others = Array.from({ length: 20 }, (_, at) => `purpose_of_the_journey_${at}`);
    const text = `origin,destination,${others},length_km,expanded_journeys\n1,2,${others},22,10`;
    await expect(demandIn(text)).rejects.toThrow(/length_km, expanded_journeys/);
    expect((await demandIn(text, { tripsColumn: 'expanded_journeys' })).pairs).toEqual({ '1>2': 10 });
    expect((await demandIn(text, { tripsColumn: 'none' })).pairs).toEqual({ '1>2': 1 });
  });

  test.each(['1,2,10,7\n3,1,5,9', 'Peak\na,b,am,pm\n1,2,10,7\n3,1,5,9'])(
    'is chosen by position in %j',
    async (text) => {
      const { pairs, codes } = await demandIn(text, { originColumn: 1, destinationColumn: 2, tripsColumn: 4 });
      expect([pairs, codes]).toEqual([{ '1>2': 7, '3>1': 9 }, []]);
    },
  );
});

test.each(['w_geocode,h_geocode,S000\n02,01,10', 'w_geocode,h_geocode,S000,SA01,createdate\n02,01,10,4,20230321'])(
  'commuters go from home to work in %j',
  async (text) => expect((await demandIn(text)).pairs).toEqual({ '01>02': 10 }),
);

test('trips go from where riders board, whichever column comes first', async () => {
  expect((await demandIn('alight_zone,board_zone,pax\nB,A,10')).pairs).toEqual({ 'A>B': 10 });
});

test.each(['i,j,from_zone,to_zone', 'start,end,start_stop,end_stop'])(
  'of %s, the plainer headings win',
  async (header) => {
    expect((await demandIn(`${header},trips\n0,1,A,B,10`)).pairs).toEqual({ 'A>B': 10 });
  },
);

test.each([3, 300])('a total among %i rows of categories draws a warning, whose remedy works', async (count) => {
  const parts = Array.from({ length: count }, (_, at) => `1,2,${at % 2 ? 'Auto' : 'Bus'},1`);
  const text = ['origin,destination,mode,trips', ...parts, `1,2,All modes,${count}`].join('\n');
  expect((await demandIn(text)).codes).toContain('demand_subtotals_added');
  const chosen = await demandIn(text, { filter: { mode: 'All modes' } });
  expect([chosen.pairs, chosen.codes]).toEqual([{ '1>2': count }, ['rows_filtered']]);
  expect((await demandIn(text.replace('All modes', 'Allendale'))).codes).toEqual(['demand_pairs_repeated']);
});

describe('rows by hour and day', () => {
  const HOURLY =
    'DAY_TYPE,TIME_PER_HOUR,origin,destination,trips\nWEEKDAY,7,1,2,10\nWEEKDAY,8,1,2,20\nWEEKDAY,17,1,2,100\nWEEKENDS/HOLIDAY,8,1,2,40\nWEEKDAY,0,1,2,3';
  async function loaded(text: string, period: string, date?: string, options: object = {}) {
    const time = { period: parsePeriod(period), date };
    const { matrix, notices } = await readDemandFile(fileOf(text), demandSchema.parse(options), {}, time);
    return { trips: pairsOf(matrix)['1>2'], warnings: notices.filter((notice) => notice.severity === 'warning') };
  }

  test.each([
    ['07:00-09:00', '2026-03-04', {}, 30],
    ['07:00-09:00', undefined, {}, 30],
    ['07:00-09:00', '2026-03-07', {}, 40],
    ['07:30-09:00', '2026-03-04', {}, 25],
    ['23:00-26:00', '2026-03-04', {}, 3],
    ['07:00-09:00', '2026-03-04', { filter: { TIME_PER_HOUR: 17 } }, 100],
    ['07:00-09:00', '2026-03-04', { filter: { day_type: 'weekends/holiday' } }, 40],
    ['07:00-09:00', '2026-03-04', { times: 'all' }, 173],
  ])('%s on %s with %j', async (period, date, options, trips) => {
    expect(await loaded(HOURLY, period, date, options)).toEqual({ trips, warnings: [] });
  });

  test.each([
    ['time_slot', '0700-0715', '0900-0915'],
    ['departure_time', '2026-03-04 08:59:59', '2026-03-04 09:00:00'],
    ['timestamp', '2026-03-04T08:10:00Z', '2026-03-05T08:10:00Z'],
    ['hour', '７', '1.7e+01'],
    ['hour', '7 AM', '7 PM'],
    ['date', '2026-03-04', '2026-03-05'],
    ['date', '4 Mar 2026', '5 Mar 2026'],
    ['date', '46085', '46086'],
    ['date', '04/03/2026', '13/03/2026'],
    ['timestamp', '3/4/2026 8:10', '3/13/2026 8:10'],
    ['timestamp', '04.03.2026 08:10', '03.04.2026 08:10'],
    ['day', 'Wed', 'Thu'],
    ['day_type', 'Tue-Thu', 'Fri to Mon'],
    ['day_type', 'Mo-Fr', 'Sa/So'],
    ['timestamp', '2026-03-04T08:00:00', '2026-03-04'],
    ['depart', '7', '17'],
  ])('%s takes %s and not %s', async (heading, inside, outside) => {
    const text = `${heading},origin,destination,trips\n${inside},1,2,4\n${outside},1,2,9`;
    expect((await loaded(text, '07:00-09:00', '2026-03-04')).trips).toBe(4);
  });

  test.each([
    ['tap_hour', '7', '17'],
    ['fascia', '07:00-07:59', '17:00-17:59'],
    ['pickup_datetime', '2026-03-04 07:10:00', '2026-03-05 07:10:00'],
    ['service', 'Weekday', 'Saturday'],
  ])('the cells of %s show that it says when, and a warning says so', async (heading, inside, outside) => {
    const text = `${heading},origin,destination,trips\n${inside},1,2,4\n${outside},1,2,9`;
    const { trips, warnings } = await loaded(text, '07:00-09:00', '2026-03-04');
    expect([trips, warnings[0].examples[0].text]).toEqual([4, expect.stringContaining(`Column ${heading} says when`)]);
  });

  test.each([
    ['Fahrzeit', '00:25:00', '01:10:00'],
    ['updated', '2026-03-04 07:10:00', '2026-03-04 17:10:00'],
    ['state', 'AM', 'PA'],
    ['district', 'Market', 'Santa Fe'],
    ['time', '7', '17'],
  ])('the cells of %s choose no rows', async (heading, one, other) => {
    const text = `${heading},origin,destination,trips\n${one},1,2,4\n${other},2,1,9`;
    const { matrix, notices } = await readDemandFile(
      fileOf(text),
      demandSchema.parse({}),
      {},
      { period: parsePeriod('07:00-09:00') },
    );
    expect([pairsOf(matrix), notices]).toEqual([{ '1>2': 4, '2>1': 9 }, []]);
  });

  test('a start and an end are a band of the day, unless they are those of journeys', async () => {
    const load = (rows: string) => loaded(`start_time,end_time,origin,destination,trips\n${rows}`, '07:00-09:00');
    expect((await load('06:00,08:00,1,2,40\n08:00,10:00,1,2,100')).trips).toBe(70);
    expect((await load('06:50,07:21,1,2,40\n08:45,09:32,1,2,100')).trips).toBe(100);
  });

  test.each([
    ['time', '7', '17', /column time may say when/],
    ['band', 'AM', 'PM', /AM, PM/],
    ['day_type', 'Average weekday', 'Wednesday', /twice/],
    ['hour', '07:00-08:00', '07:00-09:00', /twice/],
    ['day_type', 'Saturday', 'Saturday', /No row is for 2026-03-04/],
    ['timestamp', '2026-03-04T07:10:00Z', '2026-03-04T08:10:00Z', /local time/],
  ])('a %s of %s and %s is not added up unremarked', async (heading, one, other, said) => {
    const text = `${heading},origin,destination,trips\n${one},1,2,4\n${other},1,2,9`;
    const { trips, warnings } = await loaded(text, '07:00-09:00', '2026-03-04');
    expect([trips, warnings[0].examples[0].text]).toEqual([13, expect.stringMatching(said)]);
  });

  test('hours that may start longer bands draw a warning', async () => {
    const text = `hour,origin,destination,trips\n${[0, 3, 6, 9].map((hour) => `${hour},1,2,30`).join('\n')}`;
    const { trips, warnings } = await loaded(text, '06:00-08:00');
    expect([trips, warnings[0].examples[0].text]).toEqual([30, expect.stringContaining('starts 3 hours')]);
  });

  test('times that cannot be placed are added up, with a warning that names the filter', async () => {
    const { trips, warnings } = await loaded('period,origin,destination,trips\nAM,1,2,4\nPM,1,2,9', '07:00-09:00');
    expect([trips, warnings[0].examples[0].text]).toEqual([13, expect.stringMatching(/AM, PM.*demand.filter.period/)]);
  });

  test.each([
    ['date', '04/03/2026', '03/04/2026', 1],
    ['timestamp', '04/03/2026 08:10', '03/04/2026 08:10', 1],
    ['time_slot', '0700-0715', '0800-0815', 0],
  ])('a %s of %s or %s settles no date, and warns if it may be one', async (heading, one, other, warned) => {
    const text = `${heading},origin,destination,trips\n${one},1,2,4\n${other},1,2,9`;
    const { trips, warnings } = await loaded(text, '07:00-09:00', '2026-03-04');
    expect([trips, warnings.length]).toEqual([13, warned]);
  });

  test.each([
    ['', { originColumn: 2, destinationColumn: 3, tripsColumn: 4 }, '1'],
    ['local_hour_of_tap,origin,destination,trips\n', {}, 'local_hour_of_tap'],
  ])('hours under the header %j draw a warning whose remedies work', async (header, columns, column) => {
    const load = (options: object, rows = '7,1,2,4\n17,1,2,9') =>
      loaded(header + rows, '07:00-09:00', '2026-03-04', { ...columns, ...options });
    const { trips, warnings } = await load({});
    expect([trips, warnings[0].examples[0].text]).toEqual([13, expect.stringContaining(`column ${column} may say`)]);
    expect(await load({ hourColumn: column })).toEqual({ trips: 4, warnings: [] });
    expect(await load({ filter: { [column]: 17 } })).toEqual({ trips: 9, warnings: [] });
    expect(await load({ times: 'all' })).toEqual({ trips: 13, warnings: [] });
    expect(await load({}, '7,1,2,4\n17,2,1,9')).toEqual({ trips: 4, warnings: [] });
  });

  test('a bad cell among hours is refused', async () => {
    await expect(loaded(HOURLY.replace(',17,', ',n/a,'), '07:00-09:00')).rejects.toThrow(/no time of day.*n\/a/);
  });

  test('a period with no row is refused', async () => {
    await expect(loaded(HOURLY, '11:00-12:00')).rejects.toThrow(/No row is in the period 11:00-12:00/);
  });
});

test('a long plain table gives the same cells as one that a footnote sends through the general reader', async () => {
  const number = fc.oneof(
    fc.double({ min: 1e-9, max: 1e7, noNaN: true }).map(String),
    fc.nat().map((bits) => String(bits / 7e6)),
    fc.nat(1e6).map((value) => (value / 1000).toFixed(3)),
    fc.nat(1e6).map((value) => (value / 7).toExponential(6).replace(/e(.)(\d)$/, 'e$10$2')),
    fc.nat(2000).map(String),
  );
  const id = fc.constantFrom('1', '01', '20', '"20"', '3.0', 'A b', '8844c0a305fffff', '12345678');
  const rows = fc.array(fc.tuple(id, id, number), { minLength: 80, maxLength: 300 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n'), async (cells, end) => {
      const text = ['origin,destination,trips', ...cells].join(end);
      const [plain, general] = [await demandIn(text), await demandIn(`${text}${end}Source: a survey`)];
      expect(plain.matrix).toEqual(general.matrix);
      expect(plain.codes).toEqual(general.codes.filter((code) => code !== 'row_not_data'));
    }),
    { seed: 13, numRuns: 15, endOnFailure: true },
  );
});

test('every digit of a large plain square is kept', async () => {
  const ids = Array.from({ length: 90 }, (_, at) => at + 1);
  const trips = (from: number, to: number) => Math.exp(Math.sin(from * 91 + to) * 9);
  const text = [`,${ids}`, ...ids.map((from) => [from, ...ids.map((to) => trips(from, to))])].join('\n');
  expect([...(await demandIn(text)).matrix.trips]).toEqual(ids.flatMap((to) => ids.map((from) => trips(from, to))));
});
