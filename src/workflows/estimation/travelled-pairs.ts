import type { CostedPairs } from '../../estimation/gravity-prior.js';
import { straightKmOf } from '../../estimation/matrix-change.js';
import { catchmentsOf } from '../../estimation/trip-ends.js';
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network/network.js';
import { formatNumber } from '../../model/text/wording.js';
import type { Assigner } from '../../parallel/assigner.js';
import { Skim } from '../../strategy/codes.js';
import type { Prices } from '../../strategy/riders.js';
import { sharedInts, shareInts } from '../../strategy/shared-arrays.js';

/** A fit holds some 80 bytes for each pair. */
const MOST_ZONES = 5000;

/** Every pair of zones between which a class rides, with its cost. Where stops are the zones, a station stands for its platforms. */
export async function travelledPairs(
  network: Network,
  assigner: Assigner,
  prices: Prices,
  signal: AbortSignal | undefined,
): Promise<CostedPairs> {
  const served = new Set(catchmentsOf(network).flatMap((zones) => zones.map(([zone]) => zone)));
  const zones = shareInts([...served].sort((a, b) => a - b));
  const size = zones.length;
  if (size > MOST_ZONES) {
    throw new InputError(`Demand cannot be made from counts between ${formatNumber(size)} zones or stops.`, {
      remedy: `Use at most ${formatNumber(MOST_ZONES)} zones: give --zones, or set zones.h3Resolution to 8.`,
    });
  }
  const cost = new Float32Array(size * size);
  const least = new Float32Array(size).fill(Infinity);
  const take = (to: number, rows: Float64Array): void => {
    for (let from = 0; from < size; from++) {
      cost[to * size + from] = from !== to && rows[2 * from + 1] > 0 ? rows[2 * from] : Infinity;
      least[from] = Math.min(least[from], cost[to * size + from]);
    }
  };
  const columns = [Skim.costMinutes, Skim.boardings];
  await assigner.skim(prices, { destinations: zones, origins: zones }, { columns, take }, { signal });
  const origin = sharedInts(size * size);
  const [destinations, firstCell] = [[] as number[], [0]];
  let cells = 0;
  for (let to = 0; to < size; to++) {
    for (let from = 0; from < size; from++) {
      if (!Number.isFinite(cost[to * size + from])) continue;
      origin[cells] = zones[from];
      cost[cells++] = cost[to * size + from] - least[from];
    }
    if (cells === firstCell[destinations.length]) continue;
    destinations.push(zones[to]);
    firstCell.push(cells);
  }
  const pairs = {
    destinations: shareInts(destinations),
    firstCell: shareInts(firstCell),
    origin: origin.subarray(0, cells),
  };
  return { ...pairs, cost: cost.subarray(0, cells), km: straightKmOf(pairs, network.zones) };
}
