import { Total } from './codes.js';
import { loadsOf, total } from './flows.js';
import type { Prices } from './riders.js';
import { excessesOfDraw, ORDER_COUNT, reprice, TASTED, type Tastes } from './tastes.js';
import { TIE_MINUTES } from './textbook.js';
import { firstWaitsDiffer, type TransitCosts } from './transit-costs.js';
import type { TransitGraph } from './transit-graph.js';
import type { Workspace } from './workspace.js';

/** A bucket is as wide as the penalties of a transfer, and this many minutes of riding. It affects only the speed. */
const BUCKET_MINUTES = 8;

/** Writes one class's prices, at the mean taste, into the kernel's memory. */
export function setPrices(workspace: Workspace, { costs, walks }: Prices): void {
  const { arrays } = workspace;
  for (const kind of [...TASTED, 'firstBoarding', 'laterBoarding'] as const) arrays[`${kind}Cost`].set(costs[kind]);
  arrays.frequency.set(costs.frequency);
  arrays.emptyFrequency.set(costs.emptyFrequency);
  const differ = firstWaitsDiffer(costs);
  const isCrowded = costs.frequency.some((frequency, at) => frequency !== costs.emptyFrequency[at]);
  workspace.bind({
    firstWeight: costs.firstWait,
    laterWeight: costs.transferWait,
    headwayFraction: costs.headwayFraction,
    information: costs.information,
    firstWaitsDiffer: differ,
    firstLabel: differ ? arrays.firstLabel : arrays.laterLabel,
    isFirstCandidate: differ ? arrays.isFirstCandidate : arrays.isLaterCandidate,
    emptyFrequency: isCrowded ? arrays.emptyFrequency : arrays.frequency,
    // A tie must stay far below the shortest wait, or a wait's best line could tie with the wait itself.
    tie: Math.min(TIE_MINUTES, Math.min(costs.firstWait, costs.transferWait) / total(costs.frequency) / 1000),
    bucketsPerMinute: 1 / (BUCKET_MINUTES * costs.rideWeight + costs.transferPenalty + costs.boardingPenalty),
    minutesPerRadian: walks.minutesPerRadian,
    walkWeight: walks.weight,
    withinRadians: walks.withinRadians,
    walksAreListed: walks.listed !== undefined,
  });
  workspace.kernel.prepare(!costs.tastes);
}

/**
 * Turns to the costs of one draw, or with none back to their means. Those loaded so far paid the costs before, and the
 * difference goes to their `tasteCost`.
 */
export function setDraw(
  workspace: Workspace,
  graph: TransitGraph,
  costs: TransitCosts,
  tastes: Tastes,
  draw?: number,
): void {
  const { arrays, flows } = workspace;
  const excesses = draw === undefined ? new Float64Array(2 * ORDER_COUNT) : excessesOfDraw(tastes, draw);
  const volumes = { ...flows, ...loadsOf(graph, flows) };
  for (const kind of TASTED) {
    flows.totals[Total.tasteCost] += reprice(arrays[`${kind}Cost`], costs[kind], tastes[kind], excesses, volumes[kind]);
  }
  // Without a draw, nothing is solved before the next.
  if (draw !== undefined) workspace.kernel.prepare(false);
}
