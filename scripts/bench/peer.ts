import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Graph } from '../../src/strategy/textbook.js';
import type { Timed } from './measure.js';

const PYTHON: string = process.env.HYPERPATH_BENCH_PYTHON ?? 'python3';

/** Times another kernel on one trip between each pair of nodes. Its total cost may take as long again, so it is optional. */
export type Peer = (withCost?: boolean) => Timed;

/** A program that does what peer.py does, or else that script if Python can import AequilibraE. */
function peerCommand(): string[] | null {
  if (process.env.HYPERPATH_BENCH_PEER) return [process.env.HYPERPATH_BENCH_PEER];
  const imports = spawnSync(PYTHON, ['-c', 'from aequilibrae.paths import HyperpathGenerating']).status === 0;
  return imports ? [PYTHON, fileURLToPath(new URL('peer.py', import.meta.url))] : null;
}

/** Null if there is none. */
export function peerOn(
  folder: string,
  graphOf: () => Graph,
  origins: Int32Array,
  destinations: Int32Array,
): Peer | null {
  const [program, ...args] = peerCommand() ?? [];
  if (!program) return null;
  let isWritten = false;
  return (withCost) => {
    if (!isWritten) {
      const { tail, head, cost, frequency } = graphOf();
      const arrays = { tail, head, cost, frequency, origins, destinations };
      for (const [name, values] of Object.entries(arrays)) writeFileSync(join(folder, name), values);
      isWritten = true;
    }
    const done = spawnSync(program, [...args, folder, withCost ? 'cost' : 'time'], { encoding: 'utf8' });
    if (done.status !== 0) throw new Error(`The peer failed: ${done.stderr ?? done.error}`);
    return JSON.parse(done.stdout);
  };
}
