import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writing } from '../../src/db/file/writer.js';
import { explain, query, run, type StrategyLeg, select, transfers } from '../../src/index.js';
import {
  addTo,
  amounts,
  CONGESTED_SETTINGS,
  expectSame,
  hyperpath,
  one,
  PLAIN_SETTINGS,
  sum,
  town,
  townOfClasses,
  townScenario,
} from './support.js';

const ROUTES = ['R0', 'R1', 'R2', 'R3', 'R4', 'R5'];

/** Every path of every pair, one by one, which the analyses never list. */
async function allPaths(db: string) {
  const paths: { pair: string; riders: number; rides: StrategyLeg[] }[] = [];
  type Cell = { origin: string; destination: string; trips: number };
  for (const { origin, destination, trips } of await query<Cell>(db, 'select * from demand')) {
    const found = await explain(db, { from: origin, to: destination, paths: 1000 });
    expect(found.probabilityNotShown).toBe(0);
    for (const { probability, legs } of found.paths) {
      const rides = legs.map((leg) => found.legs[leg]).filter(({ kind }) => kind === 'ride');
      paths.push({ pair: `${origin} ${destination}`, riders: trips * probability, rides });
    }
  }
  return paths;
}

describe.each(Object.entries(PLAIN_SETTINGS))('with %s', (_, settings) => {
  it('selections and transfers are the sums over all paths', async () => {
    const db = await town(3, settings);
    const paths = await allPaths(db);
    const cases = [
      {
        options: { name: 'routes', routes: ['R1', '2', 'R4'] },
        uses: (ride: StrategyLeg) => ride.lines.some((line) => /[124]/.test(line.routeId)),
      },
      {
        options: { name: 'stops', stops: ['S5', 'Stop 3'] },
        uses: (ride: StrategyLeg) => /[35]/.test(ride.from.id + ride.to.id),
      },
    ];
    for (const { options, uses } of cases) {
      const chosen = paths.filter((path) => path.rides.some(uses));
      const [pairs, boardings] = [new Map<string, number>(), new Map<string, number>()];
      for (const { pair, riders, rides } of chosen) {
        addTo(pairs, pair, riders);
        for (const ride of rides) addTo(boardings, ride.lines[0].routeId, riders);
      }
      const result = await select(db, options);
      expect([result.trips, result.pairs]).toEqual([
        expect.closeTo(
          sum(chosen, (path) => path.riders),
          7,
        ),
        pairs.size,
      ]);
      const where = `where selection = '${options.name}'`;
      expectSame(await amounts(db, `select origin || ' ' || destination, trips from selected_pairs ${where}`), pairs);
      expectSame(await amounts(db, `select route_id, boardings from selected_route_volumes ${where}`), boardings);
    }

    const changes = new Map<string, number>();
    for (const { riders, rides } of paths) {
      for (const [at, { lines, from }] of rides.slice(1).entries()) {
        addTo(changes, [rides[at].lines.at(-1)?.routeId, rides[at].to.id, from.id, lines[0].routeId].join(''), riders);
      }
    }
    await transfers(db);
    expectSame(
      await amounts(
        db,
        'select from_route_id || from_stop_id || to_stop_id || to_route_id, volume from transfer_volumes',
      ),
      changes,
    );
  });
});

async function expectStoredVolumes(db: string, twin: '' | '_by_class') {
  await select(db, { routes: ROUTES });
  await transfers(db, { stopToStop: true });
  const key = twin ? 'class || ' : '';
  const same = async (ours: string, runs: string) => expectSame(await amounts(db, ours), await amounts(db, runs));
  await same(
    `select ${key} link_id, volume from selected_link_volumes${twin}`,
    `select ${key} link_id, volume from link_volumes${twin}`,
  );
  const segment = `${key} line_id || ' ' || sequence`;
  const segments = `select ${segment}, volume from segment_volumes${twin}`;
  await same(`select ${segment}, volume from selected_segment_volumes${twin}`, segments);
  await same(
    `select ${segment}, sum(volume) from stop_to_stop_volumes${twin} join calls using (line_id)
      where sequence >= from_sequence and sequence < to_sequence group by 1`,
    segments,
  );
  await same(
    `select ${key} to_stop_id, sum(volume) from transfer_volumes${twin} group by 1`,
    `select ${key} stop_id, transfer_boardings from stop_volumes${twin}`,
  );
  expect(await one(db, 'select trips from selections')).toBeCloseTo(
    await one(db, 'select trips_assigned from run_summary'),
    7,
  );
}

describe('all riders together make up the stored volumes', () => {
  it.each(Object.entries({ ...PLAIN_SETTINGS, ...CONGESTED_SETTINGS }))('with %s', async (name, settings) => {
    const db = await town(5, settings);
    if (name in CONGESTED_SETTINGS)
      expect(await one(db, 'select count(*) from run_iterations where share > 0')).toBeGreaterThan(1);
    await expectStoredVolumes(db, '');
  });

  it('of each class, and of all', async () => {
    const db = await townOfClasses(2);
    await expectStoredVolumes(db, '_by_class');
    await expectStoredVolumes(db, '');
  });
});

describe('a selection', () => {
  it('of one link has that link’s volume, whatever its kind', async () => {
    const db = await town(3, PLAIN_SETTINGS['staying seated']);
    const busiest = await amounts(
      db,
      'select link_id, max(volume) from link_volumes join links using (link_id) group by kind',
    );
    expect(busiest.size).toBe(8);
    for (const [link, volume] of busiest)
      expect((await select(db, { links: [Number(link)] })).trips).toBeCloseTo(volume, 7);
  });

  it('of a segment takes every line over it, from the command line', async () => {
    const db = await town(3);
    const [[segment, volume]] = await amounts(
      db,
      "select from_stop_name || ',' || to_stop_id, sum(volume) from segment_volumes group by 1 order by 2 desc",
    );
    const { stdout } = hyperpath('.', 'select', '--db', db, '--segment', String(segment), '--json');
    expect(JSON.parse(stdout)).toMatchObject({ selection: `segment ${segment}`, trips: expect.closeTo(volume, 7) });
  });

  it('is refused if it names nothing, and makes no database', async () => {
    const db = await town(3);
    await expect(select(db, {})).rejects.toThrow('Nothing is selected');
    await expect(select(db, { routes: ['R11'] })).rejects.toThrow('Did you mean "R1"?');
    await expect(select(db, { segments: ['S1,S1'] })).rejects.toThrow('No line runs over');
    await expect(select(db, { lines: [99] })).rejects.toThrow('from 1 to 6');
    expect(await one(db, 'select count(*) from selections')).toBe(0);
    expect(hyperpath(dirname(db), 'select', '--route', 'R1', '--db', 'typo.db').status).toBe(2);
    expect(existsSync(join(dirname(db), 'typo.db'))).toBe(false);
  });
});

describe('stored analyses', () => {
  const TABLES = [
    'stored_selections',
    'stored_selected_pairs',
    'stored_selected_links',
    'stored_selected_routes',
    'stored_transfers',
    'stored_stop_to_stop',
    'stored_analyses',
  ];
  const contents = (db: string) => Promise.all(TABLES.map((table) => query(db, `select * from ${table}`)));

  it('are reused, replaced by name, and deleted with their run', async () => {
    const db = await town(3);
    await select(db, { name: 'x', routes: ['R2'] });
    const second = await select(db, {
      name: 'x',
      lines: [await one(db, "select line_id from lines where route_id = 'R3'")],
    });
    expect([second.reused, await one(db, 'select count(*) from selections')]).toEqual([false, 1]);
    await transfers(db);
    expect(await one(db, 'select count(*) from stop_to_stop_volumes')).toBe(0);
    expect((await transfers(db, { stopToStop: true })).reused).toBe(false);
    const before = await contents(db);
    expect(await select(db, { name: 'x', routes: ['R3'] })).toEqual({ ...second, reused: true });
    expect((await transfers(db, { stopToStop: true })).reused).toBe(true);
    expect(await contents(db)).toEqual(before);
    await writing(db, (store) => store.db.deleteFrom('runs').execute());
    expect((await contents(db)).flat()).toEqual([]);
  });

  it('leave nothing when interrupted', async () => {
    const db = await town(3);
    const stopping = () => {
      const controller = new AbortController();
      return { signal: controller.signal, onProgress: () => controller.abort(new Error('stop')) };
    };
    await expect(select(db, { routes: ROUTES, ...stopping() })).rejects.toThrow('stop');
    await expect(transfers(db, stopping())).rejects.toThrow('stop');
    expect((await contents(db)).flat()).toEqual([]);
  });

  it('do not depend on the number of threads', async () => {
    const withThreads = async (threads: number) => {
      const { db } = await run(townScenario(5, CONGESTED_SETTINGS.crowded));
      await select(db, { routes: ['R2'], threads });
      await transfers(db, { stopToStop: true, threads });
      return contents(db);
    };
    expect(await withThreads(2)).toEqual(await withThreads(1));
  });
});
