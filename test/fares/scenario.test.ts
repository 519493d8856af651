import { expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { assigned, resultOf, townOf } from '../support/town.js';
import { fared, file, TWO_ROUTES } from './support.js';

const BY_ROUTE = 'SELECT route_id, round(revenue, 6) FROM route_volumes ORDER BY 1';

it.each([
  ['a transfer costs the first fare unless it is set', [{ first: 2 }], [2, 4, 2]],
  ['a transfer may be cheaper', [{ first: 2, transfer: 0.5 }], [2, 2.5, 2]],
  ['kilometres are paid for', [{ first: 1, transfer: 0, perKm: 0.25 }], [1.5, 2.5, 1.5]],
  ['a line that no row matches is free', [{ route: 'S', first: 3 }], [0, 3, 3]],
  [
    'later rows win, key by key',
    [
      { first: 2, transfer: 0.5 },
      { route: 'S', first: 3 },
    ],
    [2, 2.5, 3],
  ],
])('%s', async (_, fares, expected) => {
  expect((await fared(TWO_ROUTES, 'A B, A D, C D', { fares })).fares).toEqual(expected);
});

it('revenue goes to the route and operator on which it falls due, and is NULL without fares', async () => {
  const feed = {
    ...file('agency', 'agency_id,agency_name,agency_timezone', 'X,Red,Europe/Paris', 'Y,Blue,Europe/Paris'),
    ...file('routes', 'route_id,agency_id,route_type', 'R,X,3', 'S,Y,3'),
  };
  const fares = [{ first: 2 }, { agency: 'Y', first: 3, transfer: 1 }];
  const paid = await assigned(TWO_ROUTES, 'A D 10, C D 5', { feed, fares });
  expect(paid.value('SELECT revenue FROM run_summary')).toBe(45);
  expect(paid.rows(BY_ROUTE)).toEqual([
    ['R', 20],
    ['S', 25],
  ]);
  expect(paid.rows('SELECT agency_name, boardings, revenue FROM operator_volumes ORDER BY agency_id')).toEqual([
    ['Red', 10, 20],
    ['Blue', 15, 25],
  ]);
  const free = await assigned(TWO_ROUTES, 'A D 10', { skims: true });
  expect(free.rows('SELECT s.revenue, o.revenue, k.fare FROM run_summary s, operator_volumes o, skims k')).toEqual([
    [null, null, null],
  ]);
});

it('fares steer riders only once there is a value of time', async () => {
  const timetable = 'X every 10: A 0, B 20\nL every 10: A 0, B 35';
  const fares = [{ first: 1 }, { route: 'X', first: 7 }];
  const counted = await assigned(timetable, 'A B 10', { fares });
  expect([counted.volume('X', 'A'), counted.costMinutes]).toEqual([10, 10 * (10 + 20)]);
  // At 12 an hour, a fare of 1 weighs as 5 minutes.
  const steered = await assigned(timetable, 'A B 10', { fares, cost: { valueOfTimePerHour: 12 } });
  expect([steered.volume('L', 'A'), steered.costMinutes]).toEqual([10, 10 * (10 + 35 + 5)]);
});

it('a timed transfer is paid for, and staying seated is not', async () => {
  const timetable = 'R at 07:00 block=a: A 0, B 20\nS at 07:24 block=a: B 0, C 15';
  const fares = [{ first: 2, transfer: 1 }];
  const timed = await fared(timetable, 'A C', { fares, network: { timedTransfers: true } });
  expect([timed.value('SELECT riders FROM timed_transfers'), ...timed.fares]).toEqual([1, 3]);
  expect(timed.rows(BY_ROUTE)).toEqual([
    ['R', 2],
    ['S', 1],
  ]);
  expect((await fared(timetable, 'A C', { fares, network: { staySeated: true } })).fares).toEqual([2]);
});

it('the rows of a class or variant follow the scenario’s, and an empty list replaces them', async () => {
  const result = await resultOf({
    ...townOf(TWO_ROUTES, 'A D 10').scenario,
    fares: [{ first: 2 }],
    classes: { cash: {}, pass: { fares: [] } },
    variants: { dearer: { fares: [{ route: 'S', first: 3 }] } },
  });
  expect(result.rows(`SELECT class, revenue FROM run_summary_by_class WHERE run_name = 'base' ORDER BY 1`)).toEqual([
    ['cash', 40],
    ['pass', null],
  ]);
  expect(result.value(`SELECT revenue FROM run_summary WHERE run_name = 'base'`)).toBe(40);
  expect(result.value(`SELECT revenue FROM run_summary_by_class WHERE run_name = 'dearer' AND class = 'cash'`)).toBe(
    50,
  );
});

it('a change of fare is a new run, and a row that matches no line is refused', async () => {
  const { scenario } = townOf(TWO_ROUTES, 'A B 1');
  await run({ ...scenario, fares: [{ first: 2 }] });
  const dearer = await resultOf({ ...scenario, fares: [{ first: 3 }] });
  expect(dearer.rows('SELECT revenue FROM run_summary ORDER BY run_id')).toEqual([[2], [3]]);
  await expect(run({ ...scenario, fares: [{ first: 2 }, { mode: 'ferry', first: 5 }] })).rejects.toThrow(
    'Row 2 of fares',
  );
});
