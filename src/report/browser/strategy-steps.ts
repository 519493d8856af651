import type { StrategyLegProperties, StrategyPlaceProperties } from '../../model/report/report.js';
import { groupsOf, sumOf } from './numbers.js';

/** A row of a strategy's table. */
export interface Step extends Pick<StrategyLegProperties, 'fromName' | 'toName' | 'routeName' | 'probability'> {
  kind: StrategyLegProperties['kind'] | 'wait';
  minutes: number;
}

/** Riders do not tell apart the patterns of a route, nor the platforms of a station. */
function merged(steps: Step[]): Step[] {
  const keyOf = ({ kind, routeName, fromName, toName }: Step): string => [kind, routeName, fromName, toName].join('\0');
  return groupsOf(steps, keyOf).map((alike) => {
    const probability = sumOf(alike, (step) => step.probability);
    const minutes =
      probability > 0 ? sumOf(alike, (step) => step.probability * step.minutes) / probability : alike[0].minutes;
    return { ...alike[0], probability, minutes };
  });
}

/** Where the stops are the zones, a trip begins and ends with a walk that goes nowhere. */
function isIdle({ kind, fromName, toName, minutes }: Step): boolean {
  return (kind === 'access' || kind === 'egress') && fromName === toName && minutes === 0;
}

/** A strategy's legs in their order, with each wait before the first ride that it is for. */
export function stepsOf(legs: StrategyLegProperties[], places: StrategyPlaceProperties[]): Step[] {
  const steps = merged(legs).filter((step) => !isIdle(step));
  const waits = places.flatMap(({ name, probability, waitMinutes: minutes }): Step[] =>
    minutes && probability ? [{ kind: 'wait', fromName: name, toName: name, minutes, probability }] : [],
  );
  for (const wait of merged(waits)) {
    const ride = steps.findIndex(({ kind, fromName }) => kind === 'ride' && fromName === wait.fromName);
    steps.splice(ride < 0 ? steps.length : ride, 0, wait);
  }
  return steps;
}
