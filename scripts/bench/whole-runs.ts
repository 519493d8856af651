import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type City, denseDemand } from './cities.js';
import type { KernelTimes } from './kernels.js';
import { bestOf, hyperpath, node, type Process, ratio, report } from './measure.js';

export function cityFlags(city: City, db: string): string[] {
  return ['--feed', city.feed, '--zones', city.zones, '--date', city.date, '--db', join(city.folder, db)];
}

export function describe({ seconds, peakMegabytes }: Process): string {
  return `${seconds.toFixed(1)} s, ${peakMegabytes.toFixed(0)} MB`;
}

/** Times the command itself, from the start of the process to its end. */
export function benchWholeRuns(city: City, kernel: KernelTimes): void {
  const flags = [...cityFlags(city, 'runs.db'), '--demand', denseDemand(city)];
  const againstPeer = ({ seconds }: Process): string =>
    kernel.peerSeconds
      ? `; AequilibraE's kernel alone takes ${ratio(kernel.peerSeconds * kernel.zones, seconds)} that`
      : '';
  const fromNothing = bestOf(() => {
    rmSync(join(city.folder, 'runs.db'), { force: true });
    return hyperpath('run', ...flags, '--threads', '2');
  });
  report('From nothing, two threads', describe(fromNothing) + againstPeer(fromNothing));

  let runs = 0;
  const again = (...more: string[]): Process => hyperpath('run', ...flags, '--name', `run ${++runs}`, ...more);
  const one = bestOf(() => again('--threads', '1'));
  report('Inputs stored, one thread', describe(one) + againstPeer(one));
  const two = bestOf(() => again('--threads', '2'));
  report('Inputs stored, two threads', `${describe(two)}; ${ratio(one.seconds, two.seconds)} as fast as one`);
  const out = ['--out', join(city.folder, 'skims.omx'), '--db', join(city.folder, 'runs.db')];
  const toFile = bestOf(() => hyperpath('skims', ...out, '--threads', '2'));
  report('All skims to OMX, two threads', `${describe(toFile)}; ${ratio(toFile.seconds, two.seconds)} a plain run`);
  const toTable = again('--threads', '2', '--skims');
  report(
    'A run with all skims as SQL rows',
    `${describe(toTable)}; ${ratio(toTable.seconds, two.seconds)} a plain run`,
  );
  report('Nothing changed', describe(bestOf(() => hyperpath('run', ...flags))));
}

export function benchImport(city: City): void {
  const db = join(city.folder, 'import.db');
  const fresh = (work: () => Process): Process =>
    bestOf(() => {
      rmSync(db, { force: true });
      return work();
    });
  const script = `import { importGtfs } from 'gtfs'; await importGtfs({ sqlitePath: process.argv[1], agencies: [{ path: process.argv[2] }] });`;
  const bare = fresh(() => node(['--input-type=module', '--eval', script, db, city.feed]));
  const ours = fresh(() => hyperpath('import', city.feed, '--db', db));
  report('Importing the feed', `${describe(ours)}; ${ratio(ours.seconds, bare.seconds)} the time of bare importGtfs`);
}
