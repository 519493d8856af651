// npm run bench [-- PART...]. docs/performance.md says what each part measures.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type City, generated, published } from './cities.js';
import { benchDemand } from './demand.js';
import { benchEquilibria } from './equilibria.js';
import { benchEstimation } from './estimation.js';
import { benchImport } from './import.js';
import { benchChoices, benchKernels, kernelsOf } from './kernels.js';
import { benchPlanning } from './planning.js';
import { benchQuickCommands } from './quick-commands.js';
import { benchRegion } from './region.js';
import { releaseIn } from './release.js';
import { benchStreets } from './streets.js';
import { benchTimedTransfers } from './timed-transfers.js';
import { benchValidation } from './validation.js';
import { benchSpace, benchThreads, benchWholeRuns } from './whole-runs.js';
import { benchWorkbench } from './workbench.js';

const scratch = mkdtempSync(join(tmpdir(), 'hyperpath-bench-'));
const real = published(scratch);
const cities = (): City[] => (real.length > 0 ? real : [generated(scratch, 'grid')]);

const PARTS: Record<string, () => unknown> = {
  kernels: async () => {
    for (const city of [...real, generated(scratch, 'grid'), generated(scratch, 'overlapping')]) {
      await benchKernels(city, await kernelsOf(city), releaseIn(scratch));
    }
  },
  runs: async () => {
    for (const city of cities()) {
      await benchThreads(await kernelsOf(city));
      benchWholeRuns(city, releaseIn(scratch));
    }
  },
  import: () => {
    for (const city of cities()) benchImport(city, releaseIn(scratch));
  },
  space: () => benchSpace(cities()[0], releaseIn(scratch)),
  choices: async () => benchChoices(await kernelsOf(cities()[0])),
  commands: () => benchQuickCommands(scratch),
  demand: () => benchDemand(scratch),
  equilibria: () => benchEquilibria(cities()[0]),
  estimation: () => benchEstimation(cities()[0]),
  planning: () => benchPlanning(cities()[0]),
  region: () => benchRegion(scratch, releaseIn(scratch)),
  streets: () => benchStreets(scratch),
  timetables: () => benchTimedTransfers(scratch),
  validation: () => benchValidation(scratch),
  workbench: () => benchWorkbench(cities()[0]),
};

try {
  const asked = process.argv.length > 2 ? process.argv.slice(2) : ['kernels'];
  if (asked.some((part) => !(part in PARTS))) throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
  for (const part of asked) {
    console.log(`\n== ${part}`);
    await PARTS[part]();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
