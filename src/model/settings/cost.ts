import { z } from 'zod';

const weight = z.number().positive();
const optionalCost = z.number().min(0);

export const longHeadwaySchema = z.strictObject({
  aboveMinutes: z.number().positive().describe('The headway beyond which riders start to time their arrival.'),
  slope: z.number().min(0).max(1).describe('How much of each further minute of headway they feel.'),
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
};

/** The defaults with each layer over them in turn. */
export function costSettings(...layers: (CostOverrides | undefined)[]): CostSettings {
  const given = layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined);
  const merged: CostOverrides & typeof DEFAULTS = { ...DEFAULTS, ...Object.fromEntries(given) };
  return { ...merged, transferWaitWeight: merged.transferWaitWeight ?? merged.waitWeight };
}
