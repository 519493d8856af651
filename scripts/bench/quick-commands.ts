import { join } from 'node:path';
import { readScenario, run } from '../../src/index.js';
import { bestOf, CLI, node, ratio, report } from './measure.js';

const RUNS_STORED = 100;
const REPEATS = 30;

export async function benchQuickCommands(scratch: string): Promise<void> {
  const db = join(scratch, 'quick.db');
  const sample = await readScenario('data/sample/scenario.yaml');
  for (let at = 1; at <= RUNS_STORED; at++) await run({ ...sample, db, name: `run ${at}` });
  console.log(`\nQuick commands, with ${RUNS_STORED} runs of the sample city stored`);
  const bare = bestOf(() => node(['--eval', '']), REPEATS);
  const commands = [['--help'], ['runs', '--db', db], ['sql', 'SELECT * FROM run_summary', '--db', db]];
  for (const args of commands) {
    const { seconds } = bestOf(() => node([CLI, ...args]), REPEATS);
    report(args[0], `${(1000 * seconds).toFixed(0)} ms, ${ratio(seconds, bare.seconds)} a bare Node start`);
  }
}
