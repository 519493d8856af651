import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { City } from './cities.js';
import { inRounds, medianSeconds, node, REPORT_MEMORY, ratio, report } from './measure.js';

const ROOT: string = fileURLToPath(new URL('../../', import.meta.url));

interface Import {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
  storedMegabytes: number;
}

/** A feed of four lines goes first, so that neither loading the library nor making the database is counted. */
const MEASURE = `
  import { statSync } from 'node:fs';
  const [library, db, small, feed] = process.argv.slice(1);
  const { importFeeds } = await import(library);
  await importFeeds({ db, feeds: [small] });
  const [start, cpu, bytes] = [performance.now(), process.cpuUsage(), statSync(db).size];
  await importFeeds({ db, feeds: [feed] });
  const { user, system } = process.cpuUsage(cpu);
  console.log(JSON.stringify({
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (user + system) / 1e6,
    storedMegabytes: (statSync(db).size - bytes) / 1e6,
  }));`;

function importWith(folder: string, city: City): Import {
  const db = join(city.folder, 'import.db');
  const library = pathToFileURL(join(folder, 'dist/src/index.js')).href;
  const args = [library, db, join(ROOT, 'data/four-lines/feed'), city.feed];
  const { stdout, peakMegabytes } = node([
    '--import',
    REPORT_MEMORY,
    '--input-type=module',
    '--eval',
    MEASURE,
    ...args,
  ]);
  rmSync(db);
  return { ...JSON.parse(stdout), peakMegabytes };
}

function describe(rounds: Import[]): string {
  const [{ peakMegabytes, storedMegabytes }] = rounds;
  return `${medianSeconds(rounds).toFixed(2)} s, ${peakMegabytes.toFixed(0)} MB at most, ${storedMegabytes.toFixed(1)} MB stored`;
}

export function benchImport(city: City, release: string, rounds?: number): void {
  const { ours, released } = inRounds(
    { ours: () => importWith(ROOT, city), released: () => importWith(release, city) },
    rounds,
  );
  const inCpu = (times: Import[]): { seconds: number }[] => times.map(({ cpuSeconds }) => ({ seconds: cpuSeconds }));
  console.log(city.name);
  report('Import', describe(ours));
  report('Release 1.0', describe(released));
  report('As fast', `${ratio(released, ours)}; in CPU time, ${ratio(inCpu(released), inCpu(ours))}`);
}
