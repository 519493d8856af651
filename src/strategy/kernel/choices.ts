// Where riders walk, read off the labels. On a tie they leave the network rather than change, and then take the first
// of the walks. So no tie depends on the search's order.

import { LANES } from '../codes';
import { areWithin, inLane, Lanes, lanesAt, setIntLanes } from './lanes';
import { chooseRideEnds } from './rides';
import { clear } from './sets';
import {
  destinations,
  egressCost,
  egressExit,
  exitChoice,
  exitIsChosen,
  exitLabel,
  Floats,
  firstEgress,
  firstTransfer,
  Ints,
  laterLabel,
  stopCount,
  tie,
  transferCost,
  transferWait,
} from './state';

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
