import type { CalibratedSetting, CalibrationResult } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { nearPath } from './run-summary.js';
import { withChecks } from './scenario-summary.js';
import { formatTable } from './table.js';

function doubtOf({ key, value, pinned, atLimit, nearlyAsGood }: CalibratedSetting): string[] {
  if (!pinned)
    return [`The counts cannot pin down ${key}: ${nearlyAsGood.join(' and ')} fit nearly as well as each other.`];
  return atLimit ? [`${key} is at the end of its range, ${value}. A wider range may fit better.`] : [];
}

export async function describeCalibration({
  searched,
  before,
  after,
  trials,
  runs,
  out,
}: CalibrationResult): Promise<string> {
  const settings = searched.map(({ key, start, value, low, high, nearlyAsGood, pinned }) => [
    ...[key, String(start), String(value), `${low} to ${high}`],
    ...[[...new Set(nearlyAsGood)].join(' to '), pinned ? 'yes' : 'NO'],
  ]);
  const errors = Object.entries({ ...after.kinds, mean: after.mean }).map(([kind, error]) => {
    const earlier: Record<string, number | undefined> = { ...before.kinds, mean: before.mean };
    return [kind, earlier[kind]?.toFixed(1), error.toFixed(1)];
  });
  return [
    `Calibrated in ${counted(trials, 'trial')}.`,
    await formatTable(['setting', 'start', 'best', 'searched', 'nearly_as_good', 'pinned'], settings, [
      'start',
      'best',
    ]),
    await formatTable(['percent_rmse', 'before', 'after'], errors, ['before', 'after']),
    searched.flatMap(doubtOf).map(printable).join('\n'),
    ...runs.map(withChecks),
    out ? printable(`Scenario: ${nearPath(out)}`) : '',
  ]
    .filter(Boolean)
    .join('\n\n');
}
