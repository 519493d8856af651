import { Information } from '../codes';
import { labelInformedWait } from './information/informed-waits';
import { isAny, Lanes, lanesAt, pairOf, setLanes, setPair } from './lanes';
import {
  boardingCall,
  boardingsInHand,
  departLabel,
  Flags,
  Floats,
  firstBoarding,
  frequency,
  information,
  tie,
} from './state';

/** A label that falls by a smaller share than this is left as it is, since that may be rounding. */
const ROUNDING: f64 = 4e-15;

/** Lines whose keys are below this are attractive. A tie is not, or a free cycle could close. */
export function attractiveBelow(labels: v128): v128 {
  return f64x2.sub(f64x2.mul(labels, f64x2.splat(1 - 2 * ROUNDING)), f64x2.splat(tie));
}

function keepIfLower(labels: Lanes, pair: i32, offer: v128): v128 {
  const old = pairOf(labels, pair);
  const isLower = f64x2.lt(offer, f64x2.mul(old, f64x2.splat(1 - ROUNDING)));
  setPair(labels, pair, v128.bitselect(offer, old, isLower));
  return isLower;
}

/** Scratch lanes: the labels in the making. */
const TRIAL: Lanes = memory.data(64, 16);

/** Lowers a pair of TRIAL to the mean of its lines, and marks the lanes in which the dearest of them now drops out. */
function average(pair: i32, sum: v128, combined: v128, dearest: v128): v128 {
  const label = f64x2.pmin(pairOf(TRIAL, pair), f64x2.div(sum, combined));
  setPair(TRIAL, pair, label);
  return f64x2.gt(dearest, label);
}

/** Lists in `boardingsInHand` a wait's lines that may be attractive, and returns their number. */
export function listCandidates(wait: i32, isCandidate: Flags): i32 {
  let count = 0;
  for (let at = firstBoarding[wait], end = firstBoarding[wait + 1]; at < end; at++) {
    boardingsInHand[count] = at;
    count += isCandidate[boardingCall[at]];
  }
  return count;
}

/**
 * With no sorting: averages the lines in hand that are below TRIAL, which is no lower than the true labels, and keeps
 * only those. Returns their number if one has dropped out, so that they must be averaged again, or else 0.
 */
function averageLines(count: i32, weight: f64, boardingCost: Floats, isCandidate: Flags): i32 {
  const calls = boardingCall;
  const departures = departLabel;
  const frequencies = frequency;
  const none = f64x2.splat(0);
  // Written out for each pair of lanes, so that all stay in registers.
  let sumA = f64x2.splat(weight),
    sumB = sumA,
    sumC = sumA,
    sumD = sumA;
  let oftenA = none,
    oftenB = none,
    oftenC = none,
    oftenD = none;
  let dearestA = none,
    dearestB = none,
    dearestC = none,
    dearestD = none;
  const list = boardingsInHand;
  let kept = 0;
  for (let listed = 0; listed < count; listed++) {
    const at = list[listed];
    const call = calls[at];
    const departure = lanesAt(departures, call);
    const cost = f64x2.splat(boardingCost[at]);
    const often = f64x2.splat(frequencies[at]);
    let keys = f64x2.add(pairOf(departure, 0), cost);
    let isBelow = f64x2.lt(keys, pairOf(TRIAL, 0));
    let anyBelow = isBelow;
    keys = v128.and(keys, isBelow);
    oftenA = f64x2.add(oftenA, v128.and(often, isBelow));
    sumA = f64x2.add(sumA, f64x2.mul(often, keys));
    dearestA = f64x2.pmax(dearestA, keys);
    keys = f64x2.add(pairOf(departure, 1), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 1));
    anyBelow = v128.or(anyBelow, isBelow);
    keys = v128.and(keys, isBelow);
    oftenB = f64x2.add(oftenB, v128.and(often, isBelow));
    sumB = f64x2.add(sumB, f64x2.mul(often, keys));
    dearestB = f64x2.pmax(dearestB, keys);
    keys = f64x2.add(pairOf(departure, 2), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 2));
    anyBelow = v128.or(anyBelow, isBelow);
    keys = v128.and(keys, isBelow);
    oftenC = f64x2.add(oftenC, v128.and(often, isBelow));
    sumC = f64x2.add(sumC, f64x2.mul(often, keys));
    dearestC = f64x2.pmax(dearestC, keys);
    keys = f64x2.add(pairOf(departure, 3), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 3));
    anyBelow = v128.or(anyBelow, isBelow);
    keys = v128.and(keys, isBelow);
    oftenD = f64x2.add(oftenD, v128.and(often, isBelow));
    sumD = f64x2.add(sumD, f64x2.mul(often, keys));
    dearestD = f64x2.pmax(dearestD, keys);
    list[kept] = at;
    const stays = u8(v128.any_true(anyBelow));
    isCandidate[call] = stays;
    kept += stays;
  }
  const dropsOut = isAny(
    average(0, sumA, oftenA, dearestA),
    average(1, sumB, oftenB, dearestB),
    average(2, sumC, oftenC, dearestC),
    average(3, sumD, oftenD, dearestD),
  );
  return dropsOut ? kept : 0;
}

/** Brings a wait's labels down to what its lines now offer, and says whether any fell. */
export function labelWait(wait: i32, allLabels: Floats, weight: f64, boardingCost: Floats, isCandidate: Flags): bool {
  if (information !== Information.None) return labelInformedWait(wait, allLabels, weight, boardingCost);
  const labels = lanesAt(allLabels, wait);
  const first = firstBoarding[wait];
  if (firstBoarding[wait + 1] === first + 1) {
    const departure = lanesAt(departLabel, boardingCall[first]);
    const cost = f64x2.splat(weight / frequency[first] + boardingCost[first]);
    return isAny(
      keepIfLower(labels, 0, f64x2.add(pairOf(departure, 0), cost)),
      keepIfLower(labels, 1, f64x2.add(pairOf(departure, 1), cost)),
      keepIfLower(labels, 2, f64x2.add(pairOf(departure, 2), cost)),
      keepIfLower(labels, 3, f64x2.add(pairOf(departure, 3), cost)),
    );
  }
  setLanes(TRIAL, pairOf(labels, 0), pairOf(labels, 1), pairOf(labels, 2), pairOf(labels, 3));
  let count = inline.always(listCandidates(wait, isCandidate));
  while (count > 0) count = averageLines(count, weight, boardingCost, isCandidate);
  return isAny(
    keepIfLower(labels, 0, pairOf(TRIAL, 0)),
    keepIfLower(labels, 1, pairOf(TRIAL, 1)),
    keepIfLower(labels, 2, pairOf(TRIAL, 2)),
    keepIfLower(labels, 3, pairOf(TRIAL, 3)),
  );
}
