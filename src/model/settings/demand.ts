import { z } from 'zod';
import { fitSchema, fitToSchema } from './counts.js';
import { filterSchema } from './filter.js';
import { nameSchema } from './text.js';

const gravitySchema = z.strictObject({
  trips: z.number().positive().describe('The total of the synthetic matrix.'),
  productions: nameSchema.optional().describe('The zone column that trips start in proportion to, or `service`.'),
  attractions: nameSchema.optional().describe('The zone column that draws trips, or `service`.'),
  grid: z.boolean().default(true).describe('With no zones and too many stops to be quick, lays a grid over them.'),
  decayKm: z.number().positive().default(5).describe('The straight distance over which attraction falls to 37%.'),
});

export const demandSchema = z.strictObject({
  file: z.string().min(1).optional().describe('A long or square table of trips for the whole period.'),
  sheet: nameSchema.optional().describe('The sheet of a workbook, by name or position. Defaults to the first.'),
  matrix: nameSchema.optional().describe('The matrix of an OMX or EMME file that has several.'),
  lookup: nameSchema.optional().describe('The lookup that holds the zone ids, in an OMX file that has several.'),
  columnLookup: nameSchema.optional().describe("The lookup of an OMX file's columns, if it is not that of the rows."),
  layout: z
    .enum(['auto', 'long', 'square', 'unlabelled'])
    .default('auto')
    .describe('One row for each pair, for each origin, or for each origin with no ids.'),
  originColumn: nameSchema.optional().describe('The heading or position of the origins in a long table.'),
  destinationColumn: nameSchema.optional().describe('The heading or position of the destinations in a long table.'),
  tripsColumn: nameSchema
    .optional()
    .describe('The heading or position of the trips in a long table, or `none` if each row is one trip.'),
  filter: filterSchema.optional(),
  times: z
    .enum(['run', 'all'])
    .default('run')
    .describe("Whether rows by hour or day are cut to the run's, or all added up."),
  hourColumn: nameSchema.optional().describe('The heading or position of the hours or clock times in a long table.'),
  encoding: nameSchema.optional().describe('The code page of text that is not Unicode, such as windows-1250.'),
  decimal: z.enum(['auto', 'point', 'comma']).default('auto').describe('The decimal mark of numbers written as text.'),
  totals: z.enum(['auto', 'none']).default('auto').describe('`none` reads every row and column as a zone.'),
  transpose: z.boolean().default(false).describe('Swaps origins and destinations.'),
  mapping: z.string().min(1).optional().describe("A table of two columns: the demand's id, then the zone or stop."),
  scale: z.number().positive().default(1).describe('Multiplies every cell, as from a day to a period.'),
  unknownZones: z
    .enum(['error', 'skip'])
    .default('error')
    .describe('Whether an id that matches no zone stops the run, or its trips count as unassigned.'),
  elasticity: z
    .number()
    .min(-5)
    .max(0)
    .default(0)
    .describe('In a variant, a pair’s trips change by its ratio of costs to this power, such as -0.8.'),
  gravity: gravitySchema.optional().describe('Makes synthetic demand, in place of a file.'),
  fitTo: fitToSchema.default(null),
  fit: fitSchema.optional(),
});

export type DemandSettings = z.output<typeof demandSchema>;
export type GravitySettings = z.output<typeof gravitySchema>;

/** The settings that say how demand is read or made. Runs apply the others, to demand that is stored already. */
export function readingSettings(
  settings: DemandSettings,
): Omit<DemandSettings, 'unknownZones' | 'elasticity' | 'fitTo' | 'fit'> {
  const { unknownZones: _unknownZones, elasticity: _elasticity, fitTo: _fitTo, fit: _fit, ...reading } = settings;
  return reading;
}

export const DEMAND_PATH_KEYS = ['file', 'mapping'] as const;
