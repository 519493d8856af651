import { z } from 'zod';
import { MODES } from '../network/modes.js';
import { nameSchema } from './text.js';

const names = z.union([nameSchema, z.array(nameSchema).min(1)]);
const factor = z.number().min(0.001).max(1000);
const headway = z.number().min(0.01).max(10_000);
const stop = nameSchema.describe('A stop or station, by id, feed:id or name.');

const selectionSchema = z.strictObject({
  route: names.optional().describe('One or several routes, by id, or by name where no route has that id.'),
  agency: names.optional().describe('One or several agencies, by id or name.'),
  feed: nameSchema.optional().describe('Only the lines of this feed.'),
  mode: z.enum(MODES).optional().describe('Only the lines of this mode.'),
  direction: z.literal([0, 1]).optional().describe('Only the lines with this direction_id.'),
});

const newStopSchema = z.strictObject({
  id: nameSchema.describe('An id that no feed uses.'),
  name: nameSchema.optional().describe('Defaults to the id.'),
  lat: z.number().min(-90).max(90).describe('Latitude in degrees.'),
  lon: z.number().min(-180).max(180).describe('Longitude in degrees.'),
});

const newLineSchema = z
  .strictObject({
    route: nameSchema.describe('A new route id, or that of a route to which the line is added.'),
    name: nameSchema.optional().describe('The name of a new route. Defaults to its id.'),
    mode: z.enum(MODES).optional().describe('The mode of a new route. Defaults to bus.'),
    headwayMinutes: headway.describe('The time between vehicles, in each direction.'),
    stops: z
      .array(z.union([stop, newStopSchema]))
      .min(2)
      .describe('Its calls in order: stops that exist, or new ones.'),
    speedKmh: z.number().min(0.1).optional().describe('The speed along straight lines from stop to stop.'),
    rideMinutes: z.array(z.number().min(0)).optional().describe('The time from each stop to the next.'),
    dwellMinutes: z.number().min(0).default(0).describe('The time spent at each stop on the way.'),
    oneWay: z.boolean().default(false).describe('Leaves out the way back.'),
  })
  .refine((line) => !line.speedKmh !== !line.rideMinutes, 'Give either speedKmh or rideMinutes')
  .refine(
    (line) => !line.rideMinutes || line.rideMinutes.length === line.stops.length - 1,
    'Give one value of rideMinutes fewer than there are stops',
  );

const KINDS = {
  setHeadway: selectionSchema
    .extend({ minutes: headway.describe('The new headway where the route is most frequent.') })
    .describe('Gives each direction of a route this headway, keeping the mix of its patterns.'),
  scaleHeadway: selectionSchema
    .extend({ factor: factor.describe('0.5 doubles the service, and 2 halves it.') })
    .describe('Multiplies headways.'),
  scaleSpeed: selectionSchema
    .extend({ factor: factor.describe('1.25 is a quarter faster.'), from: stop.optional(), to: stop.optional() })
    .refine((edit) => !edit.from === !edit.to, 'Give both `from` and `to`, or neither')
    .describe('Multiplies the speed between stops, everywhere or on a stretch.'),
  remove: selectionSchema.describe('Removes routes, agencies or modes.'),
  closeStop: selectionSchema.extend({ stop }).describe('Vehicles pass a stop without calling.'),
  closeStretch: selectionSchema
    .extend({ from: stop, to: stop, oneWay: z.boolean().default(false).describe('Leaves the way back open.') })
    .describe('Cuts lines between two stops. They go on running on either side.'),
  addLine: newLineSchema.describe('Adds a line.'),
};

export type EditKind = keyof typeof KINDS;
export const EDIT_KINDS = Object.keys(KINDS) as EditKind[];

export const editSchema = z
  .strictObject(KINDS)
  .partial()
  .extend({
    periods: z.array(nameSchema).min(1).optional().describe('The periods that it applies to. Defaults to all.'),
  })
  .refine(
    (edit) => EDIT_KINDS.filter((kind) => edit[kind]).length === 1,
    `Give each edit exactly one of ${EDIT_KINDS.join(', ')}`,
  );

export type Edit = z.output<typeof editSchema>;
export type EditOf<Kind extends EditKind> = NonNullable<Edit[Kind]>;
export type LineSelection = z.output<typeof selectionSchema>;
