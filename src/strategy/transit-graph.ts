import type { Groups } from './groups.js';
import { type KernelMemory, newKernelMemory, placed } from './kernel-memory.js';

/** Walks grouped by one end: group g holds those from `first[g]` up to `first[g + 1]`. */
export interface Walks {
  first: Int32Array;
  /** The stop at the other end. */
  stop: Int32Array;
  link: Int32Array;
  minutes: Float64Array;
}

/**
 * A network laid out for scanning lines, in memory that threads share. A line's calls are consecutive.
 * Each `…Link` array gives the stored link behind an entry, or -1 where there is none.
 */
export interface TransitGraph {
  /** Holds every array that the kernel reads. */
  memory: KernelMemory;
  stopCount: number;
  zoneCount: number;
  callCount: number;
  linkCount: number;
  /** Line l owns the calls from `firstCall[l]` up to `firstCall[l + 1]`. */
  firstCall: Int32Array;
  callStop: Int32Array;
  callLine: Int32Array;
  boardLink: Int32Array;
  alightLink: Int32Array;
  dwellLink: Int32Array;
  /** The ride from a call to the next. */
  rideLink: Int32Array;
  /** By line: the link on which riders stay seated past its last call. */
  seatedLink: Int32Array;
  /** By line: the line that it then goes on as. */
  nextLine: Int32Array;
  /** By line: the lines that go on as it. */
  previousLines: Groups;
  /** By stop: the calls at which one may board. A boarding is a position in `boardings.member`. */
  boardings: Groups;
  /** By stop: the calls at which one may alight. */
  alightings: Groups;
  /** By the stop that they lead to. */
  transfers: Walks;
  /** By transfer: the stop that it leads to. */
  transferHead: Int32Array;
  /** By zone. */
  access: Walks;
  egress: Walks;
  linkMinutes: Float64Array;
  linkKm: Float64Array;
}

/** Moves every array of a graph into a new memory for the kernel. */
export function inKernelMemory(parts: Omit<TransitGraph, 'memory'>): TransitGraph {
  const memory = newKernelMemory();
  const moved = (part: unknown): unknown => {
    if (part instanceof Int32Array || part instanceof Float64Array) return placed(memory, part);
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([name, each]) => [name, moved(each)]));
  };
  return { ...(moved(parts) as typeof parts), memory };
}

export function lastCallOf(graph: TransitGraph, line: number): number {
  return graph.firstCall[line + 1] - 1;
}
