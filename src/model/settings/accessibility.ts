import { z } from 'zod';
import { layered } from './overrides.js';
import { nameSchema } from './text.js';

export const accessibilitySchema = z.strictObject({
  opportunities: z.array(nameSchema).min(1).default(['jobs']).describe('The zone columns that count what is reached.'),
  minutes: z
    .array(z.number().positive().max(1440))
    .min(1)
    .max(60)
    .default([30, 45, 60])
    .describe('The times within which it is reached.'),
  groups: z
    .array(nameSchema)
    .optional()
    .describe('The zone columns that count groups of people. Defaults to `population`, if the zones have it.'),
  class: nameSchema.optional().describe('The class of riders whose routes are timed. Defaults to the first.'),
});

export const travelTimesSchema = z.strictObject({
  from: nameSchema.describe('The origin: the id or name of a zone or stop.'),
  class: accessibilitySchema.shape.class,
  out: z.string().min(1).optional().describe('A .geojson or .html file to draw the times in.'),
});

export type AccessibilitySettings = z.output<typeof accessibilitySchema>;
export type AccessibilityInput = z.input<typeof accessibilitySchema>;
export type TravelTimesInput = z.input<typeof travelTimesSchema>;

/** The settings after each layer in turn. A layer that is null turns accessibility off. */
export function layeredAccessibility(
  ...layers: (Partial<AccessibilitySettings> | null | undefined)[]
): AccessibilitySettings | null {
  let settings: AccessibilitySettings | null = null;
  for (const layer of layers) {
    if (layer !== undefined)
      settings = layer && layered<AccessibilitySettings>(settings ?? accessibilitySchema.parse({}), layer);
  }
  return settings;
}
