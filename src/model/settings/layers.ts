import { z } from 'zod';
import { MODES } from '../network/modes.js';
import { accessibilitySchema } from './accessibility.js';
import { selectionSchema } from './analysis.js';
import { checksSchema } from './checks.js';
import { congestionSchema, vehicleSchema } from './congestion.js';
import { costOverridesSchema } from './cost.js';
import { countsSchema } from './counts.js';
import { dateSchema, periodSchema } from './dates.js';
import { demandSchema } from './demand.js';
import { editSchema } from './edits.js';
import { faresSchema } from './fares.js';
import { networkSchema } from './network.js';
import { overridesOf } from './overrides.js';

export function byName<Entry extends z.ZodType>(entry: Entry): z.ZodRecord<z.ZodString, Entry> {
  return z.record(z.string().min(1), entry);
}

const demand = overridesOf(demandSchema).describe(
  'Keys of `demand` to change. Its `scale` multiplies the earlier one.',
);
const cost = costOverridesSchema.describe('Keys of `cost` to change.');
const fares = faresSchema.describe(
  'Further rows of `fares`. The word feed, or an empty list, replaces the earlier ones.',
);

export const classSchema = z
  .strictObject({ demand, cost, fares, modes: z.array(z.enum(MODES)).min(1).describe('The modes that it may use.') })
  .partial();

// Ids of lines and links change with every network.
export const selectionsSchema = z.array(selectionSchema.omit({ lines: true, links: true }));

const layerSchema = z
  .strictObject({
    demand,
    cost,
    fares,
    network: overridesOf(networkSchema).describe('Keys of `network` to change.'),
    congestion: overridesOf(congestionSchema).describe('Keys of `congestion` to change.'),
    vehicles: z.array(vehicleSchema).describe('Further rows of `vehicles`.'),
    classes: byName(classSchema).describe('Changes to single classes.'),
    select: selectionsSchema.describe('Its own selections, in place of the scenario’s.'),
    accessibility: overridesOf(accessibilitySchema)
      .nullable()
      .describe('Keys of `accessibility` to change. Null turns it off.'),
    checks: checksSchema.describe('Keys of `checks` to change. Null turns one off.'),
  })
  .partial();

export const namedPeriodSchema = layerSchema.extend({
  period: periodSchema.describe('The time of day.'),
  date: dateSchema.optional().describe('Its own day of service.'),
  counts: z.array(countsSchema).optional().describe('Its own counts, in place of the scenario’s.'),
});

export const variantSchema = layerSchema.extend({
  edits: z.array(editSchema).optional().describe('Changes to the service, applied in order.'),
});

export type Layer = z.output<typeof layerSchema>;
export type RiderClass = z.output<typeof classSchema>;
