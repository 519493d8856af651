import { type Flows, flowCountOf, flowsOn } from './flows.js';
import { allocate, OVERRUN, viewAt } from './kernel-memory.js';
import type { TransitGraph } from './transit-graph.js';

/** Labels beyond this many buckets share the last, which is slower and still exact. */
export const LAST_BUCKET = 1023;

type FloatName =
  | 'rideCost'
  | 'throughCost'
  | 'frequency'
  | 'leastWait'
  | 'exitLabel'
  | 'waitLabel'
  | 'firstWaitLabel'
  | 'departLabel'
  | 'originCost'
  | 'firstFlow'
  | 'transferFlow'
  | 'requeueBelow'
  | 'headwaysWaited'
  | 'flowValues'
  | 'alightingRideCost'
  | 'scanStartLabels';
type IntName =
  | 'boardStop'
  | 'exitChoice'
  | 'alightCall'
  | 'reached'
  | 'origins'
  | 'originChoice'
  | 'exitQueue'
  | 'waitQueue'
  | 'seatedStarts'
  | 'stopsInHand'
  | 'scanStarts'
  | 'improved';
type FlagName = 'hasExits' | 'hasWaits' | 'isSeatedStart' | 'isUnscanned' | 'isReached';

/** One thread's arrays in the kernel's memory. `kernel/state.ts` says what they hold. */
export interface Workspace
  extends Record<FloatName, Float64Array>,
    Record<IntName, Int32Array>,
    Record<FlagName, Uint8Array> {
  flows: Flows;
  /** Counts the searches that have taken it over. */
  takeovers: Int32Array;
}

/** By memory: where this thread's workspace starts. The memory never frees anything, so each thread keeps to one. */
const addresses: Map<string, number> = new Map();

export function workspaceOf(graph: TransitGraph): Workspace {
  const { memory, stopCount: stops, callCount: calls, zoneCount: zones } = graph;
  const lines = graph.nextLine.length;
  const queue = (LAST_BUCKET + 1) * ((stops + 31) >> 5);
  const floats: Record<FloatName, number> = {
    rideCost: calls,
    throughCost: calls,
    frequency: graph.boardings.member.length,
    leastWait: stops,
    exitLabel: stops,
    waitLabel: stops,
    firstWaitLabel: stops,
    departLabel: calls,
    originCost: zones,
    firstFlow: stops,
    transferFlow: stops,
    requeueBelow: stops + 1,
    headwaysWaited: 3,
    alightingRideCost: calls,
    scanStartLabels: calls + OVERRUN,
    flowValues: flowCountOf(graph),
  };
  const ints: Record<IntName | 'takeovers', number> = {
    boardStop: calls,
    exitChoice: stops,
    alightCall: calls,
    reached: stops,
    origins: zones,
    originChoice: zones,
    exitQueue: queue,
    waitQueue: queue,
    seatedStarts: lines,
    takeovers: 1,
    stopsInHand: stops + OVERRUN,
    scanStarts: calls + OVERRUN,
    improved: 2 * calls + OVERRUN,
  };
  const flags: Record<FlagName, number> = {
    hasExits: LAST_BUCKET + 1,
    hasWaits: LAST_BUCKET + 1,
    isSeatedStart: lines,
    isUnscanned: stops,
    isReached: stops,
  };
  // Widest first, so that every array is aligned.
  const parts = (
    [
      [Float64Array, floats],
      [Int32Array, ints],
      [Uint8Array, flags],
    ] as const
  ).flatMap(([type, lengths]) =>
    Object.entries(lengths).map(([name, length]) => ({ name, type, length, bytes: length * type.BYTES_PER_ELEMENT })),
  );
  let address =
    addresses.get(memory.id) ??
    allocate(
      memory,
      parts.reduce((sum, { bytes }) => sum + bytes, 0),
    );
  addresses.set(memory.id, address);
  const arrays = Object.fromEntries(
    parts.map(({ name, type, length, bytes }) => {
      address += bytes;
      return [name, viewAt<Float64Array | Int32Array | Uint8Array>(memory, type, address - bytes, length)];
    }),
  ) as Omit<Workspace, 'flows'>;
  return { ...arrays, flows: flowsOn(graph, arrays.flowValues) };
}
