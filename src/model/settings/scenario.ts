import { z } from 'zod';
import { DEFAULT_DATABASE, DEFAULT_LOCK_TIMEOUT_SECONDS, DEFAULT_PERIOD } from '../defaults.js';
import { accessibilitySchema } from './accessibility.js';
import { fullSkimsSchema, transfersSchema } from './analysis.js';
import { checksSchema } from './checks.js';
import { congestionSchema, vehicleSchema } from './congestion.js';
import { costOverridesSchema } from './cost.js';
import { countsSchema } from './counts.js';
import { dateSchema, periodSchema } from './dates.js';
import { demandSchema } from './demand.js';
import { faresSchema } from './fares.js';
import { areaSchema, feedSchema } from './feeds.js';
import { byName, classSchema, namedPeriodSchema, selectionsSchema, variantSchema } from './layers.js';
import { networkSchema } from './network.js';
import { nameSchema } from './text.js';
import { zonesSchema } from './zones.js';

const skimFileSchema = fullSkimsSchema.extend({
  out: fullSkimsSchema.shape.out.regex(/\.(omx|csv|parquet)$/i, 'End its name with .omx, .csv or .parquet'),
});

export const scenarioSchema = z.strictObject({
  name: nameSchema.optional().describe('The name of the run, or the start of each run’s. Defaults to `base`.'),
  db: z.string().min(1).default(DEFAULT_DATABASE).describe('The database file.'),
  feeds: z.array(feedSchema).default([]).describe('The GTFS feeds that make up the network.'),
  area: areaSchema
    .nullable()
    .default(null)
    .describe('Keep only the service in this box, or in the polygons of this file.'),
  links: z.string().min(1).optional().describe('A plain link table, in place of feeds.'),
  date: dateSchema.optional().describe('The day of service. Defaults to the most ordinary weekday of the feeds.'),
  period: periodSchema.default(DEFAULT_PERIOD).describe('The time of day, where there are no `periods`.'),
  periods: byName(namedPeriodSchema).default({}).describe('Several times of day, each a run of its own.'),
  zones: zonesSchema.optional().describe('The zones. Without any, the demand names stops and stations.'),
  demand: demandSchema.prefault({}).describe('The trips of the period.'),
  network: networkSchema.prefault({}).describe('How the link graph is built.'),
  cost: costOverridesSchema.prefault({}).describe('How riders weigh their time.'),
  fares: faresSchema.default([]).describe('What a ride costs: rows of which later ones win, or the word feed.'),
  vehicles: z.array(vehicleSchema).default([]).describe('Seats and places. Later rows win.'),
  congestion: congestionSchema.prefault({}).describe('Crowding and capacity.'),
  classes: byName(classSchema).default({}).describe('Groups of riders, each with its own demand, costs and modes.'),
  variants: byName(variantSchema).default({}).describe('What-ifs, each run beside the base.'),
  checks: checksSchema.prefault({}).describe('What a run must meet to pass.'),
  counts: z
    .array(countsSchema)
    .default([])
    .describe('Observed counts to set against the base. They default to those of `demand.fitTo`.'),
  report: z
    .string()
    .regex(/\.html?$/i, 'End its name with .html')
    .optional()
    .describe('Where to write each run’s report. {name} and {date} stand for the run’s.'),
  skims: z
    .boolean()
    .optional()
    .describe('Store the skims of each pair with demand. Defaults to false, except for variants of modest size.'),
  skimFiles: z.array(skimFileSchema).default([]).describe('Files of the skims of all pairs, written for each run.'),
  select: selectionsSchema.default([]).describe('Routes, segments or stops whose riders are followed in each run.'),
  transfers: z.union([z.boolean(), transfersSchema]).default(false).describe('Store each run’s transfers by route.'),
  accessibility: accessibilitySchema.nullable().default(null).describe('Store what each zone and group can reach.'),
  lockTimeoutSeconds: z
    .number()
    .min(0)
    .default(DEFAULT_LOCK_TIMEOUT_SECONDS)
    .describe('How long to wait for another writer of the database.'),
  threads: z.int().min(1).max(256).optional().describe('How many threads assign. Defaults to all cores.'),
});

/** A checked scenario, with its defaults filled in and its paths absolute. */
export type Scenario = z.output<typeof scenarioSchema>;

/** Sections that may be written as just the value of this key. */
export const SHORT_FORMS = {
  feeds: 'source',
  zones: 'file',
  demand: 'file',
  counts: 'file',
  fitTo: 'file',
  skimFiles: 'out',
  periods: 'period',
} as const;

type Shortened<Value, Key> = Key extends 'zones' | 'demand'
  ? string | WithShortForms<Value>
  : Key extends 'feeds' | 'counts' | 'fitTo' | 'skimFiles'
    ? Value extends (infer Item)[]
      ? string | Item | (string | Item)[]
      : Value
    : Key extends 'periods' | 'classes' | 'variants'
      ? { [Name in keyof Value]: WithShortForms<Value[Name]> | (Key extends 'periods' ? string : never) }
      : Value;
type WithShortForms<Section> = { [Key in keyof Section]: Shortened<Section[Key], Key> };

/** A scenario as one writes it. A feed, the zones, a demand and counts may each be just a path, and a period its times. */
export type ScenarioInput = WithShortForms<z.input<typeof scenarioSchema>>;
