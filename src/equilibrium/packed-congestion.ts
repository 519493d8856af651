import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Congestion } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** The factors of one block after another, as little-endian doubles. Most are 1, so they are deflated. */
export function packCongestion(blocks: Congestion[]): Uint8Array {
  const factors = blocks.map(({ rideFactor, frequencyFactor }) => rideFactor ?? frequencyFactor ?? new Float64Array());
  const bytes = factors.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  return deflateRawSync(Buffer.concat(bytes), { level: constants.Z_BEST_SPEED });
}

/** By block. Without `packed`, the vehicles are empty. */
export function unpackCongestion(graph: TransitGraph, model: string, packed?: Uint8Array | null): Congestion[] {
  const factors = new Float64Array(packed ? new Uint8Array(inflateRawSync(packed)).buffer : new ArrayBuffer(0));
  if (factors.length === 0) return [{}];
  if (model === 'crowded') return [{ rideFactor: factors }];
  const { length } = graph.boardings.member;
  return Array.from({ length: factors.length / length }, (_, block) => ({
    frequencyFactor: factors.subarray(block * length, (block + 1) * length),
  }));
}
