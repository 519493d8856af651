import { z } from 'zod';

export const zonesSchema = z.strictObject({
  file: z.string().min(1).optional().describe('A table or GeoJSON file of zones.'),
  connectors: z.string().min(1).optional().describe('A table of zone, stop and minutes.'),
});

export type ZonesSettings = z.output<typeof zonesSchema>;
