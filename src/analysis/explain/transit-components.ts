import type { ComponentName, CostComponent, StrategyLink } from '../../model/explain/explanation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { SolvedPair } from './explain-pair.js';
import type { LinkUse } from './pair-flow.js';
import type { PricedNetwork } from './transit-pair.js';
import type { TransitTerms } from './transit-terms.js';

const COMPONENT_OF: Partial<Record<StrategyLink['kind'], ComponentName>> = {
  access: 'access',
  walk: 'access',
  ride: 'ride',
  dwell: 'ride',
  seated: 'ride',
  transfer: 'transferWalk',
  egress: 'egress',
};

const ALWAYS: ComponentName[] = ['ride', 'access', 'transferWalk', 'egress'];

function none(name: ComponentName): CostComponent {
  return { name, minutes: 0, costMinutes: 0 };
}

/** Splits a flow's cost. Rides and waits are as with empty vehicles, and what full ones add to either is `crowding`. */
export function componentsOf(
  { costs, walks }: PricedNetwork,
  terms: TransitTerms,
): Pick<SolvedPair, 'travelCosts' | 'waitCosts'> {
  const ofLink = ({ link, probability }: LinkUse): CostComponent[] => {
    const [kind, minutes] = [terms.kindOf(link), terms.minutesOf(link)];
    const name = COMPONENT_OF[kind];
    const timeCost = minutes * (name === 'ride' ? costs.rideWeight : walks.weight);
    const parts: CostComponent[] = name
      ? [{ name, minutes: probability * minutes, costMinutes: probability * timeCost }]
      : [];
    const costMinutes = probability * (terms.plain.cost[link] - timeCost);
    if (kind === 'board' || kind === 'transfer') parts.push({ name: 'penalties', minutes: null, costMinutes });
    if (kind === 'ride' && costs.ride !== costs.emptyRide) parts.push({ name: 'crowding', minutes: null, costMinutes });
    return parts;
  };
  const ofWait = (boardings: LinkUse[], isFirst: boolean): CostComponent[] => {
    const waitAt = (frequency: Float64Array): number =>
      sumOf(boardings, (use) => use.probability) / sumOf(boardings, (use) => frequency[terms.boardingOf(use.link)]);
    const weighted = (name: ComponentName, wait: number): CostComponent => ({
      name,
      minutes: wait * costs.headwayFraction,
      costMinutes: wait * (isFirst ? costs.firstWait : costs.transferWait),
    });
    const empty = waitAt(costs.emptyFrequency);
    const crowding =
      costs.frequency === costs.emptyFrequency ? [] : [weighted('crowding', waitAt(costs.frequency) - empty)];
    return [weighted(isFirst ? 'firstWait' : 'transferWait', empty), ...crowding];
  };
  return {
    travelCosts: (uses) => [...ALWAYS.map(none), ...uses.flatMap(ofLink)],
    waitCosts: (uses) => {
      const boardings = uses.filter(({ link }) => terms.kindOf(link) === 'board');
      // In travel order, the first wait comes first.
      const waits = [...groupBy(boardings, (use) => use.tail).values()];
      return [none('firstWait'), none('transferWait'), ...waits.flatMap((wait, at) => ofWait(wait, at === 0))];
    },
  };
}
