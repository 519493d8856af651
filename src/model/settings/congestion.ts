import { z } from 'zod';
import { lineRuleSchema } from './line-rule.js';

export const vehicleSchema = lineRuleSchema.extend({
  seats: z.number().min(0).optional().describe('Seats in a vehicle.'),
  places: z.number().positive().optional().describe('Seats and standing places together.'),
  costPerHour: z.number().min(0).optional().describe('What an hour of running a vehicle costs, for `compare`.'),
});

export const congestionSchema = z
  .strictObject({
    model: z.enum(['none', 'crowded', 'capacitated']).default('none').describe('How full vehicles change choices.'),
    curve: z.enum(['power', 'conical', 'seated']).default('power').describe('The crowded model’s curve.'),
    weight: z.number().min(0).default(1).describe('Crowded: the extra cost of a minute in a full vehicle.'),
    exponent: z.number().positive().default(4).describe('Crowded: how steeply the curve rises.'),
    seatedFactor: z.number().min(0).max(1).default(0.3).describe('Seated curve: the share of it felt in a seat.'),
    beta: z.number().positive().default(4).describe('Capacitated: how late the frequency starts to fall.'),
    gap: z.number().min(0).default(0.001).describe('Stop at this relative gap.'),
    maxIterations: z.int().min(1).default(100).describe('Stop after this many iterations.'),
  })
  .refine(({ curve, exponent }) => curve !== 'conical' || exponent > 1, {
    path: ['exponent'],
    error: 'The conical curve needs an exponent above 1',
  });

export type VehicleRule = z.output<typeof vehicleSchema>;
export type CongestionSettings = z.output<typeof congestionSchema>;
