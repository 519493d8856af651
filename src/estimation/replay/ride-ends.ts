import { type CountSite, emptyCountedFlows, valueAt } from '../../model/counts.js';
import type { Network } from '../../model/network/network.js';
import { RIDE_ENDS, SEATED, TRANSFER, TRIP_END } from './record-task.js';
import type { RideEnds } from './replay.js';

/** Adding and taking away riders along a line leaves rounding errors below this share of them. */
const ROUNDING = 1e-12;

export function emptyRideEnds({ calls }: Network): RideEnds {
  return {
    starts: new Float64Array(RIDE_ENDS * calls.stop.length),
    ends: new Float64Array(RIDE_ENDS * calls.stop.length),
  };
}

/** What each count sees of the riders who start and end rides. */
export function countsOfRides(
  { calls, stops, lines }: Network,
  sites: CountSite[],
  { starts, ends }: RideEnds,
): Float64Array {
  const flows = emptyCountedFlows(calls.stop.length, stops.length);
  for (let line = 0; line < lines.length; line++) {
    let [joined, left] = [0, 0];
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
      const [at, stop] = [RIDE_ENDS * call, calls.stop[call]];
      flows.boardings[call] = starts[at + TRIP_END] + starts[at + TRANSFER];
      flows.alightings[call] = ends[at + TRIP_END] + ends[at + TRANSFER];
      flows.entries[stop] += starts[at + TRIP_END];
      flows.transfers[stop] += starts[at + TRANSFER];
      flows.exits[stop] += ends[at + TRIP_END];
      joined += flows.boardings[call] + starts[at + SEATED];
      left += flows.alightings[call] + ends[at + SEATED];
      flows.loads[call] = joined - left > ROUNDING * joined ? joined - left : 0;
    }
  }
  return Float64Array.from(sites, (site) => valueAt(flows, site));
}

/** The other way round: values whose sum over a ride's start and end is the weight of the counts that see the ride. */
export function ridesOfCounts(network: Network, sites: CountSite[], weights: Float64Array): RideEnds {
  const { calls, stops, lines } = network;
  const on = emptyCountedFlows(calls.stop.length, stops.length);
  sites.forEach(({ flow, positions }, count) => {
    for (const position of positions) on[flow][position] += weights[count];
  });
  const { starts, ends } = emptyRideEnds(network);
  for (let line = 0; line < lines.length; line++) {
    let passed = 0;
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
      const [at, stop] = [RIDE_ENDS * call, calls.stop[call]];
      starts[at + TRIP_END] = on.boardings[call] + on.entries[stop] - passed;
      starts[at + TRANSFER] = on.boardings[call] + on.transfers[stop] - passed;
      starts[at + SEATED] = -passed;
      ends[at + TRIP_END] = passed + on.alightings[call] + on.exits[stop];
      ends[at + TRANSFER] = passed + on.alightings[call];
      ends[at + SEATED] = passed;
      passed += on.loads[call];
    }
  }
  return { starts, ends };
}
