import { z } from 'zod';
import { nameSchema } from './text.js';

// Null turns off a check that an earlier layer asked for.
const limit = z.number().min(0).nullable();

const sqlCheckSchema = z
  .strictObject({
    name: nameSchema.describe('What the check is called in messages and in `run_checks`.'),
    assert: z.string().min(1).optional().describe('A query of one column. It passes if it has rows and all are true.'),
    noRows: z.string().min(1).optional().describe('A query for faults. It passes if it finds none.'),
  })
  .refine((check) => !check.assert !== !check.noRows, 'Give either `assert` or `noRows`');

export const checksSchema = z
  .strictObject({
    maxUnassignedPercent: limit.describe('The largest share of trips that may find no path.'),
    maxServiceChangePercent: limit.describe('The largest change in vehicle trips or hours since the last passing run.'),
    maxBoardingsChangePercent: limit.describe('The largest change in boardings since the last passing run.'),
    minFeedDaysLeft: limit.describe('The fewest days from today to the end of any feed’s service.'),
    converged: z.boolean().nullable().describe('An equilibrium must have reached its gap.'),
    maxCountsPercentRmse: limit.describe('The largest percent RMSE against the counts.'),
    minCountsRSquared: z.number().max(1).nullable().describe('The lowest R² against the counts.'),
    minCountsPercentGehUnder5: limit.describe('The lowest share of counts with a GEH under 5.'),
    maxCountsUnmatched: limit.describe('The most counts that may match no route or stop.'),
    maxAccessibilityLossPercent: limit.describe(
      'The largest loss of any group’s accessibility, against the base or, for the base, the last passing run.',
    ),
    sql: z.array(sqlCheckSchema).describe('Your own queries, which may use :run_id and :previous_run_id.'),
  })
  .partial();

export type CheckSettings = z.output<typeof checksSchema>;
export type SqlCheck = z.output<typeof sqlCheckSchema>;

export const COUNTS_CHECKS = [
  'maxCountsPercentRmse',
  'minCountsRSquared',
  'minCountsPercentGehUnder5',
  'maxCountsUnmatched',
] as const;
