import { describe, expect, it } from 'vitest';
import { assigned, FOUR_LINES, PLAIN_COSTS } from '../support/town.js';

describe('the four lines of Spiess and Florian', () => {
  it('give the published volumes', async () => {
    const run = await assigned(FOUR_LINES, 'A B 1', { cost: PLAIN_COSTS });
    expect(
      [run.costMinutes, run.boardings, run.rideMinutes, run.waitMinutes].map((value) => +value.toFixed(9)),
    ).toEqual([27.75, 1.5, 23.5, 4.25]);
    const volumes = [
      run.volume('1', 'A'),
      run.volume('2', 'X'),
      run.volume('3', 'X'),
      run.volume('3', 'Y'),
      run.volume('4', 'Y'),
    ];
    expect(volumes.map((volume) => +(12 * volume).toFixed(9))).toEqual([6, 6, 0, 1, 5]);
    expect(run.value(`SELECT transfer_boardings FROM stop_volumes WHERE stop_id = 'Y'`)).toBeCloseTo(0.5, 9);
    expect(run.gap).toBeLessThan(1e-12);
  });

  it('cost more with exponential headways', async () => {
    expect(
      (await assigned(FOUR_LINES, 'A B 1', { cost: { ...PLAIN_COSTS, headwayFraction: 1 } })).costMinutes,
    ).toBeCloseTo(32, 9);
  });
});

it('traps no one in a cycle that costs nothing', async () => {
  const run = await assigned('R every 12: S 0, D 5\nP every 6: S 0, E 0\nQ every 6: E 0, S 0', 'S D 100', {
    cost: PLAIN_COSTS,
  });
  expect([run.costMinutes, run.boardings]).toEqual([1100, 100]);
});

it('leaves out a line that only ties', async () => {
  const run = await assigned('R every 10: A 0, B 5\nS every 7: A 0, B 15', 'A B 1');
  expect(run.volume('S', 'A')).toBe(0);
});

it('changes at the last of the stops that are equally good', async () => {
  const run = await assigned(
    'R every 7: A 0, B 1.1, C 2.2, D 3.3, E 4.4\nS every 11: B 0, C 1.1, D 2.2, E 3.3, F 9',
    'A F 1',
  );
  expect(run.rows('SELECT stop_id FROM stop_volumes WHERE transfer_boardings > 0')).toEqual([['E']]);
});

it('weighs the first wait and later waits apart', async () => {
  const timetable = 'R every 20: A 0, B 5\nS every 30: B 0, C 5';
  const run = await assigned(timetable, 'A C 1', { cost: { transferWaitWeight: 3 } });
  expect([run.costMinutes, run.waitMinutes]).toEqual([80, 25]);
  expect((await assigned(timetable, 'A C 1', { cost: { waitWeight: 3 } })).costMinutes).toBeCloseTo(90);
});

it('stores skims whose parts, weighted, are the cost', async () => {
  const cost = {
    rideWeight: 1.2,
    waitWeight: 1.7,
    transferWaitWeight: 2.5,
    walkWeight: 1.9,
    boardingPenaltyMinutes: 3,
  };
  const timetable = 'R every 20: A 0, B 5\nS every 30: C 0, D 5/6, E 9\nU every 25: C 0, E 12';
  const run = await assigned(timetable, '1 2 2', {
    cost,
    skims: true,
    stops: { B: 2000, C: 2200, E: 9000 },
    zones: { 1: 100, 2: 9300 },
  });
  const weighted = `1.2 * ride_minutes + 1.7 * first_wait_minutes + 2.5 * transfer_wait_minutes + 3 * boardings + 5 * (boardings - 1)
    + 1.9 * (access_minutes + transfer_walk_minutes + egress_minutes)`;
  expect(run.value(`SELECT ${weighted} FROM skims`)).toBeCloseTo(run.costMinutes / 2, 9);
  expect(run.value('SELECT trips * km FROM skims')).toBeCloseTo(run.passengerKm, 9);
  expect(run.value('SELECT transfer_walk_minutes FROM skims')).toBeCloseTo(3.25, 6);
});

describe('walking all the way', () => {
  const town = ['R every 30: A 0, B 2, C 30', 'A B 10, B A 4, A C 1'] as const;
  const stops = { B: 400, C: 9000 };

  it('is only noted while it is off', async () => {
    const run = await assigned(...town, { stops });
    expect([run.tripsWalkOnly, run.tripsUnassigned, run.notice('walking_costs_less')?.count]).toEqual([0, 4, 10]);
  });

  it('takes the pairs that are close enough, also those with no ride', async () => {
    const run = await assigned(...town, { stops, network: { walkOnlyMeters: 500 }, skims: true });
    expect(run.totals).toMatchObject({ tripsTotal: 15, tripsWalkOnly: 14, tripsAssigned: 1, boardings: 1 });
    expect(run.costMinutes).toBeCloseTo(14 * 13 + 60, 6);
    expect(run.value(`SELECT cost_minutes FROM skims WHERE origin = 'B'`)).toBeCloseTo(13, 6);
    expect((await assigned(...town, { stops, network: { walkOnlyMeters: 399 } })).tripsWalkOnly).toBe(0);
  });

  it('leaves those who are better off riding', async () => {
    expect(
      (await assigned('R every 2: A 0, B 2', 'A B 1', { stops: { B: 400 }, network: { walkOnlyMeters: 500 } }))
        .tripsAssigned,
    ).toBe(1);
  });
});

describe('long headways', () => {
  const timetable = 'R every 120: A 0, B 5\nR every 120: A 0, B 5, C 9';

  it('are felt as shorter, for a route’s lines together', async () => {
    const run = await assigned(timetable, 'A B 1', { cost: { longHeadway: { aboveMinutes: 15, slope: 0.4 } } });
    expect(run.costMinutes).toBeCloseTo(5 + 15 + 0.4 * 45, 9);
    expect(run.codes).not.toContain('long_headways');
  });

  it('are noted while the option is off', async () => {
    expect((await assigned(timetable, 'A B 1')).codes).toContain('long_headways');
    expect((await assigned('R every 30: A 0, B 5', 'A B 1')).codes).not.toContain('long_headways');
  });
});

describe('vehicles', () => {
  const timetable = 'B every 60: A 0, C 5\nM every 60 type=401: C 0, D 5';
  const VEHICLES = 'SELECT route_id, seats_per_vehicle, places_per_vehicle FROM line_volumes ORDER BY 1';

  it('have their mode’s places, which show in the loads', async () => {
    const run = await assigned(timetable, 'A D 210');
    expect(
      run.rows('SELECT capacity, load_factor, volume_over_capacity FROM segment_volumes ORDER BY route_id'),
    ).toEqual([
      [140, 1.5, 70],
      [1600, 210 / 1600, 0],
    ]);
    expect(run.value(`SELECT vehicle_trips_needed FROM line_volumes WHERE route_id = 'B'`)).toBe(3);
    expect(run.notice('over_capacity')?.examples).toEqual([
      { text: 'route B, Stop A to Stop C: 210 riders for 140 places' },
    ]);
  });

  it('that are full name their line, where the route has several', async () => {
    const run = await assigned('B every 60: A 0, C 5\nB every 60: C 0, A 5', 'A C 210');
    expect(run.notice('over_capacity')?.examples[0].text).toContain('210 riders for 140 places on one of its 2 lines');
  });

  it('follow the last rule that matches, with no more seats than places', async () => {
    const vehicles = [
      { route: 'B', seats: 10, places: 90 },
      { agency: 'T', places: 30 },
      { routeType: 401, places: 100 },
      { route: 'none', places: 1 },
    ];
    const run = await assigned(timetable, 'A D 1', { vehicles });
    expect(run.rows(VEHICLES)).toEqual([
      ['B', 10, 30],
      ['M', 100, 100],
    ]);
    expect(run.notice('vehicle_rule_unused')?.count).toBe(1);
  });

  it('say so when a route name is that of several modes', async () => {
    const feed = { 'routes.txt': 'route_id,route_short_name,route_type\nB,3,3\nM,3,0\n' };
    const codesFor = async (rule: object) => (await assigned(timetable, 'A D 1', { feed, vehicles: [rule] })).codes;
    expect(await codesFor({ route: '3', places: 99 })).toContain('vehicle_rule_ambiguous');
    expect(await codesFor({ route: '3', mode: 'tram', places: 99 })).not.toContain('vehicle_rule_ambiguous');
  });
});
