import { z } from 'zod';
import { editSchema } from '../settings/edits.js';
import { nameSchema } from '../settings/text.js';

const MOST_EDITS = 5000;

const variantName = z
  .string()
  .trim()
  .min(1)
  .max(80)
  .regex(/^\P{Cc}*$/u, 'Write it on one line');
const riderClass = nameSchema.optional();
const nothing = z.strictObject({});

const changeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('edit'), edits: z.array(editSchema).max(MOST_EDITS) }),
  z.strictObject({ kind: z.enum(['add', 'copy', 'rename']), name: variantName }),
  z.strictObject({ kind: z.enum(['choose', 'choosePeriod']), name: z.string() }),
  z.strictObject({ kind: z.enum(['delete', 'undo', 'redo']) }),
]);

/** All that the page may ask. None of it names a file. */
export const REQUESTS = {
  state: nothing,
  change: z.strictObject({ revision: z.int(), change: changeSchema }),
  base: nothing,
  trial: nothing,
  journey: z.strictObject({ from: nameSchema, to: nameSchema, class: riderClass }),
  times: z.strictObject({ from: nameSchema, class: riderClass }),
  riders: z.strictObject({ segments: z.array(nameSchema).min(1).max(100) }),
  headways: editSchema.shape.optimiseHeadways.unwrap(),
  save: nothing,
  store: nothing,
  reload: nothing,
  report: nothing,
  feed: nothing,
};

export type RequestName = keyof typeof REQUESTS;
export type Asked<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;
export type Asking<Name extends RequestName> = z.input<(typeof REQUESTS)[Name]>;
export type VariantChange = z.output<typeof changeSchema>;
export type VariantChangeInput = z.input<typeof changeSchema>;
export type EditInput = z.input<typeof editSchema>;
