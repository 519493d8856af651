import type { CheckResult, RunMeasures } from '../../model/checks.js';
import type { CountFit } from '../../model/counts.js';
import type { RunResult } from '../../model/runs/run-result.js';
import type { CheckSettings } from '../../model/settings/checks.js';
import { counted, formatNumber } from '../../model/text/wording.js';

/** All that the built-in checks look at. */
export interface Evidence {
  run: RunResult;
  now: RunMeasures;
  /** The last run of this name that passed, which may be this one. */
  previous: RunMeasures | null;
  feeds: { feed: string; lastServiceDate: string; daysLeft: number }[];
  counts: CountFit | undefined;
}

/** A figure and its meaning in words. Without a figure, `passes` decides. */
type Finding = { value: number; text: string } | { value: null; text: string; passes: boolean };
type LimitKey = Exclude<keyof CheckSettings, 'sql' | 'converged' | 'maxAccessibilityLossPercent'>;

/** A change of exactly the limit must not fail on rounding. */
const ROUNDING = 1e-9;

function percent(value: number): string {
  return `${formatNumber(value, Math.abs(value) < 0.1 ? 4 : 2)}%`;
}

function change({ now, previous }: Evidence, figures: Partial<Record<keyof RunMeasures, string>>): Finding {
  if (!previous) return { value: null, passes: true, text: 'There is no earlier passing run to compare with' };
  const changes = Object.entries(figures).map(([key, noun]) => {
    const [from, to] = [previous, now].map((run) => Number(run[key as keyof RunMeasures]));
    const value = from === to ? 0 : from === 0 ? 100 : (100 * Math.abs(to - from)) / from;
    const moved = `${to < from ? 'fell' : 'rose'} by ${percent(value)}, from ${formatNumber(from, 1)} to ${formatNumber(to, 1)},`;
    return { value, text: `${noun} ${value === 0 ? 'are unchanged' : moved} since run ${previous.runId}` };
  });
  return changes.reduce((largest, each) => (each.value > largest.value + ROUNDING ? each : largest));
}

function countsFit({ counts }: Evidence, key: 'percentRmse' | 'rSquared' | 'percentGehUnder5', noun: string): Finding {
  const value = counts?.[key] ?? null;
  const among = counted(counts?.matched ?? 0, 'matched count');
  if (value === null) return { value, passes: false, text: `${noun} cannot be worked out from ${among}` };
  return { value, text: `${noun} is ${key === 'rSquared' ? formatNumber(value, 3) : percent(value)} over ${among}` };
}

const FINDINGS: Record<LimitKey, (evidence: Evidence) => Finding> = {
  maxUnassignedPercent: ({ run: { totals } }) => {
    const value = totals.tripsTotal > 0 ? (100 * totals.tripsUnassigned) / totals.tripsTotal : 0;
    return { value, text: `${percent(value)} of trips have no path (${counted(totals.tripsUnassigned, 'trip')})` };
  },
  maxServiceChangePercent: (evidence) =>
    change(evidence, { vehicleTrips: 'Vehicle trips', vehicleHours: 'Vehicle hours' }),
  maxBoardingsChangePercent: (evidence) => change(evidence, { boardings: 'Boardings' }),
  minFeedDaysLeft: ({ feeds }) => {
    const [first] = feeds.toSorted((a, b) => a.daysLeft - b.daysLeft);
    if (!first) return { value: null, passes: true, text: 'The run has no feed that could expire' };
    const { feed, daysLeft, lastServiceDate } = first;
    const when = daysLeft < 0 ? `ended ${counted(-daysLeft, 'day')} ago` : `ends in ${counted(daysLeft, 'day')}`;
    return { value: daysLeft, text: `The service of ${feed} ${when}, on ${lastServiceDate}` };
  },
  maxCountsPercentRmse: (evidence) => countsFit(evidence, 'percentRmse', 'The RMSE'),
  minCountsRSquared: (evidence) => countsFit(evidence, 'rSquared', 'R²'),
  minCountsPercentGehUnder5: (evidence) => countsFit(evidence, 'percentGehUnder5', 'The share with a GEH under 5'),
  maxCountsUnmatched: ({ counts }) => {
    const value = counts?.unmatched ?? 0;
    return { value, text: `${counted(value, 'count')} matched nothing` };
  },
};

function againstLimit(name: LimitKey, threshold: number, evidence: Evidence): CheckResult {
  const finding = FINDINGS[name](evidence);
  const { value, text } = finding;
  if (value === null) return { name, passed: finding.passes, value, threshold, message: `${text}.` };
  const isMaximum = name.startsWith('max');
  const passed = isMaximum ? value <= threshold + ROUNDING : value >= threshold - ROUNDING;
  const limit = `${threshold}${name.includes('Percent') ? '%' : ''}`;
  return {
    name,
    passed,
    value,
    threshold,
    message: `${text}; the ${isMaximum ? 'most' : 'least'} allowed is ${limit}.`,
  };
}

function convergence({ congestionModel, converged, iterations, totals }: RunResult): CheckResult {
  const outcome = `${converged ? 'converged' : 'did not converge'}: its gap is ${totals.gap.toPrecision(2)}`;
  const message =
    congestionModel === 'none'
      ? 'The run seeks no equilibrium.'
      : `The equilibrium ${outcome} after ${counted(iterations, 'iteration')}.`;
  return { name: 'converged', passed: converged, value: totals.gap, threshold: null, message };
}

/** The result of each built-in check that the settings ask for. */
export function builtInChecks(settings: CheckSettings, evidence: Evidence): CheckResult[] {
  const limits = (Object.keys(FINDINGS) as LimitKey[]).flatMap((name) => {
    const threshold = settings[name] ?? null;
    return threshold === null ? [] : [againstLimit(name, threshold, evidence)];
  });
  return settings.converged ? [...limits, convergence(evidence.run)] : limits;
}
