import { builtInChecks, type Evidence } from '../../analysis/checks/checks.js';
import { readCounts } from '../../counts/read-counts.js';
import { expiriesOf, lastPassedRunId, measuresOf, prepareCheck, saveVerdict } from '../../db/checks/verdicts.js';
import { loadHeldOutFits } from '../../db/counts/demand-fits.js';
import type { Store } from '../../db/store.js';
import type { CheckResult, Verdict } from '../../model/checks.js';
import { COUNT_NOTICE_PREFIX, type CountFit } from '../../model/counts.js';
import { BASE } from '../../model/defaults.js';
import { messageOf } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import type { RunResult } from '../../model/runs/run-result.js';
import { COUNTS_CHECKS, type SqlCheck } from '../../model/settings/checks.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { counted } from '../../model/text/wording.js';
import { dayOf } from '../../model/time.js';
import { loadCounts } from '../counts/load-counts.js';
import { todayIn } from '../network/choose-date.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import { settingError } from '../scenario/read-scenario.js';

/** A stored run, and what its scenario's checks say of it. */
export interface JudgedRun extends RunResult, Verdict {
  /** Its name under `periods`. */
  periodName: string | null;
  /** How it fits the scenario's counts: all together, then each kind. Empty without counts. */
  counts: CountFit[];
  /** For a base with demand from counts: the same, of the counts that a separate fit did not see. Otherwise empty. */
  heldOutCounts: CountFit[];
}

const CELLS_SHOWN_LENGTH = 200;

function placeOfCheck({ checks, periods, variants }: Scenario, plan: RunPlan, at: number): PropertyKey[] {
  const isFrom = (layer?: { checks?: typeof checks }): boolean => layer?.checks?.sql === plan.checks.sql;
  if (isFrom(variants[plan.variant])) return ['variants', plan.variant, 'checks', 'sql', at];
  return [...(isFrom(periods[plan.periodName ?? '']) ? ['periods', String(plan.periodName)] : []), 'checks', 'sql', at];
}

/** Refuses counts and queries that could not be used, before any run is stored. */
export async function vetChecks(store: Store, scenario: Scenario, plan: RunPlan): Promise<void> {
  for (const settings of plan.counts) await readCounts(settings, new NoticeLog());
  const idle = plan.counts.length === 0 && COUNTS_CHECKS.find((key) => typeof plan.checks[key] === 'number');
  if (idle) {
    const cause = `Run ${plan.name} has no counts for the check ${idle}.`;
    throw settingError(scenario, ['checks', idle], cause, 'Give `counts`, or set the check to null.');
  }
  for (const [at, { name, assert, noRows }] of (plan.checks.sql ?? []).entries()) {
    try {
      const columns = prepareCheck(store, String(assert ?? noRows), 0, null).columns();
      if (assert && columns.length > 1) throw new Error('`assert` takes a query of one column');
    } catch (error) {
      const remedy = 'Give one SELECT statement. Its parameters may be :run_id and :previous_run_id.';
      throw settingError(
        scenario,
        placeOfCheck(scenario, plan, at),
        `The check "${name}" cannot run: ${messageOf(error)}.`,
        remedy,
      );
    }
  }
}

function sqlCheck(store: Store, { name, assert, noRows }: SqlCheck, { now, previous }: Evidence): CheckResult {
  const result = (passed: boolean, message: string): CheckResult => ({
    name,
    passed,
    value: null,
    threshold: null,
    message,
  });
  const statement = prepareCheck(store, String(assert ?? noRows), now.runId, previous?.runId ?? null);
  const columns = statement.columns().map((column) => column.name);
  let [rows, faults, first] = [0, 0, ''];
  try {
    for (const row of statement.iterate() as Iterable<unknown[]>) {
      rows++;
      if (assert && typeof row[0] === 'number' && row[0] !== 0) continue;
      if (faults++ > 0) continue;
      first = row.map((cell, at) => (assert ? String(cell) : `${columns[at]} = ${cell}`)).join(', ');
    }
  } catch (error) {
    if (!/^SQLITE_(ERROR|MISMATCH|TOOBIG)/.test(String((error as { code?: string }).code))) throw error;
    return result(false, `The query failed: ${messageOf(error)}.`);
  }
  first = first.slice(0, CELLS_SHOWN_LENGTH);
  if (noRows)
    return result(
      rows === 0,
      rows ? `The query found ${counted(rows, 'row')}, the first with ${first}.` : 'The query found no rows.',
    );
  if (rows === 0) return result(false, 'The query gave no row, so nothing was shown to be true.');
  return result(
    faults === 0,
    faults ? `The assertion does not hold: the query gave ${first}.` : 'The assertion holds.',
  );
}

/** Sets a run against its counts and checks. Call it in the run's own transaction, so that none is seen unjudged. */
export async function judgeRun(
  store: Store,
  run: RunResult & { checks?: CheckResult[] },
  plan: RunPlan,
): Promise<JudgedRun> {
  const counts = plan.counts.length > 0 ? await loadCounts(store, plan.counts, run.runId) : undefined;
  const previousId = await lastPassedRunId(store, run.name);
  const expiries = typeof plan.checks.minFeedDaysLeft === 'number' ? await expiriesOf(store, run.networkId) : [];
  const evidence: Evidence = {
    run,
    now: await measuresOf(store, run.runId),
    previous: previousId === null ? null : await measuresOf(store, previousId),
    feeds: expiries.flatMap(({ feed, lastServiceDate, timezone }) =>
      lastServiceDate ? [{ feed, lastServiceDate, daysLeft: dayOf(lastServiceDate) - dayOf(todayIn(timezone)) }] : [],
    ),
    counts: counts?.fits[0],
  };
  const checks = [
    ...builtInChecks(plan.checks, evidence),
    // Those that its additions have judged.
    ...(run.checks ?? []),
    ...(plan.checks.sql ?? []).map((each) => sqlCheck(store, each, evidence)),
  ];
  const verdict = { passed: checks.every((check) => check.passed), checks };
  await saveVerdict(store, run.runId, verdict);
  const notices = counts
    ? [...run.notices.filter(({ code }) => !code.startsWith(COUNT_NOTICE_PREFIX)), ...counts.notices]
    : run.notices;
  const heldOutCounts = plan.variant === BASE ? await loadHeldOutFits(store, run.runId) : [];
  return { ...run, notices, periodName: plan.periodName, counts: counts?.fits ?? [], heldOutCounts, ...verdict };
}
