import type { Recording } from './record-task.js';

/** Going round a cycle stops when it changes this share of the whole. */
const TOLERANCE = 1e-10;

/** A number for each way in which a ride can start at each call, and for each way in which it can end there. */
export interface RideEnds {
  starts: Float64Array;
  ends: Float64Array;
}

/** Adds the riders of one destination, given by origin, to the starts and ends of their rides. */
export function replayLoading(
  recording: Recording,
  trips: Float64Array,
  share: number,
  { starts, ends }: RideEnds,
): void {
  const { originNode, firstRide, rides, rideShare, hasCycles } = recording;
  const waiting = new Float64Array(firstRide.length - 1);
  for (let at = 0; at < originNode.length; at++) waiting[originNode[at]] += share * trips[at];
  for (let moved = 1, most = 0; moved > TOLERANCE * most; most = Math.max(most, moved)) {
    moved = 0;
    for (let node = waiting.length - 1; node > 0; node--) {
      const here = waiting[node];
      if (here === 0) continue;
      waiting[node] = 0;
      moved += here;
      for (let ride = firstRide[node], end = firstRide[node + 1]; ride < end; ride++) {
        const riders = here * rideShare[ride];
        starts[rides[3 * ride]] += riders;
        ends[rides[3 * ride + 1]] += riders;
        waiting[rides[3 * ride + 2]] += riders;
      }
    }
    if (!hasCycles) return;
  }
}

/** Adds to each origin's sum the mean total of the values of the starts and ends of its rides. */
export function replaySkim(recording: Recording, { starts, ends }: RideEnds, share: number, sums: Float64Array): void {
  const { originNode, firstRide, rides, rideShare, hasCycles } = recording;
  const onward = new Float64Array(firstRide.length - 1);
  for (let changed = 1, most = 0; changed > TOLERANCE * most; most = Math.max(most, changed)) {
    changed = 0;
    for (let node = 1; node < onward.length; node++) {
      let sum = 0;
      for (let ride = firstRide[node], end = firstRide[node + 1]; ride < end; ride++)
        sum += rideShare[ride] * (starts[rides[3 * ride]] + ends[rides[3 * ride + 1]] + onward[rides[3 * ride + 2]]);
      changed += Math.abs(sum - onward[node]);
      onward[node] = sum;
    }
    if (!hasCycles) break;
  }
  for (let at = 0; at < originNode.length; at++) sums[at] += share * onward[originNode[at]];
}
