import type { Totals } from '../model/results.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Flows, TOTAL, total, travelCostOf } from '../strategy/flows.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** Far above rounding, and far below anything a planner could notice. */
const TOLERANCE = 1e-7;

function checkEqual(what: string, found: number, expected: number): void {
  if (Math.abs(found - expected) <= TOLERANCE * expected) return;
  throw new Error(`The result failed its own check, and was not stored: ${what} is ${found}, and not ${expected}.`);
}

/** The flows of one pass must cost what its labels say. */
export function checkCertificate(graph: TransitGraph, { costs }: Riders, flows: Flows): void {
  const flowCost = travelCostOf(graph, costs, flows) + flows.totals[TOTAL.waitCost];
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
