import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { explain, explainLinks, query, run, select } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { amounts, expectSame, hyperpath, one } from './support.js';

/** The four lines of Spiess and Florian, as another tool would export them. */
const FOUR_LINES = `from,to,minutes,frequency_per_hour
A,B,25,10
A,X2,7,10
X2,Y,6,
X2,X,0,inf
X,Y,6,10
X,Y3,4,4
Y3,B,4,
Y3,Y,0,
Y,B,4,4
Y,B,10,20
`;
const DEMAND = 'origin,destination,trips\nA,B,10\nB,A,2\nA,A,3\nY,X,1\nY,B,6\n';

function files(links = FOUR_LINES, demand = DEMAND) {
  const folder = scratch({ 'links.csv': links, 'demand.csv': demand });
  return { db: join(folder, 'links.db'), links: join(folder, 'links.csv'), demand: join(folder, 'demand.csv') };
}

describe('explaining a link table', () => {
  it('plays both games, and gives each link its ends', () => {
    const args = ['explain', '--links', files().links, '--from', 'A', '--to', 'B'];
    const found = JSON.parse(hyperpath('.', ...args, '--game', 'single', '--verify', '--json').stdout);
    expect([found.costMinutes, found.ordinary.costMinutes]).toEqual([
      expect.closeTo(23.4, 7),
      expect.closeTo(27.75, 9),
    ]);
    expect(found.verification.agrees).toBe(true);
    expect(found.ordinary.links[0]).toMatchObject({
      from: 'A',
      to: 'B',
      probability: 0.5,
      demonProbability: expect.closeTo(11 / 24, 9),
    });
    expect(hyperpath('.', ...args).stdout).toContain('41.7%  A > X2 > Y > B');
    expect(hyperpath('.', ...args, '--geojson').status).toBe(2);
  });

  it('reads largest delays, where 0 means no wait', async () => {
    const { links } = files('From;To;Minutes;Max delay (minutes)\n01;1;1,5;2\n01;1;1,5;2\n1;z;2,25;0\n');
    expect((await explainLinks(links, { from: '01', to: 'z' })).costMinutes).toBeCloseTo(1.5 + 1 + 2.25, 9);
  });

  it('counts paths that are far too many to list', async () => {
    const rows = Array.from({ length: 200 }, (_, link) => `${link >> 1},${(link >> 1) + 1},1,2`);
    const found = await explainLinks(files(`from,to,minutes,max_delay_minutes\n${rows.join('\n')}`).links, {
      from: 0,
      to: 100,
    });
    expect([found.costMinutes, found.pathCount, found.paths.length]).toEqual([expect.closeTo(200, 7), 2 ** 100, 5]);
  });

  it('says why a pair cannot travel, and notices a link that never runs', async () => {
    const { links } = files('from,to,minutes,frequency_per_hour\nA,B,1,0\n');
    const found = await explainLinks(links, { from: 'A', to: 'B', verify: true });
    expect(found).toMatchObject({ costMinutes: null, reason: 'no_path', notices: [{ code: 'link_never_runs' }] });
    expect(found.verification?.agrees).toBe(true);
    await expect(explainLinks(links, { from: 'A', to: 'b' })).rejects.toThrow('no node "b"');
  });

  it.each([
    ['from,to,minutes\nA,B,1', /line 1: There is no max_delay_minutes/],
    ['from,to,minutes,delay\nA,B,1,2\nB,A,-1,2', /line 3: minutes is negative/],
    ['from,to,minutes,delay\nA,B,1,-2', /line 2: delay is negative/],
    ['from,to,minutes,delay\nA,,1,2', /line 2: to is empty/],
    ['from,to,time (s),delay\nA,B,1,2', /not in minutes/],
    ['from,to,minutes,delay,frequency\nA,B,1,2,4', /line 2: .* disagree/],
  ])('refuses %j', (text, message) =>
    expect(explainLinks(files(text).links, { from: 'A', to: 'B' })).rejects.toThrow(message),
  );
});

describe('a run on a link table', () => {
  it('stores volumes, exposure, skims and the unassigned', async () => {
    const scenario = { ...files(), skims: true };
    const { db, runs } = await run(scenario);
    expect(runs[0].totals).toMatchObject({ tripsTotal: 22, tripsAssigned: 16, tripsIntrazonal: 3, tripsUnassigned: 3 });
    expect(runs[0].totals.costMinutes).toBeCloseTo(10 * 27.75 + 6 * 11.5, 9);
    expectSame(
      await amounts(db, "select from_node || '>' || to_node || ' ' || minutes, volume from link_table_volumes"),
      new Map(Object.entries({ 'A>B 25.0': 5, 'A>X2 7.0': 5, 'X2>Y 6.0': 5, 'Y>B 4.0': 11 / 6, 'Y>B 10.0': 55 / 6 })),
    );
    expect(await one(db, 'select sum(exposure_minutes) from link_volumes')).toBeCloseTo(10 * 4.25 + 6 * 2.5, 9);
    expect(await query(db, 'select origin, reason from unassigned_demand order by 1')).toEqual([
      { origin: 'B', reason: 'origin_not_connected' },
      { origin: 'Y', reason: 'no_path' },
    ]);
    const skim = 'select cost_minutes, ride_minutes, first_wait_minutes, transfer_wait_minutes, boardings from skims';
    const rows = await query(db, `${skim} where origin = 'A' order by destination`);
    expect(rows.map(Object.values)).toEqual([
      Array(5).fill(null),
      [27.75, 23.5, 3, 1.25, 1.5].map((value) => expect.closeTo(value, 9)),
    ]);

    expect((await run(scenario)).runs[0].reused).toBe(true);
    await run({ ...files(), db, name: 'elsewhere', threads: 2 });
    expect(await one(db, 'select count(*) from networks')).toBe(1);
    const volumesOf = (name: string) =>
      query(db, 'select link_id, volume from link_volumes where run_name = ?', [name]);
    expect(await volumesOf('elsewhere')).toEqual(await volumesOf('base'));
    expect((await explain(db, { from: 'A', to: 'B' })).links[0]).toMatchObject({ linkId: 1, probability: 0.5 });
    await expect(select(db, { routes: ['1'] })).rejects.toThrow('is on a link table');
  });

  it('refuses an unknown node unless told to skip it, and weights that it would ignore', async () => {
    const scenario = files(FOUR_LINES, 'origin,destination,trips\nA,B,1\nA,Q,2');
    await expect(run(scenario)).rejects.toThrow(/line 3: "Q"/);
    const skipping = { ...scenario, demand: { file: scenario.demand, unknownZones: 'skip' as const } };
    expect((await run(skipping)).runs[0].totals).toMatchObject({ tripsTotal: 3, tripsUnassigned: 2 });
    await expect(run({ ...skipping, cost: { waitWeight: 3 } })).rejects.toThrow('cost.waitWeight does not apply');
  });
});
