import { InputError } from '../model/errors.js';
import type { Totals } from '../model/runs/results.js';
import { Information, Total } from '../strategy/codes.js';
import { type Flows, total, travelCostOf } from '../strategy/flows.js';
import type { Riders } from '../strategy/riders.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** Far above rounding, and far below anything a planner could notice. */
const TOLERANCE = 1e-7;
/** Informed riders' labels are iterated to a fixed point, and not solved for. */
const INFORMED_TOLERANCE = 1e-5;

function checkEqual(what: string, found: number, expected: number, tolerance: number = TOLERANCE): void {
  if (Math.abs(found - expected) <= tolerance * expected) return;
  throw new Error(`The result failed its own check, and was not stored: ${what} is ${found}, and not ${expected}.`);
}

/** A wait below this share of a trip's cost may vanish when the two are added, and then no line is attractive. */
const SMALLEST_WAIT_SHARE = 1e-13;

function refuseLostWaits({ firstWait, transferWait, frequency }: Riders['costs'], { totals }: Flows): void {
  const shortestWait = Math.min(firstWait, transferWait) / total(frequency);
  const meanCost = totals[Total.labelCost] / totals[Total.tripsAssigned];
  if (!(shortestWait <= SMALLEST_WAIT_SHARE * meanCost)) return;
  throw new InputError('The settings under `cost` are too large or too far apart: waits are lost in rounding.', {
    remedy:
      'Bring the weights and penalties closer to 1. A penalty of 10000 is enough to make something a last resort.',
  });
}

/** The flows of one pass must cost what its labels say. */
export function checkCertificate(graph: TransitGraph, { costs }: Riders, flows: Flows): void {
  const flowCost = travelCostOf(graph, costs, flows) + flows.totals[Total.waitCost];
  const labelCost = flows.totals[Total.labelCost];
  const tolerance = costs.information === Information.None ? TOLERANCE : INFORMED_TOLERANCE;
  if (!(Math.abs(flowCost - labelCost) <= tolerance * labelCost)) refuseLostWaits(costs, flows);
  checkEqual('the cost of the flows', flowCost, labelCost, tolerance);
}

export function checkTrips({ tripsTotal }: Totals, tripsGiven: number): void {
  checkEqual('the number of trips', tripsTotal, tripsGiven);
}

/** For a single pass whose flows are no longer at hand. */
export function checkTotals(totals: Totals, tripsGiven: number): void {
  checkTrips(totals, tripsGiven);
  checkEqual('one plus the gap', 1 + totals.gap, 1);
}

export function checkNoneLost(tripsCounted: number, tripsGiven: number, flows: Flows): void {
  checkEqual('the number of trips', tripsCounted, tripsGiven);
  checkEqual('the number of riders who arrive', total(flows.egress), flows.totals[Total.tripsAssigned]);
}
