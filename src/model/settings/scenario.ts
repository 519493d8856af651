import { z } from 'zod';
import { DEFAULT_DATABASE, DEFAULT_PERIOD } from '../defaults.js';
import { isDate, parsePeriod } from '../time.js';
import { congestionSchema, vehicleSchema } from './congestion.js';
import { costOverridesSchema } from './cost.js';
import { demandSchema } from './demand.js';
import { feedSchema } from './feeds.js';
import { networkSchema } from './network.js';
import { nameSchema } from './text.js';
import { zonesSchema } from './zones.js';

export const scenarioSchema = z.strictObject({
  name: nameSchema.optional().describe('The name of the run. Defaults to `base`.'),
  db: z.string().min(1).default(DEFAULT_DATABASE).describe('The database file.'),
  feeds: z.array(feedSchema).default([]).describe('The GTFS feeds that make up the network.'),
  date: z
    .string()
    .refine(isDate, 'Write a real date as YYYY-MM-DD')
    .optional()
    .describe('The day of service. Defaults to the most ordinary weekday of the feeds.'),
  period: z
    .string()
    .refine(parsePeriod, 'Write HH:MM-HH:MM with the end after the start; past midnight, as in 22:00-26:00')
    .default(DEFAULT_PERIOD)
    .describe('The time of day.'),
  zones: zonesSchema.optional().describe('The zones. Without any, the demand names stops and stations.'),
  demand: demandSchema.prefault({}).describe('The trips of the period.'),
  network: networkSchema.prefault({}).describe('How the link graph is built.'),
  cost: costOverridesSchema.prefault({}).describe('How riders weigh their time.'),
  vehicles: z.array(vehicleSchema).default([]).describe('Seats and places. Later rows win.'),
  congestion: congestionSchema.prefault({}).describe('Crowding and capacity.'),
  skims: z.boolean().default(false).describe('Store the skims of each pair with demand.'),
  threads: z.int().min(1).max(256).optional().describe('How many threads assign. Defaults to all cores.'),
});

/** A checked scenario, with its defaults filled in and its paths absolute. */
export type Scenario = z.output<typeof scenarioSchema>;

type FullInput = z.input<typeof scenarioSchema>;

/** A scenario as one writes it. A feed, the zones and the demand may each be just a path. */
export interface ScenarioInput extends Omit<FullInput, 'feeds' | 'zones' | 'demand'> {
  feeds?: (string | z.input<typeof feedSchema>)[];
  zones?: string | FullInput['zones'];
  demand?: string | FullInput['demand'];
}
