import { z } from 'zod';
import { nameSchema } from './text.js';

export const zonesSchema = z.strictObject({
  file: z.string().min(1).optional().describe('A table or GeoJSON file of zones.'),
  sheet: nameSchema.optional().describe('The sheet of a workbook, by name or position. Defaults to the first.'),
  idColumn: nameSchema.optional().describe('The column or GeoJSON property that holds the ids.'),
  encoding: nameSchema.optional().describe('The code page of text that is not Unicode, such as windows-1250.'),
  h3Resolution: z
    .int()
    .min(4)
    .max(11)
    .optional()
    .describe('Lays H3 cells of this resolution over the served stops, in place of a file. At 8 they are 1 km across.'),
  connectors: z.string().min(1).optional().describe('A table of zone, stop and minutes.'),
});

export type ZonesSettings = z.output<typeof zonesSchema>;

export const ZONES_PATH_KEYS = ['file', 'connectors'] as const;
