// Lists the transfers that the search has to try. About a third of a city's can be in no strategy, whatever the
// destination: those that walk alongside a line, where riding that stretch would cost less.

import {
  alightingCall,
  boardingCall,
  boardingOfCall,
  callExit,
  callWait,
  dwellCost,
  firstAlighting,
  firstBoarding,
  firstInbound,
  firstTransfer,
  firstUseful,
  frequency,
  hopCost,
  Ints,
  inboundExit,
  inboundTransfer,
  isNeedless,
  laterBoardingCost,
  rideCost,
  rivalCost,
  rivalStop,
  stopCount,
  transferCost,
  transferWait,
  usefulCost,
  usefulExit,
  walkCostTo,
} from './state';

/** In minutes. Far more than a tie, so that no tie is decided here. */
const MARGIN: f64 = 1e-4;

/** A wait's rival is the one at which all its lines can be boarded a call earlier, for at most `rivalCost` more. */
function findRivalWaits(): void {
  for (let at = 0; at < firstBoarding[stopCount]; at++) boardingOfCall[boardingCall[at]] = at;
  for (let wait = 0; wait < stopCount; wait++) {
    let rival = stopCount;
    let most: f64 = 0;
    for (let first = firstBoarding[wait], at = first; at < firstBoarding[wait + 1] && most < Infinity; at++) {
      const call = boardingCall[at];
      const before = hopCost[call] < Infinity ? callWait[call - 1] : stopCount;
      if (at === first) rival = before;
      const earlier = before === rival && rival < stopCount ? boardingOfCall[call - 1] : -1;
      if (earlier < 0 || frequency[earlier] !== frequency[at]) most = Infinity;
      else most = max(most, laterBoardingCost[earlier] + hopCost[call] - laterBoardingCost[at]);
    }
    rivalStop[wait] = rival;
    rivalCost[wait] = most;
  }
}

/** An exit's rival is the one at which all its lines set down next. */
function findRivalExits(): void {
  for (let exit = 0; exit < stopCount; exit++) {
    let rival = stopCount;
    let most: f64 = 0;
    for (let first = firstAlighting[exit], at = first; at < firstAlighting[exit + 1]; at++) {
      const call = alightingCall[at];
      const next = rideCost[call] < Infinity ? callExit[call + 1] : stopCount;
      if (at === first) rival = next;
      most = next === rival ? max(most, dwellCost[call] + rideCost[call]) : Infinity;
    }
    rivalStop[exit] = rival;
    rivalCost[exit] = most;
  }
}

/** Among transfers grouped by one end, marks those whose other end has a rival that does better. */
function markNeedless(first: Ints, otherEnd: Ints, isInbound: bool): void {
  for (let stop = 0; stop < stopCount; stop++) {
    const from = first[stop];
    const to = first[stop + 1];
    for (let at = from; at < to; at++) walkCostTo[otherEnd[at]] = transferCost[isInbound ? inboundTransfer[at] : at];
    for (let at = from; at < to; at++) {
      const transfer = isInbound ? inboundTransfer[at] : at;
      const other = otherEnd[at];
      isNeedless[transfer] |= u8(walkCostTo[rivalStop[other]] + rivalCost[other] + MARGIN < transferCost[transfer]);
    }
    for (let at = from; at < to; at++) walkCostTo[otherEnd[at]] = Infinity;
  }
}

export function findNeedlessTransfers(): void {
  for (let stop = 0; stop <= stopCount; stop++) walkCostTo[stop] = Infinity;
  findRivalWaits();
  inline.always(markNeedless(firstTransfer, transferWait, false));
  findRivalExits();
  inline.always(markNeedless(firstInbound, inboundExit, true));
}

/** Lists by wait those that are not marked. */
export function listUsefulTransfers(): void {
  let count = 0;
  for (let wait = 0; wait < stopCount; wait++) {
    for (let at = firstInbound[wait], end = firstInbound[wait + 1]; at < end; at++) {
      usefulExit[count] = inboundExit[at];
      usefulCost[count] = transferCost[inboundTransfer[at]];
      count += 1 - isNeedless[inboundTransfer[at]];
    }
    firstUseful[wait + 1] = count;
  }
}
