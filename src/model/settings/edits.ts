import { z } from 'zod';
import { MODES } from '../network/modes.js';
import { nameSchema } from './text.js';

const names = z.union([nameSchema, z.array(nameSchema).min(1)]);
const factor = z.number().min(0.001).max(1000);
/** The shortest and the longest headway that an edit may give, in minutes. */
export const HEADWAY_RANGE: [number, number] = [0.01, 10_000];
const headway = z.number().min(HEADWAY_RANGE[0]).max(HEADWAY_RANGE[1]);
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

const calledStop = z.union([stop, newStopSchema]);
const speedKmh = z.number().min(0.1).optional().describe('The speed along straight lines from stop to stop.');
const rideMinutes = z.array(z.number().min(0)).optional().describe('The time from each stop to the next.');
const dwellMinutes = z.number().min(0).default(0).describe('The time spent at each stop on the way.');

const newLineSchema = z
  .strictObject({
    route: nameSchema.describe('A new route id, or that of a route to which the line is added.'),
    name: nameSchema.optional().describe('The name of a new route. Defaults to its id.'),
    mode: z.enum(MODES).optional().describe('The mode of a new route. Defaults to bus.'),
    headwayMinutes: headway.describe('The time between vehicles, in each direction.'),
    stops: z.array(calledStop).min(2).describe('Its calls in order: stops that exist, or new ones.'),
    speedKmh,
    rideMinutes,
    dwellMinutes,
    oneWay: z.boolean().default(false).describe('Leaves out the way back.'),
  })
  .refine((line) => !line.speedKmh !== !line.rideMinutes, 'Give either speedKmh or rideMinutes')
  .refine(
    (line) => !line.rideMinutes || line.rideMinutes.length === line.stops.length - 1,
    'Give one value of rideMinutes fewer than there are stops',
  );

const newWaySchema = selectionSchema.extend({
  speedKmh: speedKmh.describe('The speed along straight lines on the new way. Defaults to the line’s own.'),
  rideMinutes,
  dwellMinutes,
});
const ONE_TIMING = 'Give speedKmh or rideMinutes, not both';

const extendSchema = newWaySchema
  .extend({
    from: stop.describe('The stop at which the route ends.'),
    stops: z.array(calledStop).min(1).describe('Its further calls, outwards: stops that exist, or new ones.'),
  })
  .refine((edit) => !(edit.speedKmh && edit.rideMinutes), ONE_TIMING)
  .refine(
    (edit) => !edit.rideMinutes || edit.rideMinutes.length === edit.stops.length,
    'Give one value of rideMinutes for each of the stops',
  );

const divertSchema = newWaySchema
  .extend({
    from: stop.describe('The stop at which the route leaves its way.'),
    to: stop.describe('The stop at which it joins it again.'),
    stops: z.array(calledStop).default([]).describe('Its calls in between: stops that exist, or new ones.'),
    oneWay: z.boolean().default(false).describe('Leaves the way back as it is.'),
  })
  .refine((edit) => !(edit.speedKmh && edit.rideMinutes), ONE_TIMING)
  .refine(
    (edit) => !edit.rideMinutes || edit.rideMinutes.length === edit.stops.length + 1,
    'Give one value of rideMinutes more than there are stops',
  );

function oneOrSeveral(value: z.ZodNumber): z.ZodUnion<[z.ZodNumber, z.ZodArray<z.ZodNumber>]> {
  return z.union([value, z.array(value).min(1).max(50)]);
}

const optimiseSchema = selectionSchema
  .omit({ direction: true })
  .extend({
    vehicles: oneOrSeveral(z.number().positive())
      .optional()
      .describe(
        'The fleet of the chosen routes. Defaults to today’s. Of a list, the first is run and all are charted.',
      ),
    extraVehicles: oneOrSeveral(z.number()).optional().describe('The same, as vehicles more or fewer than today’s.'),
    wholeVehicles: z.boolean().default(false).describe('Gives each route a whole number of vehicles.'),
    fixed: names.optional().describe('Chosen routes that keep their headways. Their vehicles count in the fleet.'),
    maxChange: z.number().min(1).max(1000).default(3).describe('The greatest factor on a headway, either way.'),
    minHeadwayMinutes: headway.optional().describe('The shortest headway that a route may get.'),
    maxHeadwayMinutes: headway.optional().describe('The longest headway that a route may get.'),
    maxLoadFactor: z
      .number()
      .positive()
      .optional()
      .describe('The most riders for each place, on any segment of a chosen route that is not fixed.'),
    layoverMinutes: z.number().min(0).default(0).describe('The time that a vehicle stands after each trip.'),
    layoverPercent: z.number().min(0).default(0).describe('Further layover, as a percentage of the running time.'),
  })
  .refine(
    (edit) => edit.vehicles === undefined || edit.extraVehicles === undefined,
    'Give `vehicles` or `extraVehicles`, not both',
  )
  .refine(
    (edit) => (edit.minHeadwayMinutes ?? 0) <= (edit.maxHeadwayMinutes ?? Infinity),
    'Give a minHeadwayMinutes that is at most maxHeadwayMinutes',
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
  extend: extendSchema.describe('Carries a route on beyond one of its ends, and back.'),
  shorten: selectionSchema
    .extend({ from: stop.describe('The end that it gives up.'), to: stop.describe('Its new end.') })
    .describe('Cuts a route back from one of its ends, in both directions.'),
  divert: divertSchema.describe('Sends a route another way between two of its stops.'),
  optimiseHeadways: optimiseSchema.describe('Shares out a fleet among routes, so that riders’ cost is low.'),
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
export type CalledStop = z.output<typeof calledStop>;
