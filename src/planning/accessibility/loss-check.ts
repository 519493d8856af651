import type { GroupChange } from '../../model/accessibility.js';
import type { CheckResult } from '../../model/checks.js';
import { formatNumber } from '../../model/text/wording.js';

export const LOSS_CHECK = 'maxAccessibilityLossPercent';
/** A loss of exactly the limit must not fail on rounding. */
const ROUNDING = 1e-9;

/** Bounds the largest loss of any group, in any measure. `against` names the run compared with, if there is one. */
export function lossCheck(threshold: number, against: string | null, changes: GroupChange[]): CheckResult {
  const result = (passed: boolean, value: number | null, message: string): CheckResult => ({
    name: LOSS_CHECK,
    passed,
    value,
    threshold,
    message,
  });
  if (against === null)
    return result(true, null, 'There is no earlier passing run with accessibility to compare with.');
  if (changes.length === 0) return result(false, null, `It shares no group, opportunity and time with ${against}.`);
  const worst = changes.reduce((a, b) => ((b.percentChange ?? 0) < (a.percentChange ?? 0) ? b : a));
  const loss = Math.max(0, -(worst.percentChange ?? 0));
  const finding =
    loss === 0
      ? `No group reaches less than in ${against}`
      : `The group ${worst.group} reaches ${formatNumber(loss, loss < 0.1 ? 4 : 2)}% less of ${worst.opportunity} ` +
        `within ${worst.minutes} minutes than in ${against} (${formatNumber(worst.b, 1)} against ${formatNumber(worst.a, 1)})`;
  return result(loss <= threshold + ROUNDING, loss, `${finding}; the largest loss allowed is ${threshold}%.`);
}
