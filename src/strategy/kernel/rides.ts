// Where rides end, read off the labels. On a tie riders stay on board, and then alight rather than take an onward link.

import { LANES } from '../codes';
import { inLane, lanesAt, marksWithin } from './lanes';
import { onwardKey } from './lines';
import {
  callCount,
  callExit,
  departLabel,
  dwellCost,
  exitLabel,
  firstOnward,
  lanesLeaving,
  leavingCalls,
  onwardChoice,
  onwardCount,
  tie,
} from './state';

/** Sets a call's `onwardChoice`, and returns a bit for each lane that takes one of its onward links. */
function chooseOnward(call: i32): i32 {
  let lanes = 0;
  for (let lane = 0; lane < LANES; lane++) {
    const choice = inLane(firstOnward[call], lane);
    let best = min(exitLabel[inLane(callExit[call], lane)], departLabel[inLane(call, lane)] + dwellCost[call]);
    onwardChoice[choice] = -1;
    for (let link = firstOnward[call]; link < firstOnward[call + 1]; link++) {
      const keys = onwardKey(link, lane >> 1);
      const key = lane & 1 ? f64x2.extract_lane(keys, 1) : f64x2.extract_lane(keys, 0);
      if (!(key < best - tie)) continue;
      best = key;
      onwardChoice[choice] = link;
      lanes |= 1 << lane;
    }
  }
  return lanes;
}

function hasOnward(call: i32): bool {
  return onwardCount > 0 && firstOnward[call] !== firstOnward[call + 1];
}

/** The address of the byte of `leavingCalls` that holds a call's bit in a lane. */
function leavingAt(call: i32, lane: i32): usize {
  return changetype<usize>(leavingCalls) + lane * (((callCount >> 6) + 2) << 3) + (call >> 3);
}

/** Notes one bit for each call and lane, so that the end of a ride is the next bit set. */
export function chooseRideEnds(): void {
  for (let call = 0; call < callCount; call++) {
    const dwell = f64x2.splat(dwellCost[call] - tie);
    let lanes = ~inline.always(marksWithin(lanesAt(departLabel, call), dwell, lanesAt(exitLabel, callExit[call])));
    if (hasOnward(call)) lanes |= chooseOnward(call);
    lanesLeaving[call] = lanes as u8;
  }
  // From a byte for each call to a row of bits for each lane: doubling brings the next lane's bit to the top.
  for (let call = 0; call < callCount; call += 16) {
    let bytes = v128.load(changetype<usize>(lanesLeaving) + call);
    for (let lane = LANES - 1; lane >= 0; lane--) {
      store<u16>(leavingAt(call, lane), i8x16.bitmask(bytes));
      bytes = i8x16.add(bytes, bytes);
    }
  }
}

/** The call at which those who leave on board from another alight, or the complement of their onward link. */
export function rideEndOf(departure: i32, lane: i32): i32 {
  let call = departure + 1;
  let bits = load<u64>(leavingAt(call, lane)) >> ((call & 7) as u64);
  while (bits === 0) {
    call = (call & ~7) + 64;
    bits = load<u64>(leavingAt(call, lane));
  }
  call += ctz(bits) as i32;
  const link = inline.always(hasOnward(call)) ? onwardChoice[inLane(firstOnward[call], lane)] : -1;
  return link < 0 ? call : ~link;
}
