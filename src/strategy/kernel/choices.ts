// What riders do, read off the labels. On a tie they stay on board, then alight rather than take an onward link, then
// leave the network rather than change, and then take the first of the walks. So no tie depends on the search's order.

import { LANES } from '../codes';
import { inLane, Lanes, lanesAt, narrowed, pairOf, setIntLanes } from './lanes';
import { onwardKey } from './lines';
import { clear } from './sets';
import {
  callCount,
  callExit,
  departLabel,
  destinations,
  dwellCost,
  egressCost,
  egressExit,
  exitChoice,
  exitIsChosen,
  exitLabel,
  Floats,
  firstEgress,
  firstOnward,
  firstTransfer,
  Ints,
  laterLabel,
  onwardCount,
  rideEnd,
  stopCount,
  tie,
  transferCost,
  transferWait,
} from './state';

/** Marks the lanes of one half, 0 or 1, in which `labels` plus a cost are at most `limits`. */
function areWithin(labels: Lanes, cost: v128, limits: Lanes, half: i32): v128 {
  return narrowed(
    f64x2.le(f64x2.add(pairOf(labels, 2 * half), cost), pairOf(limits, 2 * half)),
    f64x2.le(f64x2.add(pairOf(labels, 2 * half + 1), cost), pairOf(limits, 2 * half + 1)),
  );
}

/** In each lane, the first of some walks to waits that costs no more than the label of its start, or -1. */
export function chooseWalk(
  choices: Ints,
  entry: i32,
  startLabels: Lanes,
  first: i32,
  end: i32,
  walkWait: Ints,
  walkCost: Floats,
  waitLabels: Floats,
): void {
  let low = i32x4.splat(-1);
  let high = low;
  for (let at = end - 1; at >= first; at--) {
    const labels = lanesAt(waitLabels, walkWait[at]);
    const cost = f64x2.splat(walkCost[at] - tie);
    low = v128.bitselect(i32x4.splat(at), low, inline.always(areWithin(labels, cost, startLabels, 0)));
    high = v128.bitselect(i32x4.splat(at), high, inline.always(areWithin(labels, cost, startLabels, 1)));
  }
  setIntLanes(choices, entry, low, high);
}

function chooseTransfers(exit: i32): void {
  const labels = lanesAt(exitLabel, exit);
  const end = firstTransfer[exit + 1];
  inline.always(chooseWalk(exitChoice, exit, labels, firstTransfer[exit], end, transferWait, transferCost, laterLabel));
  exitIsChosen[exit] = 1;
}

/** The transfer taken from an exit, or the complement of the egress. It is found only if riders get there. */
export function choiceAt(exit: i32, lane: i32): i32 {
  if (!exitIsChosen[exit]) chooseTransfers(exit);
  return exitChoice[inLane(exit, lane)];
}

function chooseOnward(call: i32): void {
  for (let lane = 0; lane < LANES; lane++) {
    let best = min(exitLabel[inLane(callExit[call], lane)], departLabel[inLane(call, lane)] + dwellCost[call]);
    for (let link = firstOnward[call]; link < firstOnward[call + 1]; link++) {
      const keys = onwardKey(link, lane >> 1);
      const key = lane & 1 ? f64x2.extract_lane(keys, 1) : f64x2.extract_lane(keys, 0);
      if (!(key < best - tie)) continue;
      best = key;
      rideEnd[inLane(call - 1, lane)] = ~link;
    }
  }
}

/** Sets `rideEnd` for each departure: the call at which its riders alight, or the complement of their onward link. */
function chooseRideEnds(): void {
  let low = i32x4.splat(0);
  let high = low;
  for (let call = callCount - 1; call > 0; call--) {
    const onBoard = lanesAt(departLabel, call);
    const dwell = f64x2.splat(dwellCost[call] - tie);
    const exit = lanesAt(exitLabel, callExit[call]);
    low = v128.bitselect(low, i32x4.splat(call), inline.always(areWithin(onBoard, dwell, exit, 0)));
    high = v128.bitselect(high, i32x4.splat(call), inline.always(areWithin(onBoard, dwell, exit, 1)));
    setIntLanes(rideEnd, call - 1, low, high);
    if (onwardCount === 0 || firstOnward[call] === firstOnward[call + 1]) continue;
    chooseOnward(call);
    const chosen = changetype<usize>(rideEnd) + (((call - 1) as usize) << 5);
    low = v128.load(chosen);
    high = v128.load(chosen, 16);
  }
}

/** Follows `solve`, where more than the costs is wanted. */
export function choose(): void {
  chooseRideEnds();
  clear(exitIsChosen, stopCount);
  for (let lane = 0; lane < LANES; lane++) {
    for (let at = firstEgress[destinations[lane]]; at < firstEgress[destinations[lane] + 1]; at++) {
      const exit = egressExit[at];
      if (!exitIsChosen[exit]) chooseTransfers(exit);
      if (egressCost[at] <= exitLabel[inLane(exit, lane)] + tie) exitChoice[inLane(exit, lane)] = ~at;
    }
  }
}
