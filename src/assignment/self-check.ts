import { InputError } from '../model/errors.js';
import type { Totals } from '../model/runs/results.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Flows, TOTAL, total, travelCostOf } from '../strategy/flows.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** Far above rounding, and far below anything a planner could notice. */
const TOLERANCE = 1e-7;

function checkEqual(what: string, found: number, expected: number): void {
  if (Math.abs(found - expected) <= TOLERANCE * expected) return;
  throw new Error(`The result failed its own check, and was not stored: ${what} is ${found}, and not ${expected}.`);
}

/** A wait below this share of a trip's cost may vanish when the two are added, and then no line is attractive. */
const SMALLEST_WAIT_SHARE = 1e-14;

function refuseLostWaits({ firstWait, transferWait, frequency }: Riders['costs'], { totals }: Flows): void {
  const shortestWait = Math.min(firstWait, transferWait) / total(frequency);
  const meanCost = totals[TOTAL.labelCost] / totals[TOTAL.tripsAssigned];
  if (!(shortestWait <= SMALLEST_WAIT_SHARE * meanCost)) return;
  throw new InputError('The settings under `cost` are too large or too far apart: waits are lost in rounding.', {
    remedy:
      'Bring the weights and penalties closer to 1. A penalty of 10000 is enough to make something a last resort.',
  });
}

/** The flows of one pass must cost what its labels say. */
export function checkCertificate(graph: TransitGraph, { costs }: Riders, flows: Flows): void {
  const flowCost = travelCostOf(graph, costs, flows) + flows.totals[TOTAL.waitCost];
  if (!Number.isFinite(flowCost)) refuseLostWaits(costs, flows);
  checkEqual('the cost of the flows', flowCost, flows.totals[TOTAL.labelCost]);
}

/** For a single pass whose flows are no longer at hand. */
export function checkTotals({ tripsTotal, gap }: Totals, tripsGiven: number): void {
  checkEqual('the number of trips', tripsTotal, tripsGiven);
  checkEqual('one plus the gap', 1 + gap, 1);
}

export function checkNoneLost(tripsCounted: number, tripsGiven: number, flows: Flows): void {
  checkEqual('the number of trips', tripsCounted, tripsGiven);
  checkEqual('the number of riders who arrive', total(flows.egress), flows.totals[TOTAL.tripsAssigned]);
}
