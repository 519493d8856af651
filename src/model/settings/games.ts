import { z } from 'zod';
import { InputError } from '../errors.js';
import type { CostSettings } from './cost.js';
import { nameSchema } from './text.js';

export const demonsSchema = z.strictObject({
  game: z.enum(['multi', 'single']).default('multi').describe('A demon at every node, or one for the whole network.'),
  demons: z.int().min(1).max(1_000_000).optional().describe('In the single game: how many links are delayed at once.'),
  logit: z.number().min(1e-6).max(1e4).optional().describe('In the single game: the θ of a demon that errs.'),
});

export function refuseMixedGames({ game, demons, logit }: z.output<typeof demonsSchema>): void {
  if (game !== 'single' && (demons ?? logit) !== undefined) {
    throw new InputError(`\`${demons ? 'demons' : 'logit'}\` belongs to the single game.`, {
      remedy: 'Add --game single.',
    });
  }
  if (logit !== undefined && (demons ?? 1) > 1) {
    throw new InputError('A demon that errs plays alone.', { remedy: 'Give --demons or --logit, not both.' });
  }
}

/** Riders who know when vehicles come, or who differ in their tastes, do not play the paper's game. */
export function refuseNonPlayers({ information = 'none', spread = 0 }: Partial<CostSettings>): void {
  const setting = (information !== 'none' && 'cost.information') || (spread > 0 && 'cost.spread');
  if (!setting) return;
  throw new InputError(`\`critical\` does not apply to a run with ${setting}.`, {
    remedy: `The demon plays against like-minded riders who know only headways. Name a run or a class without ${setting}.`,
  });
}

export const criticalSchema = z.strictObject({
  from: nameSchema.optional().describe('Only the riders from this zone or node, by id or name.'),
  to: nameSchema.optional().describe('Only the riders to this zone or node.'),
  class: nameSchema.optional().describe('Only this class of riders. Defaults to all.'),
  gap: z.number().min(0).max(1).default(0).describe('Stop once the bounds differ by this share of the value.'),
  maxSeconds: z.number().min(0).default(60).describe('Stop after the round in which this time runs out.'),
  out: z
    .string()
    .regex(/\.(geojson|html)$/i, 'End its name with .geojson or .html')
    .optional()
    .describe('A .geojson or .html file to map the ranking in.'),
});

export type CriticalInput = z.input<typeof criticalSchema>;
export type CriticalSettings = z.output<typeof criticalSchema>;
