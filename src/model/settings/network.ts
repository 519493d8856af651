import { z } from 'zod';

const meters = z.number().min(0);

export const networkSchema = z.strictObject({
  walkSpeedKmh: z.number().positive().default(4.8).describe('Walking speed.'),
  detour: z.number().positive().default(1.3).describe('Walked distance over straight-line distance.'),
  transferRadiusMeters: meters.default(400).describe('Stops this close are joined by a transfer.'),
  accessRadiusMeters: meters.default(800).describe('A zone connects to the served stops this close.'),
  fallbackRadiusMeters: meters.default(0).describe('A wider radius for zones with no stop in the access radius.'),
  stopRadiusMeters: meters.default(100).describe('A zone that is a stop also connects to the stops this close.'),
  tripTime: z
    .enum(['departure', 'midpoint'])
    .default('departure')
    .describe('The moment of a vehicle trip that decides its period.'),
  walkOnlyMeters: meters.default(0).describe('Zones this close walk all the way if that costs less than riding.'),
  staySeated: z.boolean().default(false).describe('Let riders stay on a vehicle that goes on as another line.'),
  mergeTwins: z.boolean().default(true).describe('Count a vehicle once where the feeds list it several times.'),
  sharedStops: z.boolean().default(true).describe('Let the stops of one waiting place share a wait.'),
  sharedStopMeters: meters.default(20).describe('Stops this close may be one waiting place, or one stop in two feeds.'),
  pathways: z.boolean().default(true).describe('Take walking times within stations from pathways.txt.'),
  minTransferMinutes: z
    .number()
    .min(0)
    .default(0)
    .describe('The least walking time between two different stops, where the feed gives none.'),
  timedTransfers: z
    .boolean()
    .default(false)
    .describe('Find the connections that the timetable holds, and charge their real waits.'),
  streets: z
    .string()
    .min(1)
    .nullable()
    .default(null)
    .describe('An OpenStreetMap extract (.osm.pbf), as a path or a URL, whose streets all walks follow.'),
});

export type NetworkSettings = z.output<typeof networkSchema>;
