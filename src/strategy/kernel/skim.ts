import { Skim, WALKS } from '../codes';
import {
  accessMinutes,
  accessValue,
  alightValue,
  callColumn,
  egressMinutes,
  egressValue,
  Floats,
  firstBoardValue,
  firstLeg,
  hasChoiceCosts,
  hasValues,
  headwayFraction,
  laterBoardValue,
  legBoarding,
  legExit,
  legFrom,
  legNext,
  legShare,
  legTo,
  nodeCrowding,
  nodeHeadway,
  nodeId,
  nodeOrder,
  nodeSkims,
  onwardIsTimed,
  onwardMinutes,
  onwardValue,
  onwardWaitMinutes,
  originChoice,
  originCost,
  originNode,
  originSkims,
  originWalk,
  plainTransferPenalty,
  plainWeights,
  runningSums,
  skimWidth,
  stopCount,
  transferMinutes,
  transferValue,
} from './state';
import { hasCycles, nodeCount } from './trace';

/** Skims round a cycle have converged when no node's boardings change by more than this share. */
const TOLERANCE: f64 = 1e-12;

/** Rows may have an odd width, so the loops below run one value into the next row, which is written afterwards. */
function rowOf(rows: Floats, at: i32): Floats {
  return changetype<Floats>(changetype<usize>(rows) + (((at * skimWidth) as usize) << 3));
}

function nodeRow(node: i32): Floats {
  return changetype<Floats>(changetype<usize>(nodeSkims) + (((node * ((skimWidth + 1) & ~1)) as usize) << 3));
}

function fillRow(row: Floats, value: f64): void {
  for (let at: usize = 0; at < (skimWidth as usize) << 3; at += 16)
    v128.store(changetype<usize>(row) + at, f64x2.splat(value));
}

function copyRow(row: Floats, other: Floats): void {
  for (let at: usize = 0; at < (skimWidth as usize) << 3; at += 16) {
    v128.store(changetype<usize>(row) + at, v128.load(changetype<usize>(other) + at));
  }
}

function addRow(row: Floats, other: Floats, share: f64): void {
  for (let at: usize = 0; at < (skimWidth as usize) << 3; at += 16) {
    const more = f64x2.mul(v128.load(changetype<usize>(other) + at), f64x2.splat(share));
    v128.store(changetype<usize>(row) + at, f64x2.add(v128.load(changetype<usize>(row) + at), more));
  }
}

function addOnBoard(row: Floats, call: i32, minutes: f64): void {
  row[Skim.rideMinutes] += minutes;
  if (skimWidth > Skim.count) row[callColumn[call]] += minutes;
}

/** One of a ride's four running sums: the arrival's less the departure's. */
function alongRide(leg: i32, sum: i32): f64 {
  return runningSums[8 * legTo[leg] + sum] - runningSums[8 * legFrom[leg] + 4 + sum];
}

function addLeg(row: Floats, leg: i32, boardValue: Floats): void {
  const share = legShare[leg];
  const next = legNext[leg];
  const alights = next < 0 || nodeId[next] < 2 * stopCount;
  addOnBoard(row, legFrom[leg], share * alongRide(leg, 0));
  row[Skim.km] += share * alongRide(leg, 1);
  row[Skim.crowdingCostMinutes] += share * alongRide(leg, 2);
  if (next < 0) row[Skim.egressMinutes] += share * egressMinutes[legExit[leg]];
  else if (alights) row[Skim.transferWalkMinutes] += share * transferMinutes[legExit[leg]];
  if (!hasValues) return;
  let value = alongRide(leg, 3) + (legBoarding[leg] < 0 ? 0 : boardValue[legBoarding[leg]]);
  if (alights) value += alightValue[legTo[leg]] + (next < 0 ? egressValue : transferValue)[legExit[leg]];
  row[Skim.value] += share * value;
}

function addOnward(row: Floats, link: i32, call: i32): void {
  if (hasValues) row[Skim.value] += onwardValue[link];
  if (!onwardIsTimed[link]) {
    addOnBoard(row, call, onwardMinutes[link]);
    return;
  }
  row[Skim.transferWalkMinutes] += onwardMinutes[link];
  row[Skim.transferWaitMinutes] += onwardWaitMinutes[link];
  row[Skim.boardings] += 1;
}

/** Writes everything from a node to the destination. */
function skimNode(node: i32, row: Floats): void {
  const id = nodeId[node];
  fillRow(row, 0);
  for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
    if (legNext[leg] >= 0) addRow(row, nodeRow(legNext[leg]), legShare[leg]);
  }
  for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
    addLeg(row, leg, id < stopCount ? firstBoardValue : laterBoardValue);
  }
  if (id >= 2 * stopCount) {
    addOnward(row, id - 2 * stopCount, legFrom[firstLeg[node]]);
    return;
  }
  row[id < stopCount ? Skim.firstWaitMinutes : Skim.transferWaitMinutes] += headwayFraction * nodeHeadway[node];
  row[Skim.crowdingWaitMinutes] += headwayFraction * nodeCrowding[node];
  row[Skim.boardings] += 1;
}

function skimCycles(): void {
  const fresh = nodeRow(nodeCount);
  for (let node = 0; node < nodeCount; node++) fillRow(nodeRow(node), 0);
  for (let isChanging = true; isChanging; ) {
    isChanging = false;
    for (let at = 0; at < nodeCount; at++) {
      const row = nodeRow(nodeOrder[at]);
      skimNode(nodeOrder[at], fresh);
      if (fresh[Skim.boardings] > row[Skim.boardings] * (1 + TOLERANCE)) isChanging = true;
      copyRow(row, fresh);
    }
  }
}

function choiceCostOf(row: Floats): f64 {
  // The weight of a boarding includes a transfer, which the first does not have.
  let plain = -plainTransferPenalty;
  for (let column = 1; column < Skim.value; column++) plain += plainWeights[column] * row[column];
  return row[Skim.costMinutes] - plain;
}

/** Writes `originSkims` for the strategy last traced. They are NaN for a pair that does not travel. */
export function skim(originCount: i32): void {
  if (hasCycles) skimCycles();
  else for (let at = 0; at < nodeCount; at++) skimNode(nodeOrder[at], nodeRow(nodeOrder[at]));
  for (let at = 0; at < originCount; at++) {
    const row = rowOf(originSkims, at);
    const access = originChoice[at];
    if (access >= 0) copyRow(row, nodeRow(originNode[at]));
    else fillRow(row, access === WALKS ? 0 : NaN);
    if (access < 0 && access !== WALKS) continue;
    row[Skim.costMinutes] = originCost[at];
    row[Skim.accessMinutes] = access === WALKS ? originWalk[at] : accessMinutes[access];
    if (access === WALKS) continue;
    if (hasValues) row[Skim.value] += accessValue[access];
    if (hasChoiceCosts) row[Skim.choiceCostMinutes] = choiceCostOf(row);
  }
}
