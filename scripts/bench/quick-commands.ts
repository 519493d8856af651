import { join } from 'node:path';
import { readScenario, run } from '../../src/index.js';
import { CLI, inRounds, medianSeconds, node, ratio, report } from './measure.js';

const RUNS_STORED = 100;
const ROUNDS = 30;

export async function benchQuickCommands(scratch: string): Promise<void> {
  const db = join(scratch, 'quick.db');
  const sample = await readScenario('data/sample/scenario.yaml');
  for (let at = 1; at <= RUNS_STORED; at++) await run({ ...sample, db, name: `run ${at}` });
  console.log(`\nQuick commands, with ${RUNS_STORED} runs of the sample city stored`);
  // Node would read these at every start, which makes any ratio to a bare start look better.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const commands = [['--help'], ['runs', '--db', db], ['sql', 'SELECT * FROM run_summary', '--db', db]];
  for (const args of commands) {
    const { bare, ours } = inRounds({ bare: () => node(['--eval', '']), ours: () => node([CLI, ...args]) }, ROUNDS);
    report(args[0], `${(1000 * medianSeconds(ours)).toFixed(0)} ms, ${ratio(ours, bare)} a bare Node start`);
  }
}
