import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { query, run } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { FEED, type Files, renamed, zip } from './support.js';

/** One line from A to B, every ten minutes and ten minutes long. */
function line(stopA: string, latA: number, latB: number) {
  return {
    'agency.txt': FEED['agency.txt'],
    'routes.txt': FEED['routes.txt'],
    'calendar.txt': FEED['calendar.txt'],
    'stops.txt': `stop_id,stop_name,stop_lat,stop_lon\nA,${stopA},${latA},20\nB,Market,${latB},20\n`,
    'trips.txt': 'route_id,service_id,trip_id\nR,W,t\n',
    'stop_times.txt': 'trip_id,departure_time,stop_id,stop_sequence\nt,00:00:00,A,1\nt,00:10:00,B,2\n',
    'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt,07:00:00,09:00:00,600\n',
  };
}

async function assignOneTrip(files: Files, feeds: string[]) {
  const folder = scratch({ ...files, 'demand.csv': 'origin,destination,trips\nA,B,1\n' });
  const at = (name: string) => join(folder, name);
  const zones = files['zones.csv'] ? at('zones.csv') : undefined;
  await run({
    feeds: feeds.map(at),
    zones,
    demand: at('demand.csv'),
    db: at('out.db'),
    date: '2026-03-04',
    threads: 1,
  });
  const [summary] = await query(at('out.db'), 'SELECT cost_minutes, boardings FROM run_summary');
  return {
    ...summary,
    segments: await query(at('out.db'), 'SELECT from_stop_name AS name, volume FROM segment_volumes ORDER BY name'),
  };
}

const legacy = line('Gare de l’Été', 10, 10.02);

test.each([
  ['Gare de l’Été', { ...legacy, 'stops.txt': iconv.encode(legacy['stops.txt'], 'windows-1252') }],
  ['Piazza "Nord" est', line('Piazza "Nord" est', 10, 10.02)],
  [
    'In a sub-folder',
    { ...renamed(line('In a sub-folder', 10, 10.02), (name) => `gtfs/${name}`), '__MACOSX/gtfs/._stops.txt': 'x' },
  ],
])('a trip from "%s" waits five minutes, weighted twice, and rides ten', async (name, files) => {
  expect(await assignOneTrip({ 'feed.zip': zip(files) }, ['feed.zip'])).toEqual({
    cost_minutes: expect.closeTo(20),
    boardings: 1,
    segments: [{ name, volume: 1 }],
  });
});

test('a trip changes between two feeds that use the same ids for different things', async () => {
  const files = {
    'bus.zip': zip(line('Bus', 10, 10.02)),
    'rail.zip': zip(line('Rail', 10.02, 10.04)),
    'zones.csv': 'zone_id,lat,lon\nA,10,20\nB,10.04,20\n',
  };
  expect(await assignOneTrip(files, ['bus.zip', 'rail.zip'])).toEqual({
    cost_minutes: expect.closeTo(20 + 5 + 20),
    boardings: 2,
    segments: [
      { name: 'Bus', volume: 1 },
      { name: 'Rail', volume: 1 },
    ],
  });
});
