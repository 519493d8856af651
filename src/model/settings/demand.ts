import { z } from 'zod';

export const demandSchema = z.strictObject({
  file: z.string().min(1).optional().describe('A long or square table of trips for the whole period.'),
  scale: z.number().positive().default(1).describe('Multiplies every cell, as from a day to a period.'),
  unknownZones: z
    .enum(['error', 'skip'])
    .default('error')
    .describe('Whether an id that matches no zone stops the run, or its trips count as unassigned.'),
});

export type DemandSettings = z.output<typeof demandSchema>;
