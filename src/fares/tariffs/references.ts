import { FARE_RULE_BROKEN } from '../notices.js';
import type { Remark } from './tariff.js';

/** A rule that is left out lets another price its trips, so it must not go unseen. */
export function remarkOnUnknownIds(named: (string | null)[], file: string, known: string[], remark: Remark): void {
  const listed = new Set(known);
  for (const id of new Set(named))
    if (id !== null && !listed.has(id)) remark(FARE_RULE_BROKEN, `${file} has no "${id}"`);
}
