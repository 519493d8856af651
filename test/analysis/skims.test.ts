import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Dataset, File, type Group, ready } from 'h5wasm/node';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { describe, expect, it } from 'vitest';
import { query, writeNetworkSkims, writeSkims } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import {
  CONGESTED_SETTINGS,
  hyperpath,
  one,
  PLAIN_SETTINGS,
  SAMPLE,
  town,
  townOfClasses,
  townScenario,
} from './support.js';

async function readOmx(path: string) {
  await ready;
  const file = new File(path, 'r');
  const valuesOf = (name: string) => Array.from((file.get(name) as Dataset).value as ArrayLike<number>);
  const matrices = Object.fromEntries(
    (file.get('data') as Group).keys().map((name) => [name, valuesOf(`data/${name}`)]),
  );
  const zones = valuesOf('lookup/zone_id').map(String);
  file.close();
  return { zones, matrices };
}

async function parquetRows(db: string, options = {}) {
  const { out } = await writeSkims(db, join(dirname(db), 'skims.parquet'), options);
  return parquetReadObjects({ file: await asyncBufferFromFile(out) });
}

async function expectAsStored(db: string, riders: string) {
  const rows = await parquetRows(db, { class: riders });
  const columns = Object.keys(rows[0]).filter((name) => !name.startsWith('ride_minutes_'));
  const stored = await query(db, `select ${columns} from skims where class = ? order by destination, origin`, [riders]);
  expect(rows).toMatchObject(stored);
  return rows;
}

describe('full skims', () => {
  it.each(Object.entries({ ...PLAIN_SETTINGS, ...CONGESTED_SETTINGS }))(
    'add up to the cost, with %s',
    async (name, settings) => {
      const db = await town(3, settings);
      const rows = await expectAsStored(db, 'all');
      expect('crowding_cost_minutes' in rows[0]).toBe(name in CONGESTED_SETTINGS);
      const { cost } = JSON.parse(String(await one(db, 'select settings from runs')));
      const travelling = rows.filter((row) => row.cost_minutes !== null);
      expect(travelling.length).toBeGreaterThan(10);
      for (const row of travelling) {
        expect(row.ride_minutes_tram + row.ride_minutes_bus).toBeCloseTo(row.ride_minutes, 9);
        const weighted =
          cost.rideWeight * row.ride_minutes +
          cost.waitWeight * row.first_wait_minutes +
          cost.transferWaitWeight * row.transfer_wait_minutes +
          cost.walkWeight * (row.access_minutes + row.transfer_walk_minutes + row.egress_minutes) +
          cost.boardingPenaltyMinutes * row.boardings +
          cost.transferPenaltyMinutes * Math.max(0, row.boardings - 1) +
          (row.crowding_cost_minutes ?? 0);
        expect(weighted).toBeCloseTo(row.cost_minutes, 7);
      }
    },
  );

  it('are those of the class asked for', async () => {
    const db = await townOfClasses(2);
    expect((await expectAsStored(db, 'quick')).some((row) => row.ride_minutes_tram > 0)).toBe(true);
    expect((await expectAsStored(db, 'slow')).some((row) => row.ride_minutes_tram > 0)).toBe(false);
  });

  it('are named, scaled and filled as a demand model wants, with origins as rows', async () => {
    const db = await town(3);
    const flags = [
      '--names',
      'WLK_TRN_WLK_{code}__AM',
      '--scale',
      '100',
      '--missing',
      '0',
      '--matrices',
      'IVT,boardings,IVT_FERRY',
    ];
    const { stdout } = hyperpath(dirname(db), 'skims', '--db', db, '--out', 'am.omx', '--json', ...flags);
    const rows = await query<Record<string, number>>(db, 'select * from skims order by origin, destination');
    const cells = (of: (row: Record<string, number>) => number) => rows.map((row) => expect.closeTo(of(row), 4));
    expect(await readOmx(join(dirname(db), 'am.omx'))).toEqual({
      zones: ['1', '2', '3', '4', '5', '6', '7'],
      matrices: {
        WLK_TRN_WLK_IVT__AM: cells((row) => 100 * row.ride_minutes),
        WLK_TRN_WLK_BOARDS__AM: cells((row) => row.boardings ?? 0),
        WLK_TRN_WLK_IVT_FERRY__AM: cells(() => 0),
      },
    });
    expect(JSON.parse(stdout).pairsWithoutPath).toBe(await one(db, 'select count(*) from unassigned_demand'));
  });

  it('need no demand and no run, and do not depend on the number of threads', async () => {
    const { demand: _, ...scenario } = townScenario(3);
    const folder = dirname(scenario.db);
    await writeSkims(await town(3), join(folder, 'run.csv'), { threads: 1 });
    await writeNetworkSkims(scenario, join(folder, 'scenario.csv'), { threads: 2 });
    hyperpath(folder, 'skims', '--db', scenario.db, '--out', 'stored.csv');
    hyperpath(folder, 'skims', '--db', scenario.db, '--out', 'weighted.csv', '--set', 'cost.waitWeight=3');
    const text = (name: string) => readFileSync(join(folder, `${name}.csv`), 'utf8');
    expect(text('run').split('\n').slice(0, 2)).toEqual([
      expect.stringMatching(/^origin,destination,cost_minutes,/),
      '1,1,,,,,,,,,,,',
    ]);
    expect([text('scenario'), text('stored')]).toEqual([text('run'), text('run')]);
    expect(text('weighted')).not.toBe(text('run'));
    expect(text('weighted').split('\n')).toHaveLength(51);
    expect(await one(scenario.db, 'select count(*) from runs')).toBe(0);
  });

  it('cover served stations and lone stops where there is no zones file', async () => {
    const folder = scratch();
    const feed = join(dirname(SAMPLE), 'feed');
    hyperpath(
      folder,
      'skims',
      '--feed',
      feed,
      '--date',
      '2026-03-04',
      '--out',
      'stops.omx',
      '--matrices',
      'COST',
      '--names',
      '{name}_{period}',
    );
    const { zones, matrices } = await readOmx(join(folder, 'stops.omx'));
    const places = await query(
      join(folder, 'hyperpath.db'),
      'select distinct coalesce(parent_station, stop_id) as id from stops',
    );
    expect(zones.toSorted()).toEqual(places.map(({ id }) => id).sort());
    expect(matrices.cost_minutes_0700_0900.filter(Number.isNaN)).toHaveLength(zones.length);
  });

  it('refuse what cannot be written, and leave no file', async () => {
    const [db, folder] = [await town(3), scratch()];
    const out = join(folder, 'skims.omx');
    await expect(writeSkims(db, out, { names: 'AM' })).rejects.toThrow('the same name');
    await expect(writeSkims(db, out, { names: '{skim}' })).rejects.toThrow('cannot hold {skim}');
    await expect(writeSkims(db, out, { matrices: ['toll'] })).rejects.toThrow('no skim "toll"');
    await expect(writeSkims(db, out, { scale: 0 })).rejects.toThrow('scale cannot be 0');
    await expect(writeSkims(db, join(folder, 'skims.txt'))).rejects.toThrow('.omx, .csv or .parquet');
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('stop'));
    await expect(writeSkims(db, out, { signal: controller.signal, onProgress })).rejects.toThrow('stop');
    expect(readdirSync(folder)).toEqual([]);
  });
});
