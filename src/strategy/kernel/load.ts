import { bitsOf, Floats } from './arrays';
import {
  accessCost,
  accessStop,
  alightCall,
  alightVolume,
  boardingCall,
  boardingPenalty,
  callStop,
  departLabel,
  egressVolume,
  emptyFrequency,
  exitChoice,
  exposure,
  firstAccess,
  firstBoarding,
  firstBoardVolume,
  firstCall,
  firstFlow,
  firstWaitLabel,
  frequency,
  headwaysWaited,
  nextLine,
  originChoice,
  originCost,
  origins,
  reached,
  seatedVolume,
  stopCount,
  tie,
  transferBoardVolume,
  transferFlow,
  transferHead,
  transferVolume,
  waitLabel,
} from './state';

/** Finds each origin's cheapest access, the first of them on a tie, or -1. */
export function chooseAccess(originCount: i32): void {
  const costs = accessCost;
  const labels = firstWaitLabel;
  const stops = accessStop;
  const margin = tie;
  for (let at = 0; at < originCount; at++) {
    const origin = origins[at];
    let best = bitsOf(Infinity);
    let taken = -1;
    for (let access = firstAccess[origin], end = firstAccess[origin + 1]; access < end; access++) {
      const key = costs[access] + labels[stops[access]];
      const isBetter = bitsOf(key + margin) < best;
      best = select(bitsOf(key), best, isBetter);
      taken = select(access, taken, isBetter);
    }
    originChoice[at] = taken;
    originCost[at] = reinterpret<f64>(best) + boardingPenalty;
  }
}

/** Follows those who board at a call to their next wait, or to the destination. */
function ride(boarding: i32, riders: f64): void {
  let call = alightCall[boarding];
  for (; call < 0; call = alightCall[firstCall[nextLine[~call]]]) seatedVolume[~call] += riders;
  alightVolume[call] += riders;
  const taken = exitChoice[callStop[call]];
  if (taken < 0) {
    egressVolume[~taken] += riders;
  } else {
    transferVolume[taken] += riders;
    transferFlow[transferHead[taken]] += riders;
  }
}

/** Shares a wait's riders among its attractive lines, and returns the headways that they wait through. */
function board(stop: i32, riders: f64, label: f64, boarded: Floats): f64 {
  const start = firstBoarding[stop];
  const end = firstBoarding[stop + 1];
  const limit = label - tie;
  let combined: f64 = 0;
  let combinedIfEmpty: f64 = 0;
  for (let at = start; at < end; at++) {
    if (departLabel[boardingCall[at]] < limit) {
      combined += frequency[at];
      combinedIfEmpty += emptyFrequency[at];
    }
  }
  const headways = riders / combined;
  if (combinedIfEmpty !== combined) headwaysWaited[2] += headways - riders / combinedIfEmpty;
  for (let at = start; at < end; at++) {
    const key = departLabel[boardingCall[at]];
    if (key < limit) {
      const share = headways * frequency[at];
      boarded[at] += share;
      exposure[at] += share * (label - key);
      ride(boardingCall[at], share);
    }
  }
  return headways;
}

/** Sends everyone in `firstFlow` down the strategy. Later waits go dearest first, so each has all its riders by then. */
export function loadWaits(reachedCount: i32): void {
  for (let stop = 0; stop < stopCount; stop++) {
    if (firstFlow[stop] > 0) headwaysWaited[0] += board(stop, firstFlow[stop], firstWaitLabel[stop], firstBoardVolume);
  }
  for (let at = reachedCount - 1; at >= 0; at--) {
    const stop = reached[at];
    if (transferFlow[stop] > 0)
      headwaysWaited[1] += board(stop, transferFlow[stop], waitLabel[stop], transferBoardVolume);
  }
}
