import { copyFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { explain, run } from '../../src/index.js';
import { rowsIn } from '../support/database.js';
import { resultOf } from '../support/town.js';
import { BANKS, extractOf, pointAt, streetTown, type XY } from './support.js';

/** Zone 1 faces stop N across the river. Stop M is 400 m along its own bank. Both lines go to zone 2, off the map. */
const RIVER = {
  timetable: 'R every 10: N 0, Z 10\nS every 10: M 0, Z 10',
  stops: { N: [0, 200], M: [400, 0], Z: [0, 9000] } as Record<string, XY>,
  zones: { 1: [0, 0], 2: [0, 9000] },
  demand: '1 2 1',
};
const STEPS = `${BANKS}\nhighway=steps: 0,0 0,200`;

async function stepsOf(scenario: Parameters<typeof run>[0]) {
  const steps = new Set<string>();
  await run(scenario, { onProgress: ({ step }) => steps.add(step) });
  return steps;
}

test('riders cross by a footbridge, with no detour factor', async () => {
  const result = await resultOf(streetTown({ ...RIVER, streets: STEPS }).scenario);
  expect(result.volume('R', 'N')).toBe(1);
  expect(result.walkMinutes).toBeCloseTo(200 / 80, 3);
  expect(result.notice('stops_off_streets')).toMatchObject({ count: 1, examples: [{ text: 'stop Z' }] });
  expect(result.notice('zones_off_streets')?.count).toBe(1);
});

test('they never cross by a motorway, may walk against the traffic, and the barrier is listed', async () => {
  const result = await resultOf(streetTown({ ...RIVER, streets: `${BANKS}\nhighway=motorway: 0,0 0,200` }).scenario);
  expect(result.volume('S', 'M')).toBe(1);
  expect(result.walkMinutes).toBeCloseTo(400 / 80, 3);
  const detours = 'SELECT kind, from_id, to_stop_id, round(straight_km, 3), walk_km FROM walk_detours';
  expect(result.rows(detours)).toEqual([['access', '1', 'N', 0.2, null]]);
});

test('a radius limits the walked distance, at the radius times the detour', async () => {
  const { scenario } = streetTown({ ...RIVER, streets: BANKS });
  const within = (accessRadiusMeters: number) =>
    resultOf({ ...scenario, network: { ...scenario.network, accessRadiusMeters } });
  expect((await within(310)).tripsAssigned).toBe(1);
  expect((await within(305)).tripsAssigned).toBe(0);
});

test.each([
  ['follows the streets', {}, (100 + 200 + 100) / 80],
  ['within a station is as it was', { H: [0, 100], P: [100, 0, 'H'], Q: [100, 200, 'H'] }, (200 * 1.3) / 80],
])('a transfer %s', async (_, station, minutes) => {
  const { scenario } = streetTown({
    streets: STEPS,
    timetable: 'R every 10: A 0, P 10\nS every 10: Q 0, Z 10',
    stops: { A: [0, -9000], P: [100, 0], Q: [100, 200], Z: [0, 9000], ...station },
    zones: { 1: [0, -9000], 2: [0, 9000] },
    demand: '1 2 1',
  });
  expect((await resultOf(scenario)).walkMinutes).toBeCloseTo(minutes, 3);
});

test('walking all the way follows the streets, and stops at the river', async () => {
  const zones = { 1: [0, 0], along: [-500, 0], across: [-100, 200] };
  const { scenario } = streetTown({ ...RIVER, streets: BANKS, zones, demand: '1 along 3, 1 across 5' });
  const result = await resultOf({ ...scenario, network: { ...scenario.network, walkOnlyMeters: 400 } });
  expect([result.tripsWalkOnly, result.tripsUnassigned]).toEqual([3, 5]);
  expect(result.walkMinutes).toBeCloseTo((3 * 500) / 80, 3);
});

test('explain bends a walk along the streets, and credits them', async () => {
  const { scenario, db } = streetTown({ ...RIVER, streets: STEPS, zones: { 1: [-100, -10], 2: [0, 9000] } });
  await run(scenario);
  const { legs, credit } = await explain(db, { from: '1', to: '2' });
  const corners: XY[] = [
    [-100, -10],
    [-100, 0],
    [0, 0],
    [0, 200],
  ];
  const shown = (points: number[][]) => [
    ...new Set(points.map((point) => point.map((value) => Math.round(value * 1e6)).join())),
  ];
  expect(shown(legs[0].course)).toEqual(shown(corners.map(pointAt).map(({ lon, lat }) => [lon, lat])));
  expect(credit).toContain('OpenStreetMap');
});

test('explain from a stop that is no zone keeps to the streets too, and names them when there is no way', async () => {
  const narrow = BANKS.replaceAll(',200', ',80');
  const { scenario, db } = streetTown({
    streets: narrow,
    timetable: 'R every 10: N 0, Z 10\nS every 10: M 0, Y 10',
    stops: { N: [0, 80], M: [0, 0], Z: [0, 9000], Y: [0, -9000] },
    zones: { along: [-200, 0], far: [0, 9000] },
    demand: 'along far 1',
  });
  await run({ ...scenario, network: { ...scenario.network, walkOnlyMeters: 400 } });
  expect((await explain(db, { from: 'M', to: 'far' })).why).toContain('walk_detours');
  expect((await explain(db, { from: 'N', to: 'far' })).why).toBeUndefined();
  for (const [from, to] of [
    ['M', 'along'],
    ['along', 'Stop M'],
  ]) {
    const { legs } = await explain(db, { from, to });
    expect(legs.reduce((sum, { minutes }) => sum + minutes, 0)).toBeCloseTo(200 / 80, 3);
  }
  expect((await explain(db, { from: 'N', to: 'along' })).reason).toBe('no_path');
});

test('an extract is read once, whatever its path, the period or the what-if, and again when it changes', async () => {
  const { scenario, extract, folder, db } = streetTown({ ...RIVER, streets: STEPS });
  expect(await stepsOf(scenario)).toContain('Reading the streets');
  const network = { streets: join(folder, 'moved.osm.pbf') };
  copyFileSync(extract, network.streets);
  expect((await resultOf({ ...scenario, network })).reused).toBe(true);
  const variants = { less: { edits: [{ remove: { route: 'R' } }] } };
  expect(await stepsOf({ ...scenario, network, variants, period: '08:00-10:00' })).not.toContain('Reading the streets');
  expect(rowsIn(db, 'SELECT count(*) FROM stored_streets')).toEqual([[1]]);

  writeFileSync(extract, extractOf(BANKS));
  expect((await resultOf(scenario)).volume('S', 'M')).toBe(1);
});

test('an extract may be a URL, which is asked only whether it has changed, and whose key is not stored', async () => {
  const { scenario, db } = streetTown({ ...RIVER, streets: STEPS });
  const statuses: number[] = [];
  const server = createServer((request, response) => {
    const status = request.headers['if-none-match'] === '"1"' ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, { etag: '"1"' }).end(status === 200 ? extractOf(STEPS) : undefined);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const network = { streets: `http://127.0.0.1:${(server.address() as AddressInfo).port}/town.osm.pbf?key=sesame` };
  expect((await resultOf({ ...scenario, network })).volume('R', 'N')).toBe(1);
  expect((await resultOf({ ...scenario, network })).reused).toBe(true);
  expect(statuses).toEqual([200, 304]);
  expect(readFileSync(db).includes('sesame')).toBe(false);
});

test('a missing, damaged or oversized extract is refused, and no network is stored', async () => {
  const { scenario, extract, db } = streetTown({ ...RIVER, streets: STEPS });
  truncateSync(extract, 100);
  await expect(run(scenario)).rejects.toThrow(/damaged at byte/);
  truncateSync(extract, 2 ** 33 + 1);
  await expect(run(scenario)).rejects.toThrow(/too large/);
  rmSync(extract);
  await expect(run(scenario)).rejects.toThrow(/no such file/);
  writeFileSync(extract, extractOf(STEPS));
  await run(scenario);
  expect(rowsIn(db, 'SELECT count(*) FROM networks')).toEqual([[1]]);
});
