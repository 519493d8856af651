import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { groupsOf } from '../strategy/groups.js';
import type { Congestion } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** The graph's boardings in the order in which they are stored: by the network's stop, and then by call. */
function storedOrder({ boardings: { member }, callStop, callCount, stopCount }: TransitGraph): Int32Array {
  const boardingOf = new Int32Array(callCount).fill(-1);
  for (let at = 0; at < member.length; at++) boardingOf[member[at]] = at;
  const byStop = groupsOf(callCount, stopCount, (call) => (boardingOf[call] < 0 ? -1 : callStop[call]));
  return byStop.member.map((call) => boardingOf[call]);
}

/** The factors of one block after another, as little-endian doubles. Most are 1, so they are deflated. */
export function packCongestion(graph: TransitGraph, blocks: Congestion[]): Uint8Array {
  const order = storedOrder(graph);
  const factors = blocks.map(({ rideFactor = new Float64Array(), frequencyFactor }) =>
    frequencyFactor ? frequencyFactor.map((_, at) => frequencyFactor[order[at]]) : rideFactor,
  );
  const bytes = factors.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  return deflateRawSync(Buffer.concat(bytes), { level: constants.Z_BEST_SPEED });
}

/** By block. Without `packed`, the vehicles are empty. */
export function unpackCongestion(graph: TransitGraph, model: string, packed?: Uint8Array | null): Congestion[] {
  const factors = new Float64Array(packed ? new Uint8Array(inflateRawSync(packed)).buffer : new ArrayBuffer(0));
  if (factors.length === 0) return [{}];
  if (model === 'crowded') return [{ rideFactor: factors }];
  const order = storedOrder(graph);
  return Array.from({ length: factors.length / order.length }, (_, block) => {
    const frequencyFactor = new Float64Array(order.length);
    for (let at = 0; at < order.length; at++) frequencyFactor[order[at]] = factors[block * order.length + at];
    return { frequencyFactor };
  });
}
