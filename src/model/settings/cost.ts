import { z } from 'zod';
import { lineRuleSchema } from './line-rule.js';

const weight = z.number().positive();
const optionalCost = z.number().min(0);

export const longHeadwaySchema = z.strictObject({
  aboveMinutes: z.number().positive().describe('The headway beyond which riders start to time their arrival.'),
  slope: z.number().min(0).max(1).describe('How much of each further minute of headway they feel.'),
});

const lineCostSchema = lineRuleSchema.extend({
  rideWeight: weight.optional().describe('The cost of a minute on these lines.'),
  boardingPenaltyMinutes: optionalCost.optional().describe('Added at every boarding of these lines.'),
});

const stopCostSchema = z.strictObject({
  // YAML reads an unquoted id such as 12 as a number.
  stop: z.union([z.string(), z.number()]).transform(String).describe('A stop or station, by id or name.'),
  transferPenaltyMinutes: optionalCost.describe('Added at every transfer that leads there.'),
});

/** Every cost setting, without defaults, as a class or variant may override them. */
export const costOverridesSchema = z
  .strictObject({
    headwayFraction: weight.describe('Mean wait over headway: 0.5 for regular service, 1 for random.'),
    rideWeight: weight.describe('The cost of a minute on board.'),
    waitWeight: weight.describe('The cost of a minute of waiting.'),
    transferWaitWeight: weight.describe('The same after the first boarding. Follows waitWeight unless set.'),
    walkWeight: optionalCost.describe('The cost of a minute of walking.'),
    boardingPenaltyMinutes: optionalCost.describe('Added at every boarding.'),
    transferPenaltyMinutes: optionalCost.describe('Added at every transfer.'),
    longHeadway: longHeadwaySchema.nullable().describe('Softens the wait for rare services.'),
    lines: z.array(lineCostSchema).describe('Weights and penalties of chosen lines. Later rows win.'),
    stops: z.array(stopCostSchema).describe('Transfer penalties of chosen stops. Later rows win.'),
    spread: z.number().min(0).max(2).describe('How much riders’ tastes differ: the log-deviation of a route’s cost.'),
    draws: z.int().min(1).max(1024).describe('The number of tastes, where there is a spread.'),
    information: z.enum(['none', 'elapsed', 'countdown']).describe('What riders know while they wait.'),
    valueOfTimePerHour: weight.nullable().describe('What riders would pay to save an hour. With it, fares steer them.'),
  })
  .partial();

export type CostOverrides = z.output<typeof costOverridesSchema>;
export type CostSettings = Required<CostOverrides>;

const DEFAULTS: Omit<CostSettings, 'transferWaitWeight'> = {
  headwayFraction: 0.5,
  rideWeight: 1,
  waitWeight: 2,
  walkWeight: 2,
  boardingPenaltyMinutes: 0,
  transferPenaltyMinutes: 5,
  longHeadway: null,
  lines: [],
  stops: [],
  spread: 0,
  draws: 16,
  information: 'none',
  valueOfTimePerHour: null,
};

/** The defaults with each layer over them in turn. A layer's rows for lines and stops follow the earlier ones. */
export function costSettings(...layers: (CostOverrides | undefined)[]): CostSettings {
  const given = layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined);
  const merged: CostOverrides & typeof DEFAULTS = { ...DEFAULTS, ...Object.fromEntries(given) };
  return {
    ...merged,
    transferWaitWeight: merged.transferWaitWeight ?? merged.waitWeight,
    lines: layers.flatMap((layer) => layer?.lines ?? []),
    stops: layers.flatMap((layer) => layer?.stops ?? []),
  };
}
