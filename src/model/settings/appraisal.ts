import { z } from 'zod';

export const appraisalSchema = z.strictObject({
  valueOfTime: z
    .number()
    .positive()
    .optional()
    .describe('What an hour of riders’ generalised time is worth. Defaults to each class’s cost.valueOfTimePerHour.'),
  vehicleHourCost: z
    .number()
    .min(0)
    .optional()
    .describe('What an hour of running a vehicle costs. Defaults to the costPerHour of each line’s `vehicles` rows.'),
});

/** The prices with which a comparison is put into money. */
export type AppraisalPrices = z.output<typeof appraisalSchema>;
