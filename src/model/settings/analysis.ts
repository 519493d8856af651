import { z } from 'zod';
import { InputError } from '../errors.js';
import { explainIssue } from './describe-fault.js';
import { demonsSchema } from './games.js';
import { nameSchema } from './text.js';

const names = z.array(nameSchema).default([]);
const ids = z.array(z.int().positive()).default([]);
const riderClass = nameSchema.optional().describe('The class of riders. Defaults to the first.');

export const explainSchema = z.strictObject({
  from: nameSchema.describe('The origin: the id or name of a zone, stop or node.'),
  to: nameSchema.describe('The destination.'),
  class: riderClass,
  ...demonsSchema.shape,
  verify: z.boolean().default(false).describe('Solve the linear program too, and compare its value.'),
  paths: z.int().min(0).max(1000).default(5).describe('How many of the most likely paths to list.'),
  out: z.string().min(1).optional().describe('A .geojson or .html file to draw the strategy in.'),
});

export const selectionSchema = z.strictObject({
  name: nameSchema.optional().describe('The name of the selection in the views. Defaults to what it selects.'),
  routes: names.describe('Routes, by id or name.'),
  lines: ids.describe('Lines, by line_id.'),
  segments: names.describe('Two stops that follow each other on some line, as FROM,TO.'),
  stops: names.describe('Stops or stations at which riders board or alight, by id or name.'),
  links: ids.describe('Links of any kind, by link_id.'),
});

export const transfersSchema = z.strictObject({
  stopToStop: z.boolean().default(false).describe("Also store each line's flows from stop to stop."),
});

export const fullSkimsSchema = z.strictObject({
  out: z.string().min(1).describe('An .omx, .csv or .parquet file.'),
  class: riderClass,
  matrices: z.array(z.string()).min(1).optional().describe('The skims to write, by name or code. Defaults to all.'),
  names: z.string().min(1).default('{name}').describe('A pattern with {name} or {code}, and {period}, {class}, {run}.'),
  scale: z.number().positive().default(1).describe('Multiplies the skims that are in minutes.'),
  missing: z.number().optional().describe('The value of a pair with no path. Defaults to NaN, or an empty cell.'),
  double: z.boolean().default(false).describe('Has no effect: the cells of OMX always have 64 bits.'),
  compress: z.boolean().default(false).describe('Compress OMX, which is many times slower.'),
});

export const effortSchema = z.strictObject({ threads: z.int().min(1).max(256).optional() });

export type ExplainSettings = z.output<typeof explainSchema>;
export type SelectionSettings = z.output<typeof selectionSchema>;
export type TransfersSettings = z.output<typeof transfersSchema>;
export type FullSkimsSettings = z.output<typeof fullSkimsSchema>;

export type ExplainInput = z.input<typeof explainSchema>;
export type SelectionInput = z.input<typeof selectionSchema>;
export type TransfersInput = z.input<typeof transfersSchema>;
export type FullSkimsInput = z.input<typeof fullSkimsSchema>;

/** Fills in the defaults, or throws the first thing wrong. */
export function checkedOptions<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  const checked = schema.safeParse(options, { reportInput: true });
  if (checked.success) return checked.data;
  const { cause, remedy } = explainIssue(schema, checked.error.issues[0]);
  throw new InputError(cause, { remedy });
}
