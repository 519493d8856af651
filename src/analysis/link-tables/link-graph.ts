import type { LinkTable } from '../../model/link-table.js';
import type { UnassignedReason } from '../../model/runs/results.js';
import { shareFloats, shareInts } from '../../strategy/shared-arrays.js';
import type { Graph } from '../../strategy/textbook.js';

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

export function reasonFinder({
  links,
}: LinkTable): (origin: number, destination: number) => Exclude<UnassignedReason, 'unknown_zone'> {
  const [tails, heads] = [new Set(links.tail), new Set(links.head)];
  return (origin, destination) => {
    if (!tails.has(origin)) return 'origin_not_connected';
    return heads.has(destination) ? 'no_path' : 'destination_not_connected';
  };
}
