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
});

export type NetworkSettings = z.output<typeof networkSchema>;
