import type { PlacedCount } from '../model/counts.js';
import { groupBy } from '../model/grouping.js';
import { hashOf } from '../model/hash.js';

/** With fewer counts than this, an error on a share of them would be chance. */
const FEWEST_COUNTS = 10;

/** The positions of a share of each kind of count, picked by a hash of their places, so that the order of rows is no matter. */
export function heldOutOf(counts: PlacedCount[], share: number): Set<number> {
  const weighed = [...counts.keys()].filter((at) => counts[at].weight > 0);
  if (weighed.length < FEWEST_COUNTS) return new Set();
  const hashes = counts.map(({ site }) => hashOf(site));
  const picked = [...groupBy(weighed, (at) => counts[at].kind).values()].flatMap((ofKind) =>
    ofKind.sort((a, b) => (hashes[a] < hashes[b] ? -1 : 1)).slice(0, Math.round(share * ofKind.length - 0.01)),
  );
  // A second count of the same thing would give the answer away.
  const places = new Set(picked.map((at) => hashes[at]));
  return new Set(weighed.filter((at) => places.has(hashes[at])));
}
