import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Graph } from '../../src/strategy/textbook.js';
import type { Timed } from './measure.js';

const PYTHON: string = process.env.HYPERPATH_BENCH_PYTHON ?? 'python3';

/** Times AequilibraE on one trip between each pair of nodes. Its total cost takes as long again, so it is optional. */
export type Peer = (withCost?: boolean) => Timed;

/** Null if Python cannot import it. */
export function peerOn(folder: string, graph: Graph, origins: Int32Array, destinations: Int32Array): Peer | null {
  if (spawnSync(PYTHON, ['-c', 'from aequilibrae.paths import HyperpathGenerating']).status !== 0) return null;
  const { tail, head, cost, frequency } = graph;
  for (const [name, values] of Object.entries({ tail, head, cost, frequency, origins, destinations })) {
    writeFileSync(join(folder, name), values);
  }
  const script = fileURLToPath(new URL('peer.py', import.meta.url));
  return (withCost) => {
    const done = spawnSync(PYTHON, [script, folder, withCost ? 'cost' : 'time'], { encoding: 'utf8' });
    if (done.status !== 0) throw new Error(`AequilibraE failed: ${done.stderr}`);
    return JSON.parse(done.stdout);
  };
}
