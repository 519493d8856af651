// Writes out the part of one lane's strategy that its origins use, as nodes and legs. `../strategy.ts` describes them.

import { Information } from '../codes';
import { choiceAt } from './choices';
import { shareOffers } from './information/informed-waits';
import { listOffers } from './information/offers';
import { inLane } from './lanes';
import { rideEndOf } from './rides';
import {
  accessWait,
  boardingCall,
  boardingsInHand,
  callExit,
  departLabel,
  emptyFrequency,
  firstBoardingCost,
  firstLabel,
  firstLeg,
  firstWeight,
  frequency,
  information,
  isFirstCandidate,
  isLaterCandidate,
  laterBoardingCost,
  laterLabel,
  laterWeight,
  legBoarding,
  legExit,
  legExposure,
  legFrom,
  legNext,
  legShare,
  legTo,
  nextLegToFollow,
  nodeCrowding,
  nodeHeadway,
  nodeId,
  nodeOfId,
  nodeOrder,
  nodeStack,
  offerBoarding,
  offerExposure,
  offerShare,
  onwardFrom,
  onwardTo,
  originChoice,
  originNode,
  stopCount,
  transferWait,
} from './state';
import { attractiveBelow, listCandidates } from './waits';

/** In `nextLegToFollow`: the node is in `nodeOrder`. */
const FINISHED = -1;

export let nodeCount: i32 = 0;
export let hasCycles: bool = false;
let legCount: i32 = 0;
let orderedCount: i32 = 0;

/** Until the leg is followed, `legNext` holds the id of the next node and not its number. */
function addLeg(boarding: i32, from: i32, lane: i32, share: f64, exposure: f64): void {
  const leg = legCount++;
  const end = inline.always(rideEndOf(from, lane));
  legBoarding[leg] = boarding;
  legFrom[leg] = from;
  legShare[leg] = share;
  legExposure[leg] = exposure;
  if (end < 0) {
    legTo[leg] = onwardFrom[~end];
    legNext[leg] = 2 * stopCount + ~end;
    return;
  }
  const taken = inline.always(choiceAt(callExit[end], lane));
  legTo[leg] = end;
  legExit[leg] = taken < 0 ? ~taken : taken;
  legNext[leg] = taken < 0 ? -1 : stopCount + transferWait[taken];
}

function addPlainLegs(node: i32, wait: i32, isFirst: bool, lane: i32): void {
  const label = (isFirst ? firstLabel : laterLabel)[inLane(wait, lane)];
  const boardingCost = isFirst ? firstBoardingCost : laterBoardingCost;
  const limit = f64x2.extract_lane(attractiveBelow(f64x2.splat(label)), 0);
  let combined: f64 = 0;
  let combinedIfEmpty: f64 = 0;
  const candidates = inline.always(listCandidates(wait, isFirst ? isFirstCandidate : isLaterCandidate));
  for (let listed = 0; listed < candidates; listed++) {
    const at = boardingsInHand[listed];
    const key = departLabel[inLane(boardingCall[at], lane)] + boardingCost[at];
    if (!(key < limit)) continue;
    combined += frequency[at];
    combinedIfEmpty += emptyFrequency[at];
    inline.always(addLeg(at, boardingCall[at], lane, frequency[at], label - key));
  }
  const headway = 1 / combined;
  for (let leg = firstLeg[node]; leg < legCount; leg++) {
    legShare[leg] /= combined;
    legExposure[leg] *= legShare[leg];
  }
  nodeHeadway[node] = headway;
  nodeCrowding[node] = combined === combinedIfEmpty ? 0 : headway - 1 / combinedIfEmpty;
}

function addInformedLegs(node: i32, wait: i32, isFirst: bool, lane: i32): void {
  const weight = isFirst ? firstWeight : laterWeight;
  const count = listOffers(wait, lane, weight, isFirst ? firstBoardingCost : laterBoardingCost);
  nodeHeadway[node] = shareOffers(count) / weight;
  for (let at = 0; at < count; at++) {
    const boarding = offerBoarding[at];
    if (offerShare[at] > 0) addLeg(boarding, boardingCall[boarding], lane, offerShare[at], offerExposure[at]);
  }
}

function addNode(id: i32, lane: i32): i32 {
  const node = nodeCount++;
  nodeId[node] = id;
  nodeOfId[id] = node;
  nextLegToFollow[node] = legCount;
  nodeHeadway[node] = 0;
  nodeCrowding[node] = 0;
  const isFirst = id < stopCount;
  if (id >= 2 * stopCount) addLeg(-1, onwardTo[id - 2 * stopCount], lane, 1, 0);
  else if (information === Information.None) addPlainLegs(node, isFirst ? id : id - stopCount, isFirst, lane);
  else addInformedLegs(node, isFirst ? id : id - stopCount, isFirst, lane);
  firstLeg[node + 1] = legCount;
  return node;
}

/** `nodeOfId` is never cleared, so an entry counts only if its node points back. */
function isTraced(id: i32): bool {
  return nodeOfId[id] < nodeCount && nodeId[nodeOfId[id]] === id;
}

/** Depth first, with a stack of its own, since a path may have thousands of transfers. */
function traceFrom(id: i32, lane: i32): void {
  nodeStack[0] = addNode(id, lane);
  for (let depth = 0; depth >= 0; ) {
    const node = nodeStack[depth];
    const leg = nextLegToFollow[node]++;
    if (leg === firstLeg[node + 1]) {
      nextLegToFollow[node] = FINISHED;
      nodeOrder[orderedCount++] = node;
      depth--;
      continue;
    }
    const next = legNext[leg];
    if (next < 0) continue;
    if (!isTraced(next)) nodeStack[++depth] = addNode(next, lane);
    else if (nextLegToFollow[nodeOfId[next]] !== FINISHED) hasCycles = true;
    legNext[leg] = nodeOfId[next];
  }
}

/** Traces from the origins last costed, and returns the number of nodes. */
export function trace(lane: i32, originCount: i32): i32 {
  nodeCount = legCount = orderedCount = 0;
  hasCycles = false;
  for (let at = 0; at < originCount; at++) {
    const access = originChoice[at];
    if (access >= 0 && !isTraced(accessWait[access])) traceFrom(accessWait[access], lane);
    originNode[at] = access < 0 ? -1 : nodeOfId[accessWait[access]];
  }
  return nodeCount;
}

export function traceHasCycles(): bool {
  return hasCycles;
}
