import { z } from 'zod';
import { MODES } from '../network/modes.js';

// YAML reads an unquoted id such as 12 as a number.
const id = z.union([z.string(), z.number()]).transform(String);

/** The keys by which a row of settings picks its lines. A row with none of them picks all. */
export const lineRuleSchema = z.strictObject({
  feed: id.optional().describe('Match the lines of this feed.'),
  agency: id.optional().describe('Match by agency id or name.'),
  route: id.optional().describe('Match by route id, or by route name where no route has that id.'),
  routeType: z.int().optional().describe('Match by GTFS route_type.'),
  mode: z.enum(MODES).optional().describe('Match by mode.'),
});

export type LineRule = z.output<typeof lineRuleSchema>;
