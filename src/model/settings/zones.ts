import { z } from 'zod';
import { filterSchema } from './filter.js';
import { nameSchema } from './text.js';

export const zonesSchema = z.strictObject({
  file: z.string().min(1).optional().describe('A table, GeoJSON file, shapefile or GeoPackage of zones.'),
  sheet: nameSchema.optional().describe('The sheet of a workbook, by name or position. Defaults to the first.'),
  layer: nameSchema
    .optional()
    .describe('The layer of a GeoPackage or zip, by name or position. Defaults to the first.'),
  idColumn: nameSchema.optional().describe('The column that holds the ids, by heading or position.'),
  xColumn: nameSchema.optional().describe('The column of longitudes or eastings in a table.'),
  yColumn: nameSchema.optional().describe('The column of latitudes or northings in a table.'),
  crs: nameSchema.optional().describe('The coordinate system, such as EPSG:25832. It overrides what a layer declares.'),
  filter: filterSchema.optional(),
  encoding: nameSchema.optional().describe('The code page of text that is not Unicode, such as windows-1250.'),
  h3Resolution: z
    .union([z.int().min(4).max(11), z.literal('auto')])
    .optional()
    .describe('Lays H3 cells of this resolution over the served stops, in place of a file. At 8 they are 1 km across.'),
  connectors: z.string().min(1).optional().describe('A table of zone, stop and minutes.'),
});

export type ZonesSettings = z.output<typeof zonesSchema>;

export const ZONES_PATH_KEYS = ['file', 'connectors'] as const;
