import { type SpawnOptions, spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { importFeeds, type RunOptions, readScenario, run } from '../../src/index.js';
import { rowsIn } from '../support/database.js';
import { scratch, writeFiles } from '../support/scratch.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/src/cli/main.js');

/** Metro 01 calls at A to E, 5 minutes apart, every 10. Bus 2 takes an hour from A to E, every 30. Both run back. */
export function townFeed({ metroHeadway = 600, from = '20200101', to = '20601231' } = {}) {
  const calls = (trip: string, stops: string, minutes: number) =>
    [...stops].map((stop, at) => {
      const time = `${7 + Math.floor((at * minutes) / 60)}:${String((at * minutes) % 60).padStart(2, '0')}:00`;
      return `${trip},${time},${time},${stop},${at + 1}\n`;
    });
  const every = (trip: string, seconds: number) => `${trip},05:00:00,22:00:00,${seconds}\n`;
  return {
    'agency.txt':
      'agency_id,agency_name,agency_url,agency_timezone\nM,Metro,https://example.org,Pacific/Auckland\nB,Buses,https://example.org,Pacific/Auckland\n',
    'stops.txt': `stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
A,Abbey,10.00,20,0,
BS,Bridge,10.02,20,1,
B,Bridge,10.02,20,0,BS
C,Castle,10.04,20,0,
D,Docks,10.06,20,0,
E,Elms,10.08,20,0,
`,
    'routes.txt': 'route_id,agency_id,route_short_name,route_type\n01,M,Red,1\n2,B,Slow,3\n',
    'trips.txt': 'route_id,service_id,trip_id,direction_id\n01,W,m0,0\n01,W,m1,1\n2,W,b0,0\n2,W,b1,1\n',
    'stop_times.txt': [
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence\n',
      ...[calls('m0', 'ABCDE', 5), calls('m1', 'EDCBA', 5), calls('b0', 'AE', 60), calls('b1', 'EA', 60)].flat(),
    ].join(''),
    'frequencies.txt': `trip_id,start_time,end_time,headway_secs\n${every('m0', metroHeadway)}${every('m1', metroHeadway)}${every('b0', 1800)}${every('b1', 1800)}`,
    'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nW,1,1,1,1,1,1,1,${from},${to}\n`,
  };
}

export function inFolder(folder: string, files: Record<string, string>) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

/** With default costs, A to E costs 10 + 20, A to B 10 + 5, and C to E 10 + 10. */
export const DEMAND = 'origin,destination,trips\nA,E,100\nA,B,10\nC,E,20\n';
export const BASICS = 'db: town.db\nfeeds: [town]\ndate: 2026-03-04\ndemand: demand.csv\n';

export function rowCounts(db: string) {
  const tables = rowsIn(db, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'sqlite_sequence'").flat();
  return Object.fromEntries(tables.map((name) => [name, rowsIn(db, `SELECT count(*) FROM ${name}`)[0][0]]));
}

/** Importing is most of a small test's time. */
let withTownImported: Buffer | undefined;

/** A folder with the town's feed and demand, in which scenarios are run. */
export function town(files: Record<string, string> = {}) {
  const folder = scratch({ ...inFolder('town', townFeed()), 'demand.csv': DEMAND, ...files });
  const [db, file] = [join(folder, 'town.db'), join(folder, 'scenario.yaml')];
  const write = (more: Record<string, string>) => writeFiles(folder, more);
  const play = async (yaml = '', overrides: string[] = [], options: RunOptions = {}) => {
    write({ 'scenario.yaml': BASICS + yaml });
    const isPlain = Object.entries(townFeed()).every(
      ([name, text]) => readFileSync(join(folder, 'town', name), 'utf8') === text,
    );
    if (isPlain && !existsSync(db)) {
      if (withTownImported) writeFileSync(db, withTownImported);
      else await importFeeds(file);
      withTownImported ??= readFileSync(db);
    }
    return run(await readScenario(file, overrides), options);
  };
  return { folder, db, file, write, play, sql: (text: string) => rowsIn(db, text) };
}

/** A real process, which does not outlive the test. */
export function start(command: string, args: string[], options: SpawnOptions) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise<typeof output & { code: number | null; signal: string | null }>((resolve) =>
    child.on('close', (code, signal) => resolve({ ...output, code, signal })),
  );
  const says = (text: string | RegExp) =>
    new Promise<void>((resolve, reject) => {
      const look = () => output.stderr.match(text) && resolve();
      child.stderr?.on('data', look);
      look();
      ended.then(() => reject(new Error(`It ended without saying "${text}":\n${output.stderr}`)));
    });
  return { child, ended, says };
}

export function hyperpath(cwd: string, args: string[], env: Record<string, string> = {}) {
  return start(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
}
