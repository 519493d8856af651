import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type City, denseDemand } from './cities.js';
import type { Kernels } from './kernels.js';
import { hyperpath, inRounds, medianSeconds, node, type Process, ROUNDS, ratio, report } from './measure.js';

export function cityFlags(city: City, db: string): string[] {
  return ['--feed', city.feed, '--zones', city.zones, '--date', city.date, '--db', join(city.folder, db)];
}

export function describe(rounds: Process[]): string {
  const peak = Math.max(...rounds.map(({ peakMegabytes }) => peakMegabytes));
  return `${medianSeconds(rounds).toFixed(1)} s, ${peak.toFixed(0)} MB`;
}

/** Times the command itself, from the start of the process to its end. */
export function benchWholeRuns(city: City, { peer, zones }: Kernels): void {
  const db = join(city.folder, 'runs.db');
  const run = (...more: string[]): Process =>
    hyperpath('run', ...cityFlags(city, 'runs.db'), '--demand', denseDemand(city), ...more);
  const times = inRounds({
    fromNothing: () => {
      rmSync(db, { force: true });
      return run('--threads', '2');
    },
    peer: () => ({ seconds: zones * (peer?.().seconds ?? Number.NaN) }),
    one: () => run('--name', 'one', '--threads', '1'),
    two: () => run('--name', 'two', '--threads', '2'),
    toFile: () => hyperpath('skims', '--out', join(city.folder, 'skims.omx'), '--db', db, '--threads', '2'),
    toTable: () => run('--name', 'skims', '--threads', '2', '--skims'),
    unchanged: () => run(),
  });
  const againstPeer = (rounds: Process[]): string =>
    describe(rounds) + (peer ? `; AequilibraE's kernel alone takes ${ratio(times.peer, rounds)}` : '');
  const againstPlain = (rounds: Process[]): string => `${describe(rounds)}; ${ratio(rounds, times.two)} a plain run`;
  report('From nothing, two threads', againstPeer(times.fromNothing));
  report('Inputs stored, one thread', againstPeer(times.one));
  report('Inputs stored, two threads', `${describe(times.two)}; ${ratio(times.one, times.two)} as fast as one`);
  report('All skims to OMX, two threads', againstPlain(times.toFile));
  report('A run with all skims as SQL rows', againstPlain(times.toTable));
  report('Nothing changed', describe(times.unchanged));
}

export async function benchThreads({ onThreads }: Kernels): Promise<void> {
  const times: { seconds: number }[][] = [[], []];
  for (let turn = 0; turn < 2 * ROUNDS; turn++) times[turn % 2].push(await onThreads(1 + (turn % 2)));
  report('The assignment alone, two threads', `${ratio(times[0], times[1])} as fast as one`);
}

export function benchImport(city: City): void {
  const db = join(city.folder, 'import.db');
  const fresh = (work: () => Process) => (): Process => {
    rmSync(db, { force: true });
    return work();
  };
  const script = `import { importGtfs } from 'gtfs'; await importGtfs({ sqlitePath: process.argv[1], agencies: [{ path: process.argv[2] }] });`;
  const { bare, ours } = inRounds({
    bare: fresh(() => node(['--input-type=module', '--eval', script, db, city.feed])),
    ours: fresh(() => hyperpath('import', city.feed, '--db', db)),
  });
  report('Importing the feed', `${describe(ours)}; ${ratio(ours, bare)} the time of bare importGtfs`);
}
