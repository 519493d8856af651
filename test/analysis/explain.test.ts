import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { explain, query, readScenario, run, type Strategy } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { assigned } from '../support/town.js';
import {
  addTo,
  amounts,
  CONGESTED_SETTINGS,
  expectSame,
  FOUR_LINES,
  hyperpath,
  PLAIN_SETTINGS,
  SAMPLE,
  sum,
  town,
  townFiles,
  townOfClasses,
} from './support.js';

async function stored(scenario: string) {
  return (await run(await readScenario(scenario, [['db', join(scratch(), 'run.db')]]))).db;
}

function boardings({ links }: Strategy, field: 'probability' | 'demonProbability') {
  return new Map(
    links.filter(({ kind }) => kind === 'board').map((link) => [`${link.routeId} at ${link.from}`, link[field]]),
  );
}

function expectWhole({ costMinutes, components, paths, probabilityNotShown }: Strategy) {
  expect(sum(components, (part) => part.costMinutes)).toBeCloseTo(Number(costMinutes), 6);
  expect(sum(paths, (path) => path.probability) + probabilityNotShown).toBeCloseTo(1, 7);
}

type Skim = Record<string, number> & { origin: string; destination: string };

describe('the four lines', () => {
  it('have the labels, shares and demons of the paper', async () => {
    const db = await stored(FOUR_LINES);
    const found = await explain(db, { from: 'A', to: 'B', verify: true });
    expect(found.costMinutes).toBeCloseTo(27.75, 9);
    expect(found.verification).toMatchObject({ agrees: true, programMinutes: expect.closeTo(27.75, 7) });
    const at = ['1 at A', '2 at A', '3 at Y', '4 at Y'];
    const keyed = (values: number[]) => new Map(values.map((value, position) => [at[position], value]));
    expectSame(boardings(found, 'probability'), keyed([1 / 2, 1 / 2, 1 / 12, 5 / 12]));
    expectSame(boardings(found, 'demonProbability'), keyed([11 / 24, 13 / 24, 1 / 2, 1 / 2]));
    expect(found.waits.map((wait) => [wait.place.id, wait.probability, wait.waitMinutes])).toEqual([
      ['A', 1, expect.closeTo(3, 9)],
      ['Y', 0.5, expect.closeTo(2.5, 9)],
    ]);
    expect((await explain(db, { from: 'X', to: 'B' })).costMinutes).toBeCloseTo(19.0714286, 6);
    expect((await explain(db, { from: 'Y', to: 'B' })).costMinutes).toBeCloseTo(11.5, 9);
  });

  it('cost 23.4 against the single demon', async () => {
    const found = await explain(await stored(FOUR_LINES), { from: 'A', to: 'B', game: 'single' });
    expect([found.costMinutes, found.ordinary?.costMinutes]).toEqual([expect.closeTo(23.4, 7), 27.75]);
    const expected = Object.entries({ '2 at A': 1, '3 at X': 0.4, '3 at Y': 0.4, '4 at Y': 0.2 });
    expectSame(boardings(found, 'probability'), new Map(expected));
    expectWhole(found);
  });

  it('cap the paths, likeliest first, and give the share not shown', async () => {
    const found = await explain(await stored(FOUR_LINES), { from: 'A', to: 'B', paths: 2 });
    const routes = found.paths.map((path) =>
      path.legs.flatMap((leg) => found.legs[leg].lines.map((line) => line.routeId)),
    );
    expect(routes).toEqual([['1'], ['2', '4']]);
    expect([found.pathCount, found.probabilityNotShown]).toEqual([3, expect.closeTo(1 / 12, 9)]);
  });

  it('are told in words, as JSON, as GeoJSON and on a map', async () => {
    const db = await stored(FOUR_LINES);
    const ask = (...flags: string[]) =>
      hyperpath(dirname(db), 'explain', '--db', db, '--from', 'stop a', '--to', 'B', ...flags);
    const { stdout } = ask('--game', 'single', '--verify', '--out', 'map.html');
    expect(stdout).toContain('At Stop A (A), 100% of riders wait 3 min for whichever comes first');
    expect(stdout).toMatch(/costs 27\.75 .*single demon.* costs 23\.4 .*Verified/s);
    expect(readFileSync(join(dirname(db), 'map.html'), 'utf8')).toContain('Stop A to Stop B');
    expect(JSON.parse(ask('--json', '--out', 'map.geojson').stdout).costMinutes).toBe(27.75);
    const map = JSON.parse(ask('--geojson').stdout);
    expect(map).toEqual(JSON.parse(readFileSync(join(dirname(db), 'map.geojson'), 'utf8')));
    const second = map.features.find(
      (feature: { properties: { routeId: string } }) => feature.properties.routeId === '2',
    );
    expect(second.geometry.coordinates).toHaveLength(3);
    expect(ask('--out', 'map.png').status).toBe(2);
    expect(existsSync(join(dirname(db), 'map.png'))).toBe(false);
  });
});

describe('the strategy that a run loaded', () => {
  async function expectAsLoaded(db: string, riders: string) {
    const [volumes, exposure] = [new Map<unknown, number>(), new Map<unknown, number>()];
    const kinds = new Set<string>();
    for (const skim of await query<Skim>(db, 'select * from skims where class = ?', [riders])) {
      const found = await explain(db, {
        from: skim.origin,
        to: skim.destination,
        class: riders,
        game: 'single',
        verify: true,
      });
      expect(found.verification?.agrees ?? found.reason).toBe(skim.origin === skim.destination ? 'intrazonal' : true);
      expect((found.ordinary ?? found).costMinutes).toBe(skim.cost_minutes);
      if (!found.ordinary) continue;
      expectWhole(found);
      expectWhole(found.ordinary);
      expect(found.costMinutes).toBeLessThan(skim.cost_minutes + 1e-7);
      const minutes = new Map(found.ordinary.components.map((part) => [part.name, part.minutes]));
      for (const [name, column] of [
        ['firstWait', 'first_wait'],
        ['transferWait', 'transfer_wait'],
        ['ride', 'ride'],
        ['access', 'access'],
      ] as const) {
        expect(minutes.get(name)).toBeCloseTo(skim[`${column}_minutes`], 7);
      }
      for (const { kind, linkId, probability, demonProbability, maxDelayMinutes } of found.ordinary.links) {
        kinds.add(kind);
        if (kind === 'walk') continue;
        addTo(volumes, linkId, skim.trips * probability);
        addTo(exposure, linkId, skim.trips * probability * demonProbability * maxDelayMinutes);
      }
    }
    const loaded = `from link_volumes_by_class where class = '${riders}'`;
    expectSame(volumes, await amounts(db, `select link_id, volume ${loaded}`));
    expectSame(exposure, await amounts(db, `select link_id, exposure_minutes ${loaded}`));
    return kinds;
  }

  it.each(Object.entries(PLAIN_SETTINGS))('is the one explained, with %s', async (name, settings) => {
    const kinds = await expectAsLoaded(await town(3, settings), 'all');
    expect(kinds.has('seated')).toBe(name === 'staying seated');
    expect(kinds.has('walk')).toBe(name.startsWith('walking'));
  });

  it('is that of the class asked for', async () => {
    const db = await townOfClasses(2);
    await expectAsLoaded(db, 'slow');
    await expect(explain(db, { from: 1, to: 2, class: 'quik' })).rejects.toThrow('quick, slow');
  });

  it.each(Object.entries(CONGESTED_SETTINGS))('shows crowding apart on a %s run', async (_, settings) => {
    const db = await town(3, settings);
    const [skim] = await query<Skim>(
      db,
      'select * from skims order by crowding_cost_minutes + crowding_wait_minutes desc',
    );
    const found = await explain(db, { from: skim.origin, to: skim.destination, verify: true });
    expectWhole(found);
    expect([found.costMinutes, found.verification?.agrees]).toEqual([expect.closeTo(skim.cost_minutes, 7), true]);
    const crowding = found.components.find(({ name }) => name === 'crowding')?.costMinutes;
    expect(crowding).toBeGreaterThan(0.1);
    expect(crowding).toBeCloseTo(skim.crowding_cost_minutes + 2 * skim.crowding_wait_minutes, 6);
  });
});

describe('places', () => {
  it('may be stops of a run that has zones, and then cost what they would without', async () => {
    const withZones = await stored(SAMPLE);
    const folder = scratch({ 'demand.csv': 'origin,destination,trips\nHAZ,LAR,1' });
    const feeds = [join(dirname(SAMPLE), 'feed')];
    const { db } = await run({
      db: join(folder, 'stops.db'),
      feeds,
      date: '2026-03-04',
      demand: join(folder, 'demand.csv'),
    });
    const byName = await explain(db, { from: ' HAZELHURST', to: 'Larkrise' });
    expect([byName.from.id, byName.to.id]).toEqual(['HAZ', 'LAR']);
    const found = await explain(withZones, { from: 'HAZ', to: 'LAR', verify: true });
    expect([found.costMinutes, found.verification?.agrees]).toEqual([
      expect.closeTo(Number(byName.costMinutes), 9),
      true,
    ]);
    expect((await explain(withZones, { from: 'HAZ', to: 'HAZ' })).reason).toBe('intrazonal');
  });

  it('are refused if unknown or ambiguous', async () => {
    const files = townFiles(3);
    const folder = scratch({ ...files, 'feed/stops.txt': files['feed/stops.txt'].replace(/Stop [0-7]/g, 'Church') });
    const feeds = [join(folder, 'feed')];
    const { db } = await run({
      db: join(folder, 'a.db'),
      feeds,
      date: '2026-03-04',
      demand: { gravity: { trips: 9 } },
    });
    await expect(explain(db, { from: 'church', to: 'S8' })).rejects.toThrow(/names \d places.*S0, /s);
    await expect(explain(db, { from: 'S0', to: 'Stp 8' })).rejects.toThrow('Did you mean "Stop 8"?');
  });

  it('may be named by the name that both sides of a street have', async () => {
    const feed = { 'stops.txt': 'stop_id,stop_name,stop_lat,stop_lon\nA,Sol,10,20\nB,SOL,10.002,20\nC,End,10.1,20\n' };
    const { db } = await assigned('R every 10: B 0, C 7\nS every 10: C 0, A 9', 'B C 1', { feed });
    expect((await explain(db, { from: 'sol', to: 'End' })).costMinutes).toBeCloseTo(10 + 7, 9);
    expect((await explain(db, { from: 'End', to: 'sol' })).costMinutes).toBeCloseTo(10 + 9, 9);
  });

  it('that cannot travel are told why', async () => {
    const db = await town(3);
    expect(await explain(db, { from: 7, to: 1 })).toMatchObject({
      costMinutes: null,
      links: [],
      reason: 'origin_not_connected',
      why: expect.stringMatching(/nearest is Stop \d, 110,\d+ m away/),
    });
    expect((await explain(db, { from: 1, to: 7, game: 'single' })).reason).toBe('destination_not_connected');
    const back = hyperpath('.', 'explain', '--db', await stored(FOUR_LINES), '--from', 'Y', '--to', 'X');
    expect([back.status, back.stdout]).toEqual([
      0,
      expect.stringContaining('(no_path). Lines lead to Stop X from 1 stop'),
    ]);
  });
});
