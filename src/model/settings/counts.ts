import { z } from 'zod';
import { demandSchema } from './demand.js';

const { sheet, encoding, decimal } = demandSchema.shape;

export const countsSchema = z.strictObject({
  file: z.string().min(1).describe('A table of observed boardings by route or stop, or loads by segment.'),
  sheet,
  encoding,
  decimal,
  scale: z.number().positive().default(1).describe('Multiplies every count, as from a day to a period.'),
});

export type CountsSettings = z.output<typeof countsSchema>;

/** A path, or a path with how to read it. */
export type CountsInput = string | z.input<typeof countsSchema>;
