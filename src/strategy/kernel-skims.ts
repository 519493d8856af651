import { Skim } from './codes.js';
import type { GraphValues } from './link-values.js';
import type { TransitCosts } from './transit-costs.js';
import { lastCallOf, type TransitGraph } from './transit-graph.js';
import type { Workspace } from './workspace.js';

/** Splits time on board, as by mode. */
export interface LineGroups {
  count: number;
  ofLine: Int32Array;
}

/** What is skimmed besides the times. */
export interface Skimming {
  /** Summed as `Skim.value`, in place of the fares. */
  values?: GraphValues;
  groups?: LineGroups;
}

export function skimWidthOf({ groups }: Skimming): number {
  return Skim.count + (groups?.count ?? 0);
}

/** For each call, four sums along its line up to arriving, and the same up to leaving: a ride's is their difference. */
function setRunningSums(sums: Float64Array, graph: TransitGraph, costs: TransitCosts, values?: GraphValues): void {
  const { rideLink, dwellLink, linkMinutes, linkKm } = graph;
  for (let line = 0; line + 1 < graph.firstCall.length; line++) {
    sums.fill(0, 8 * graph.firstCall[line], 8 * graph.firstCall[line] + 4);
    for (let call = graph.firstCall[line], at = 8 * call; call < lastCallOf(graph, line); call++, at += 8) {
      sums[at + 4] = sums[at] + (dwellLink[call] < 0 ? 0 : linkMinutes[dwellLink[call]]);
      sums[at + 5] = sums[at + 1];
      sums[at + 6] = sums[at + 2];
      sums[at + 7] = sums[at + 3] + (values ? values.dwell[call] : 0);
      sums[at + 8] = sums[at + 4] + linkMinutes[rideLink[call]];
      sums[at + 9] = sums[at + 5] + linkKm[rideLink[call]];
      sums[at + 10] = sums[at + 6] + (costs.ride[call] - costs.emptyRide[call]);
      sums[at + 11] = sums[at + 7] + (values ? values.ride[call] : 0);
    }
  }
}

function setPlainWeights(weights: Float64Array, costs: TransitCosts): void {
  weights[Skim.rideMinutes] = costs.rideWeight;
  weights[Skim.firstWaitMinutes] = costs.firstWait / costs.headwayFraction;
  weights[Skim.transferWaitMinutes] = costs.transferWait / costs.headwayFraction;
  for (const walk of [Skim.accessMinutes, Skim.transferWalkMinutes, Skim.egressMinutes])
    weights[walk] = costs.walkWeight;
  weights[Skim.boardings] = costs.boardingPenalty + costs.transferPenalty;
  weights[Skim.crowdingCostMinutes] = 1;
}

/** Writes what skims add up into the kernel's memory. */
export function setSkimming(workspace: Workspace, graph: TransitGraph, costs: TransitCosts, skimming: Skimming): void {
  const { arrays } = workspace;
  const { values = costs.fares, groups } = skimming;
  setRunningSums(arrays.runningSums, graph, costs, values);
  setPlainWeights(arrays.plainWeights, costs);
  const { onward, transfers: transfer, access, egress } = graph;
  for (const [kind, { link }] of Object.entries({ onward, transfer, access, egress })) {
    const name = kind as 'onward' | 'transfer' | 'access' | 'egress';
    const minutes = arrays[`${name}Minutes`];
    for (let at = 0; at < link.length; at++) minutes[at] = graph.linkMinutes[link[at]];
    if (values) arrays[`${name}Value`].set(values[name]);
  }
  if (values) {
    arrays.firstBoardValue.set(values.firstBoarding);
    arrays.laterBoardValue.set(values.laterBoarding);
    arrays.alightValue.set(values.alight);
  }
  for (let call = 0; groups && call < graph.callCount; call++) {
    arrays.callColumn[call] = Skim.count + groups.ofLine[graph.callLine[call]];
  }
  workspace.bind({
    skimWidth: skimWidthOf(skimming),
    hasValues: values !== undefined,
    hasChoiceCosts: !costs.isPlain,
    plainTransferPenalty: costs.transferPenalty,
  });
}
