import { z } from 'zod';
import { lineRuleSchema } from './line-rule.js';

const money = z.number().min(0).optional();

export const fareRowSchema = lineRuleSchema.extend({
  first: money.describe('The fare for the first boarding of a trip.'),
  transfer: money.describe('The fare for each later boarding. Follows `first` unless set.'),
  perKm: money.describe('The fare for each kilometre on board.'),
});

export const faresSchema = z.union([z.array(fareRowSchema), z.literal('feed')], {
  error: 'Write a list of rows such as { mode: bus, first: 2 }, or the word feed',
});

export type FareRow = z.output<typeof fareRowSchema>;
export type FareSettings = z.output<typeof faresSchema>;
