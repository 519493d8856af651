import type { LinkTable } from '../model/link-table.js';
import { shareFloats, shareInts } from '../strategy/shared-arrays.js';
import type { Graph } from '../strategy/textbook.js';

/** A link table as the textbook kernel takes it. No weights apply: a minute costs a minute, and W is 1. */
export function graphOfTable({ nodeIds, links }: LinkTable): Graph {
  return {
    nodeCount: nodeIds.length,
    tail: shareInts(links.tail),
    head: shareInts(links.head),
    cost: shareFloats(links.minutes),
    frequency: shareFloats(links.frequencyPerHour.map((perHour) => perHour / 60)),
  };
}
