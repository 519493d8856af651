import { z } from 'zod';

const valueSchema = z.union([z.string(), z.number(), z.boolean()]);

const conditionSchema = z.union([
  valueSchema,
  z.array(valueSchema).min(1),
  z.strictObject({ min: z.number().optional(), max: z.number().optional() }),
  z.literal(null),
]);

export const filterSchema = z
  .record(z.string().min(1), conditionSchema)
  .describe('Keeps only some rows. Each key is a column, with a value, a list of values, or a min and max.');

/** By a column's heading or position. Null sets no condition, so that a later layer can lift one. */
export type RowFilter = z.output<typeof filterSchema>;
