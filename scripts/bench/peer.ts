import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Graph } from '../../src/strategy/textbook.js';
import { REPEATS, type Timed } from './measure.js';

const PYTHON: string = process.env.HYPERPATH_BENCH_PYTHON ?? 'python3';

/** AequilibraE's time and total cost for one trip between each pair of nodes; null if Python cannot import it. */
export function timePeer(folder: string, graph: Graph, origins: Int32Array, destinations: Int32Array): Timed | null {
  if (spawnSync(PYTHON, ['-c', 'from aequilibrae.paths import HyperpathGenerating']).status !== 0) return null;
  const { tail, head, cost, frequency } = graph;
  for (const [name, values] of Object.entries({ tail, head, cost, frequency, origins, destinations })) {
    writeFileSync(join(folder, name), values);
  }
  const script = fileURLToPath(new URL('peer.py', import.meta.url));
  const done = spawnSync(PYTHON, [script, folder, String(REPEATS)], { encoding: 'utf8' });
  if (done.status !== 0) throw new Error(`AequilibraE failed: ${done.stderr}`);
  return JSON.parse(done.stdout);
}
