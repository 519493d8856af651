import type { CalibratedSetting, CalibrationResult } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { nearPath } from './run-summary.js';
import { withChecks } from './scenario-summary.js';
import { formatTable } from './table.js';

function doubtOf({ key, value, pinned, tested, atLimit, nearlyAsGood }: CalibratedSetting): string[] {
  if (!tested) return [`The trials ran out before ${key} was tested for other values that fit. Raise --max-trials.`];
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
  const settings = searched.map(({ key, start, value, low, high, nearlyAsGood, pinned, tested }) => [
    ...[key, String(start), String(value), `${low} to ${high}`],
    ...[[...new Set(nearlyAsGood)].join(' to '), tested ? (pinned ? 'yes' : 'NO') : 'untested'],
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
