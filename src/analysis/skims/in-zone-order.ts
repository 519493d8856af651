import type { Assigner, PassOptions, WantedSkims } from '../../parallel/assigner.js';
import { inLaneOrder } from '../../strategy/batches.js';
import { LANES } from '../../strategy/codes.js';
import type { Prices } from '../../strategy/riders.js';
import { shareInts } from '../../strategy/shared-arrays.js';

/** How many skimmed values may wait for their turn. The more, the nearer are the destinations solved together. */
const MOST_HELD = 2 ** 24;

/** Skims all pairs of some zones, and hands the destinations to `take` in the zones' own order, as a file needs them. */
export async function skimInZoneOrder(
  assigner: Assigner,
  prices: Prices,
  zones: Int32Array,
  skims: WantedSkims,
  options: PassOptions,
): Promise<void> {
  const window = LANES * Math.ceil(MOST_HELD / (LANES * zones.length * skims.columns.length));
  const positions = [...zones.keys()];
  const order = shareInts(positions);
  for (let start = 0; start < zones.length; start += window) {
    order.set(inLaneOrder(assigner.graph, zones, positions.slice(start, start + window)), start);
  }
  const held = new Map<number, Float64Array>();
  const spare: Float64Array[] = [];
  let next = 0;
  const handOn = (): boolean => {
    const rows = held.get(next);
    if (!rows) return false;
    held.delete(next);
    skims.take(next++, rows);
    spare.push(rows);
    return true;
  };
  const take = (position: number, rows: Float64Array): void => {
    const copy = spare.pop() ?? new Float64Array(rows.length);
    copy.set(rows);
    held.set(position, copy);
    // One for one, so that the workers never wait while a whole window is written.
    handOn();
  };
  await assigner.skim(prices, { destinations: zones, origins: zones }, { ...skims, take }, { ...options, order });
  while (handOn()) options.signal?.throwIfAborted();
}
