import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type City, denseDemand } from './cities.js';
import type { Kernels } from './kernels.js';
import { commandOf, hyperpath, inRounds, medianSeconds, type Process, ROUNDS, ratio, report } from './measure.js';

export function cityFlags(city: City, db: string): string[] {
  return ['--feed', city.feed, '--zones', city.zones, '--date', city.date, '--db', join(city.folder, db)];
}

export function describe(rounds: Process[]): string {
  const peak = Math.max(...rounds.map(({ peakMegabytes }) => peakMegabytes));
  return `${medianSeconds(rounds).toFixed(1)} s, ${peak.toFixed(0)} MB`;
}

export function againstRelease(ours: Process[], released: Process[]): string {
  return `${describe(ours)}; release 1.0 ${describe(released)}, ${ratio(released, ours)}`;
}

/** Times the command itself, from the start of the process to its end, with each release's own defaults. */
export function benchWholeRuns(city: City, release: string): void {
  const runWith =
    (command: typeof hyperpath, db: string) =>
    (...more: string[]): Process =>
      command('run', ...cityFlags(city, db), '--demand', denseDemand(city), ...more);
  const [run, released] = [runWith(hyperpath, 'runs.db'), runWith(commandOf(release), 'release-runs.db')];
  const afresh = (db: string, work: typeof run): Process => {
    rmSync(join(city.folder, db), { force: true });
    return work('--threads', '2');
  };
  // A run under another name would be copied, and not assigned. This setting changes no result.
  const again = (work: typeof run, threads: number): Process =>
    work('--threads', `${threads}`, '--set', `congestion.maxIterations=${threads}`);
  const skimsFile = join(city.folder, 'skims.omx');
  const times = inRounds({
    releasedFromNothing: () => afresh('release-runs.db', released),
    fromNothing: () => afresh('runs.db', run),
    releasedOne: () => again(released, 1),
    one: () => again(run, 1),
    two: () => again(run, 2),
    toFile: () => hyperpath('skims', '--out', skimsFile, '--db', join(city.folder, 'runs.db'), '--threads', '2'),
    unchanged: () => run(),
  });
  const againstPlain = (rounds: Process[]): string => `${describe(rounds)}; ${ratio(rounds, times.two)} a plain run`;
  report('From nothing, two threads', againstRelease(times.fromNothing, times.releasedFromNothing));
  report('Inputs stored, one thread', againstRelease(times.one, times.releasedOne));
  report('Inputs stored, two threads', `${describe(times.two)}; ${ratio(times.one, times.two)} as fast as one`);
  report('All skims to OMX, two threads', againstPlain(times.toFile));
  report('Nothing changed', describe(times.unchanged));
}

export async function benchThreads({ onThreads }: Kernels): Promise<void> {
  const times: { seconds: number }[][] = [[], []];
  await onThreads(1);
  for (let turn = 0; turn < 2 * ROUNDS; turn++) times[turn % 2].push(await onThreads(1 + (turn % 2)));
  report('The assignment alone, two threads', `${ratio(times[0], times[1])} as fast as one`);
}

/** What each step adds to a database, and how long it takes, in both releases. */
export function benchSpace(city: City, release: string): void {
  const weekLater = new Date(Date.parse(city.date) + 7 * 86_400_000).toISOString().slice(0, 10);
  const demand = ['--set', 'demand.gravity.trips=1000000'];
  const steps: Record<string, (db: string) => string[]> = {
    'The feed': (db) => ['import', city.feed, '--db', join(city.folder, db)],
    'The network': (db) => ['build', ...cityFlags(city, db)],
    'Gravity demand and a run': (db) => ['run', ...cityFlags(city, db), ...demand],
    'The same a week later': (db) => ['run', ...cityFlags({ ...city, date: weekLater }, db), ...demand],
    'A run with all skims as SQL rows': (db) => ['run', ...cityFlags(city, db), ...demand, '--skims'],
  };
  const sizeOf = (db: string): number => statSync(join(city.folder, db), { throwIfNoEntry: false })?.size ?? 0;
  const take = (command: typeof hyperpath, db: string, argsOf: (db: string) => string[]): string => {
    const before = sizeOf(db);
    const { seconds } = command(...argsOf(db));
    return `${((sizeOf(db) - before) / 1e6).toFixed(1)} MB in ${seconds.toFixed(1)} s`;
  };
  for (const [name, argsOf] of Object.entries(steps)) {
    report(
      name,
      `${take(hyperpath, 'space.db', argsOf)}; release 1.0 ${take(commandOf(release), 'release-space.db', argsOf)}`,
    );
  }
}
