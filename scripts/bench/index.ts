// npm run bench [-- PART...]. docs/performance.md says what each part measures.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { generated, published } from './cities.js';
import { benchDemand } from './demand.js';
import { benchEquilibria } from './equilibria.js';
import { benchKernels, kernelsOf } from './kernels.js';
import { benchQuickCommands } from './quick-commands.js';
import { benchRegion } from './region.js';
import { benchStreets } from './streets.js';
import { benchImport, benchThreads, benchWholeRuns } from './whole-runs.js';

const PARTS = ['kernels', 'runs', 'commands', 'demand', 'equilibria', 'region', 'streets'];
const asked = process.argv.length > 2 ? process.argv.slice(2) : ['kernels'];
if (asked.some((part) => !PARTS.includes(part))) throw new Error(`The parts are: ${PARTS.join(', ')}.`);

const scratch = mkdtempSync(join(tmpdir(), 'hyperpath-bench-'));
try {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
  const real = published(scratch);
  const main = real.length > 0 ? real : [generated(scratch, 'grid')];
  const cities = asked.includes('kernels')
    ? [...real, generated(scratch, 'grid'), generated(scratch, 'overlapping')]
    : main;
  for (const city of asked.includes('kernels') || asked.includes('runs') ? cities : []) {
    const kernels = await kernelsOf(city);
    if (asked.includes('kernels')) benchKernels(kernels);
    if (!asked.includes('runs') || !main.some(({ name }) => name === city.name)) continue;
    await benchThreads(kernels);
    benchWholeRuns(city, kernels);
    if (city.name === main[main.length - 1].name) benchImport(city);
  }
  if (asked.includes('commands')) await benchQuickCommands(scratch);
  if (asked.includes('demand')) await benchDemand(scratch);
  if (asked.includes('equilibria')) await benchEquilibria(main[0]);
  if (asked.includes('region')) await benchRegion(scratch);
  if (asked.includes('streets')) benchStreets(scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
