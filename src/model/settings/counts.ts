import { z } from 'zod';
import { COUNT_KINDS } from '../counts.js';
import { filterSchema } from './filter.js';
import { nameSchema } from './text.js';

const kind = z.enum(COUNT_KINDS);

export const countsSchema = z.strictObject({
  file: z.string().min(1).describe('A table of counts by route, stop or segment, or a file of GTFS-ride.'),
  sheet: nameSchema.optional().describe('The sheet of a workbook, by name or position. Defaults to the first.'),
  encoding: nameSchema.optional().describe('The code page of text that is not Unicode, such as windows-1250.'),
  decimal: z.enum(['auto', 'point', 'comma']).default('auto').describe('The decimal mark of numbers written as text.'),
  scale: z.number().positive().default(1).describe('Multiplies every count, as from a day to a period.'),
  column: nameSchema.optional().describe('The one column that holds the counts, by heading or position.'),
  kind: kind.optional().describe('What the file counts, where its headings do not say.'),
  stopColumn: nameSchema.optional().describe('The column of stops, by heading or position.'),
  routeColumn: nameSchema.optional().describe('The column of routes, by heading or position.'),
  fromColumn: nameSchema.optional().describe('The column of the stops where segments start.'),
  toColumn: nameSchema.optional().describe('The column of the stops where segments end.'),
  directions: z
    .record(z.string().min(1), z.literal([0, 1]).nullable())
    .optional()
    .describe('The direction_id of each word in the direction column. Null stands for both.'),
  filter: filterSchema.optional(),
  repeats: z
    .enum(['sum', 'mean'])
    .optional()
    .describe('What to do with rows that count the same thing. Unset, they are averaged with a warning.'),
  weight: z.number().min(0).optional().describe('Multiplies the weight of every count, in a fit or a calibration.'),
});

export type CountsSettings = z.output<typeof countsSchema>;

/** A path, or a path with how to read it. */
export type CountsInput = string | z.input<typeof countsSchema>;

export const fitToSchema = z
  .array(countsSchema)
  .nullable()
  .describe('Counts to which the demand is adjusted, or from which it is made if none is given.');

export const fitSchema = z
  .strictObject({
    holdOut: z
      .number()
      .min(0)
      .max(0.5)
      .describe('The share of the counts that a separate fit leaves out, to be tested on.'),
    tolerance: z
      .number()
      .min(0.0001)
      .max(10)
      .describe('The miss, as a share of a count, that justifies a factor of e on its trips.'),
    maxIterations: z.int().min(1).describe('The most steps of a fit.'),
    decayMinutes: z.number().positive().describe('With no matrix: fixes the cost over which attraction falls to 37%.'),
  })
  .partial()
  .describe('How `fitTo` fits.');

export type FitSettings = z.output<typeof fitSchema>;
