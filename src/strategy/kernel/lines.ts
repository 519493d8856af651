import { addressOfFloat, addressOfInt, asBits, bitsOf } from './arrays';
import { bucketOf, enqueue } from './queue';
import {
  alightCall,
  alightingCall,
  alightingRideCost,
  boardStop,
  bucketWidth,
  callCount,
  callLine,
  departLabel,
  exitLabel,
  firstAlighting,
  firstCall,
  firstPreviousLine,
  hasSeatedLinks,
  hasWaits,
  improved,
  isSeatedStart,
  isUnscanned,
  leastWait,
  previousLine,
  requeueBelow,
  rideCost,
  scanStartLabels,
  scanStarts,
  seatedCost,
  seatedStarts,
  stopsInHand,
  throughCost,
  tie,
  waitLabel,
  waitQueue,
} from './state';

let improvedCount: i32 = 0;

/** Queues the waits at the calls whose boardings have improved. */
function queueWaits(bucket: i32): void {
  for (let at = 0, count = improvedCount; at < count; at++) {
    const call = improved[at];
    const stop = boardStop[call];
    // Until a wait has a label, none can be below its best boarding plus the shortest possible wait.
    const lead = reinterpret<f64>(
      select<i64>(asBits(leastWait)[stop], 0, asBits(waitLabel)[stop] === bitsOf(Infinity)),
    );
    const due = bucketOf(departLabel[call] + lead, bucket);
    enqueue(waitQueue, stop, due);
    hasWaits[due] = 1;
    const below = select<i64>(bitsOf(-1), bitsOf((due as f64) * bucketWidth - lead), due === bucket);
    asBits(requeueBelow)[stop] = min(below, asBits(requeueBelow)[stop]);
  }
  improvedCount = 0;
}

/** Labels a line's calls upstream until one is no better, and returns the last labelled. `slack` decides a tie. */
function scanLine(from: i32, fromLabel: f64, alight: i32, slack: f64, bucket: i32): i32 {
  if (improvedCount > callCount) queueWaits(bucket);
  let count = improvedCount;
  let call = from;
  let label = fromLabel;
  for (;;) {
    departLabel[call] = label;
    alightCall[call] = alight;
    improved[count] = call;
    count += i32(bitsOf(label) < asBits(requeueBelow)[boardStop[call]]);
    if (call === 0) break;
    label += throughCost[call - 1];
    if (!(label < departLabel[call - 1] + slack)) break;
    call--;
  }
  improvedCount = count;
  return call;
}

function noteIfStart(call: i32, count: i32): i32 {
  const line = callLine[call];
  if (call !== firstCall[line] || isSeatedStart[line]) return count;
  isSeatedStart[line] = 1;
  seatedStarts[count] = line;
  return count + 1;
}

/** Carries a scan on into the lines from which riders stay seated. Here a tie loses, or a ring could close on itself. */
function scanSeated(lastLabelled: i32, bucket: i32): void {
  let count = noteIfStart(lastLabelled, 0);
  while (count > 0) {
    const line = seatedStarts[--count];
    isSeatedStart[line] = 0;
    for (let at = firstPreviousLine[line]; at < firstPreviousLine[line + 1]; at++) {
      const previous = previousLine[at];
      const from = firstCall[previous + 1] - 2;
      const label = departLabel[firstCall[line]] + seatedCost[previous] + rideCost[from];
      if (label < departLabel[from] - tie) count = noteIfStart(scanLine(from, label, ~previous, -tie, bucket), count);
    }
  }
}

/** Lists the calls that set down at the exits in hand, each with the label that it offers the call before. */
function listAlightings(stopsHeld: i32): i32 {
  let count = 0;
  for (let held = 0; held < stopsHeld; held++) {
    const stop = stopsInHand[held];
    const label = f64x2.splat(exitLabel[stop]);
    const first = firstAlighting[stop];
    const length = select(firstAlighting[stop + 1] - first, 0, isUnscanned[stop]);
    isUnscanned[stop] = 0;
    let copied = 0;
    do {
      const rides = addressOfFloat(alightingRideCost, first + copied);
      const labels = addressOfFloat(scanStartLabels, count + copied);
      v128.store(addressOfInt(scanStarts, count + copied), v128.load(addressOfInt(alightingCall, first + copied)));
      v128.store(labels, f64x2.add(label, v128.load(rides)));
      v128.store(labels, f64x2.add(label, v128.load(rides, 16)), 16);
      copied += 4;
    } while (copied < length);
    count += length;
  }
  return count;
}

/** Offers the exits in hand to every line that sets down at them. On a tie, a rider stays on board. */
export function scanExits(stopsHeld: i32, bucket: i32): void {
  const alightings = listAlightings(stopsHeld);
  const calls = scanStarts;
  const labels = scanStartLabels;
  const toBeat = departLabel;
  const margin = tie;
  let starts = 0;
  for (let at = 0; at < alightings; at++) {
    const call = calls[at];
    const label = labels[at];
    calls[starts] = call;
    labels[starts] = label;
    starts += i32(label < toBeat[call - 1] - margin);
  }
  for (let at = 0; at < starts; at++) {
    const call = calls[at];
    if (labels[at] < toBeat[call - 1] - margin) {
      const lastLabelled = scanLine(call - 1, labels[at], call, margin, bucket);
      if (hasSeatedLinks) scanSeated(lastLabelled, bucket);
    }
  }
  queueWaits(bucket);
}
