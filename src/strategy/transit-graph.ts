import type { Groups } from './groups.js';

/** Walks grouped by one end: group g holds those from `first[g]` up to `first[g + 1]`. */
export interface Walks {
  first: Int32Array;
  /** The wait or the exit at the other end. */
  stop: Int32Array;
  link: Int32Array;
}

/** Links from an arrival to a departure with no wait, grouped by the call of the arrival. */
export interface OnwardLinks {
  first: Int32Array;
  from: Int32Array;
  to: Int32Array;
  link: Int32Array;
  /** 1 for a timed transfer, and 0 for staying seated. */
  isTimed: Int32Array;
  /** A timed transfer's mean wait, after its walk. */
  waitMinutes: Float64Array;
}

/**
 * A network laid out for scanning lines, in memory that threads share. A line's calls are consecutive. Waits and exits
 * have numbers of their own, so that neighbours on the ground are neighbours in memory. The number `stopCount` stands
 * for none. Each `…Link` array gives the stored link behind an entry, or -1 where there is none.
 */
export interface TransitGraph {
  /** Survives being sent to another thread, unlike the identity of an object. */
  id: string;
  stopCount: number;
  zoneCount: number;
  callCount: number;
  linkCount: number;
  /** Line l owns the calls from `firstCall[l]` up to `firstCall[l + 1]`. */
  firstCall: Int32Array;
  callLine: Int32Array;
  /** The network's stop. */
  callStop: Int32Array;
  callWait: Int32Array;
  callExit: Int32Array;
  boardLink: Int32Array;
  alightLink: Int32Array;
  dwellLink: Int32Array;
  /** The ride from a call to the next. */
  rideLink: Int32Array;
  /** By wait: the calls at which one may board. A boarding is a position in `boardings.member`. */
  boardings: Groups;
  /** By exit: the calls at which one may alight. */
  alightings: Groups;
  onward: OnwardLinks;
  /** By call: the onward links that lead to its departure. */
  onwardInto: Groups;
  /** By exit. */
  transfers: Walks;
  /** By wait: the transfers that lead to it, and the exit of each. */
  inbound: Groups;
  inboundExit: Int32Array;
  /** By zone. */
  access: Walks;
  egress: Walks;
  /** By zone: x, y and z on the unit sphere; NaN where the zone has no place. */
  zonePosition: Float64Array;
  linkMinutes: Float64Array;
  linkKm: Float64Array;
}

export function lastCallOf(graph: TransitGraph, line: number): number {
  return graph.firstCall[line + 1] - 1;
}
