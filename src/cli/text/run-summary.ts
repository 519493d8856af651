import { isAbsolute, relative } from 'node:path';
import type { AccessibilityResult, RunResult } from '../../index.js';
import { DEFAULT_DATABASE } from '../../model/defaults.js';
import { clipped, counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { printable, shellWord } from '../output.js';

type Run = RunResult & { accessibility?: AccessibilityResult };

function amount(value: number): string {
  return formatNumber(value, value < 100 ? 2 : 0);
}

/** A path as short as it can be typed from here. */
export function nearPath(path: string): string {
  const near = relative('.', path);
  return near.startsWith('..') || isAbsolute(near) ? path : near;
}

function tripsLine({ totals, synthetic, notices }: RunResult): string {
  const label = notices.some(({ code }) => code === 'demand_estimated') ? ' ESTIMATED' : '';
  const unassignedShare =
    totals.tripsUnassigned > 0 ? ` (${formatPercent(totals.tripsUnassigned / totals.tripsTotal)})` : '';
  const parts = [
    `${amount(totals.tripsAssigned)} assigned`,
    `${amount(totals.tripsUnassigned)} unassigned${unassignedShare}`,
    totals.tripsIntrazonal > 0 && `${amount(totals.tripsIntrazonal)} intrazonal`,
    totals.tripsWalkOnly > 0 && `${amount(totals.tripsWalkOnly)} walk all the way`,
  ];
  return `${amount(totals.tripsTotal)}${synthetic ? ' SYNTHETIC' : ''}${label}: ${parts.filter(Boolean).join(', ')}`;
}

function meanTripLine({ totals }: RunResult): string {
  const mean = (total: number): string => formatNumber(total / (totals.tripsAssigned + totals.tripsWalkOnly), 1);
  const times = `ride ${mean(totals.rideMinutes)}, wait ${mean(totals.waitMinutes)}, walk ${mean(totals.walkMinutes)}`;
  return `${mean(totals.rideMinutes + totals.waitMinutes + totals.walkMinutes)} min (${times}), at a cost of ${mean(totals.costMinutes)}`;
}

function busiestLine({ busiestRoutes }: RunResult): string {
  const haveOwnNames = new Set(busiestRoutes.map((route) => route.routeName)).size === busiestRoutes.length;
  return busiestRoutes
    .map(({ mode, routeName, boardings }) => `${haveOwnNames ? '' : `${mode} `}${routeName} (${amount(boardings)})`)
    .join(', ');
}

function equilibriumLine({ congestionModel, converged, iterations, totals }: RunResult): string {
  const outcome = `gap ${totals.gap.toPrecision(2)} after ${counted(iterations, 'iteration')}`;
  return `${congestionModel}, ${converged ? 'converged' : 'NOT CONVERGED'}: ${outcome}`;
}

function isForAccessibilityAlone({ accessibility, totals }: Run): boolean {
  return accessibility !== undefined && totals.tripsTotal === 0;
}

export function describeRun(run: Run): string {
  const { totals, notices } = run;
  const warnings = notices.filter((notice) => notice.severity === 'warning').length;
  const { revenue = null } = totals;
  const travels = totals.tripsAssigned > 0;
  const rows: [string, string | false][] = [
    ['Trips', !isForAccessibilityAlone(run) && tripsLine(run)],
    [
      'Boardings',
      travels && `${amount(totals.boardings)}, or ${formatNumber(totals.boardings / totals.tripsAssigned, 2)} a trip`,
    ],
    ['Mean trip', travels && meanTripLine(run)],
    [
      'Revenue',
      revenue !== null && `${amount(revenue)}${travels ? `, or ${amount(revenue / totals.tripsAssigned)} a trip` : ''}`,
    ],
    ['Busiest routes', busiestLine(run)],
    ['Equilibrium', run.congestionModel !== 'none' && equilibriumLine(run)],
    ['Notices', notices.length === 0 ? 'none' : `${notices.length}, with ${counted(warnings, 'warning')}`],
  ];
  const when = run.date ? `: ${run.date}, ${run.period}` : '';
  return [
    `Run ${run.runId}, ${run.name}${when}${run.reused ? ' (already stored, reused)' : ''}`,
    ...rows.flatMap(([label, text]) => (text ? [`  ${label.padEnd(15)} ${text}`] : [])),
  ]
    .map((line) => printable(clipped(line, 600)))
    .join('\n');
}

/** What a command needs to find this database from here. */
export function dbFlagOf(db: string): string {
  return nearPath(db) === DEFAULT_DATABASE ? '' : ` --db ${shellWord(nearPath(db))}`;
}

function queryAbout(run: Run): string {
  const ofRun = `WHERE run_id = ${run.runId}`;
  if (isForAccessibilityAlone(run))
    return `SELECT group_name, opportunity, minutes, reached FROM group_accessibility ${ofRun}`;
  return run.date
    ? `SELECT route_name, from_stop_name, to_stop_name, volume FROM segment_volumes ${ofRun} ORDER BY volume DESC LIMIT 10`
    : `SELECT link_id, volume FROM link_volumes ${ofRun} ORDER BY volume DESC LIMIT 10`;
}

export function queryToTry(db: string, run: Run): string {
  return `Try next:\n  hyperpath sql${dbFlagOf(db)} "${queryAbout(run)}"`;
}
