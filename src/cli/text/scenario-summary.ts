import type { DryRunResult, JudgedRun, Notice, ScenarioResult, ScenarioRun } from '../../index.js';
import { BASE } from '../../model/defaults.js';
import { counted } from '../../model/text/wording.js';
import { printable, printError, printNotices, shellWord } from '../output.js';
import { fitLine } from './counts.js';
import { headwaysHeadline } from './headways.js';
import { dbFlagOf, describeRun, nearPath, queryToTry } from './run-summary.js';
import { formatTable } from './table.js';

/** A file that is both fitted to and compared with gives each of its notices under two codes. */
function gistOf({ code, count, examples }: Notice): string {
  return JSON.stringify([code.replace(/^fit_/, ''), count, examples]);
}

/** Runs share their feeds and demand, whose notices need saying only once. */
export function printNoticesOnce(runs: ScenarioRun[]): void {
  const said = new Set<string>();
  for (const run of runs) {
    const fresh = run.notices.filter((notice) => !said.has(gistOf(notice)) && said.add(gistOf(notice)));
    if (runs.length > 1 && fresh.length > 0) printError(printable(`Notices of ${run.name}:`));
    printNotices(fresh);
  }
}

export function printFailedChecks(runs: JudgedRun[]): void {
  for (const run of runs) {
    for (const { passed, name, message } of run.checks) {
      if (!passed) printError(printable(`CHECK FAILED ${run.name}, ${name}: ${message}`));
    }
  }
}

export function withChecks(run: JudgedRun): string {
  const failed = run.checks.filter((check) => !check.passed).length;
  const verdict = failed > 0 ? `${failed} of ${run.checks.length} FAILED` : `${run.checks.length} passed`;
  const [fit, heldOut] = [run.counts, run.heldOutCounts].map(fitLine);
  return (
    describeRun(run) +
    (fit && `\n  ${'RMSE on counts'.padEnd(15)} ${fit}`) +
    (heldOut && `\n  ${'RMSE held out'.padEnd(15)} ${heldOut}`) +
    (run.checks.length > 0 ? `\n  ${'Checks'.padEnd(15)} ${verdict}` : '')
  );
}

function comparisonToTry({ db, runs }: ScenarioResult): string {
  const variant = runs.find((run) => run.variant !== BASE);
  const base = variant && runs.find((run) => run.variant === BASE && run.periodName === variant.periodName);
  if (!base) return '';
  return `\n  ${printable(`hyperpath compare${dbFlagOf(db)} ${[base.name, variant.name].map(shellWord).join(' ')}`)}`;
}

function reportToTry({ db, runs: [first] }: ScenarioResult): string {
  return first.date && !first.report ? `\n  ${printable(`hyperpath report${dbFlagOf(db)} --run ${first.runId}`)}` : '';
}

export function describeScenario(result: ScenarioResult): string {
  const { db, runs } = result;
  if (runs.length === 0) return 'This shard has no runs, because the scenario has fewer runs than shards.';
  const files = [
    ...runs.flatMap(({ skimFiles }) => skimFiles.map((path) => `Skims: ${nearPath(path)}`)),
    ...runs.flatMap(({ report }) => (report ? [`Report: ${nearPath(report)}`] : [])),
  ];
  return [
    ...runs.map((run) => [withChecks(run), ...(run.headways ?? []).map(headwaysHeadline)].join('\n  ')),
    queryToTry(db, runs[0]) + reportToTry(result) + comparisonToTry(result),
    files.map(printable).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function describeDryRun({ feeds, runs }: DryRunResult): Promise<string> {
  const action = (reused: boolean, verb: string): string => (reused ? 'reuse' : verb);
  const rows = runs.map((run) => [
    run.name,
    run.date,
    run.period,
    action(run.network.reused, 'build'),
    action(
      run.demand.every((demand) => demand.reused),
      'load',
    ),
    action(run.reused, 'assign'),
  ]);
  const reused = runs.filter((run) => run.reused).length;
  return [
    feeds.map((feed) => printable(`Feed ${feed.name}: ${action(feed.reused, 'import')}`)).join('\n'),
    await formatTable(['run', 'date', 'period', 'network', 'demand', 'result'], rows),
    `Would assign ${counted(runs.length - reused, 'run')} and reuse ${reused}. Nothing was stored.`,
  ].join('\n\n');
}
