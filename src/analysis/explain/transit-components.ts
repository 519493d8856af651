import { plainValuesOf } from '../../assignment/plain-graph.js';
import type { ComponentName, CostComponent, StrategyLink } from '../../model/explain/explanation.js';
import { sumOf } from '../../model/grouping.js';
import type { LinkUse } from './pair-flow.js';
import type { PricedNetwork } from './priced-network.js';
import type { TransitTerms } from './transit-terms.js';
import type { TransitTrip } from './transit-trip.js';

const COMPONENT_OF: Partial<Record<StrategyLink['kind'], ComponentName>> = {
  access: 'access',
  walk: 'access',
  ride: 'ride',
  dwell: 'ride',
  seated: 'ride',
  transfer: 'transferWalk',
  timed: 'transferWalk',
  egress: 'egress',
};

const ALWAYS: ComponentName[] = ['ride', 'access', 'transferWalk', 'egress'];

function none(name: ComponentName): CostComponent {
  return { name, minutes: 0, costMinutes: 0 };
}

/** Splits the cost of a flow's links, at the mean taste. Rides are as with empty vehicles, and the rest is `crowding`. */
export function travelCostsOf({ graph, costs }: PricedNetwork, terms: TransitTerms, uses: LinkUse[]): CostComponent[] {
  const { storedLink, cost } = terms.plain;
  const empty = plainValuesOf(graph, storedLink, { ...costs, ride: costs.emptyRide });
  const fares = costs.fares && costs.fareWeight > 0 ? plainValuesOf(graph, storedLink, costs.fares) : undefined;
  const ofLink = ({ link, probability }: LinkUse): CostComponent[] => {
    const [kind, minutes] = [terms.kindOf(link), terms.minutesOf(link)];
    const parts: CostComponent[] = [];
    let rest = cost[link];
    const add = (name: ComponentName, time: number | null, costMinutes: number): void => {
      parts.push({ name, minutes: time === null ? null : probability * time, costMinutes: probability * costMinutes });
      rest -= costMinutes;
    };
    if (fares && kind !== 'walk') add('fare', null, costs.fareWeight * fares[link]);
    if (kind === 'ride' && costs.ride !== costs.emptyRide) add('crowding', null, cost[link] - empty[link]);
    const wait = terms.timedWaitOf(link);
    if (kind === 'timed') add('transferWait', wait, (wait * costs.transferWait) / costs.headwayFraction);
    const name = COMPONENT_OF[kind];
    if (name) add(name, minutes, name === 'ride' ? rest : minutes * costs.walkWeight);
    if (kind === 'board' || name === 'transferWalk') add('penalties', null, rest);
    return parts;
  };
  return [...ALWAYS.map(none), ...uses.flatMap(ofLink)];
}

/** All the components of the kernel's own strategy, given those of its links. */
export function componentsOfTrip(
  { costs }: PricedNetwork,
  trip: TransitTrip,
  travel: CostComponent[],
): CostComponent[] {
  const { first, later, firstCrowding, laterCrowding } = trip.headways;
  const waited = (name: ComponentName, headways: number, weight: number): CostComponent => ({
    name,
    minutes: headways * costs.headwayFraction,
    costMinutes: headways * weight,
  });
  const components = [
    waited('firstWait', first - firstCrowding, costs.firstWait),
    waited('transferWait', later - laterCrowding, costs.transferWait),
    ...(costs.frequency === costs.emptyFrequency
      ? []
      : [waited('crowding', firstCrowding, costs.firstWait), waited('crowding', laterCrowding, costs.transferWait)]),
    ...travel,
  ];
  const rest = trip.costMinutes - sumOf(components, ({ costMinutes }) => costMinutes);
  return costs.tastes ? [...components, { name: 'taste', minutes: null, costMinutes: rest }] : components;
}
