import type { Change, Comparison, Totals } from '../../index.js';
import { counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { describeAccessibilityChange } from './accessibility.js';
import { describeAppraisal, signedAmount } from './appraisal.js';
import { formatTable, largestChanges } from './table.js';

/** Below this a change is rounding. */
const NOTICEABLE = 0.005;

function amount(value: number): string {
  return formatNumber(value, Math.abs(value) < 100 ? 2 : 0);
}

function cellsOf({ a, b, change }: Change): string[] {
  const sign = change >= NOTICEABLE ? '+' : '';
  return [amount(a), amount(b), sign + amount(change), a >= NOTICEABLE ? sign + formatPercent(change / a) : ''];
}

function headline({ b, riders }: Comparison): string[] {
  const { tripsLostPath, tripsGainedPath, tripsCompared, tripsUnmatched, minutesWon, minutesLost } = riders;
  const lostShare = tripsLostPath / b.totals.tripsTotal;
  const net = minutesWon - minutesLost;
  const each = `${formatNumber(Math.abs(net) / tripsCompared, 2)} a trip`;
  const outcome = `${amount(minutesWon)} minutes won and ${amount(minutesLost)} lost, a net ${net < 0 ? 'loss' : 'gain'} of ${amount(Math.abs(net))} (${each})`;
  return [
    tripsLostPath > 0 &&
      `PATH LOST for ${counted(tripsLostPath, 'trip')} (${lostShare < 0.001 ? 'under 0.1%' : formatPercent(lostShare)} of all). They are left out of the minutes below.`,
    tripsGainedPath > 0 && `Path gained for ${counted(tripsGainedPath, 'trip')} that had none.`,
    tripsCompared > 0 &&
      `For the ${counted(tripsCompared, 'trip')} with a path in both: ${minutesWon + minutesLost < NOTICEABLE ? 'no change in cost' : outcome}.`,
    tripsUnmatched > 0 && `Not compared: ${counted(tripsUnmatched, 'trip')} that only one run has.`,
  ].filter((line) => line !== false);
}

function totalsRows({ a, b, appraisal }: Comparison): string[][] {
  const row = (label: string, key: keyof Totals): string[] => [
    label,
    ...cellsOf({ a: a.totals[key], b: b.totals[key], change: b.totals[key] - a.totals[key] }),
  ];
  return [
    row('Trips', 'tripsTotal'),
    row('  assigned', 'tripsAssigned'),
    row('  without a path', 'tripsUnassigned'),
    row('Boardings', 'boardings'),
    row('Passenger-km', 'passengerKm'),
    ['Vehicle hours', ...cellsOf(appraisal.vehicleHours)],
    ...(appraisal.revenue ? [['Revenue', ...cellsOf(appraisal.revenue)]] : []),
  ];
}

async function section(
  title: string,
  labels: string[],
  figures: string[],
  rows: string[][],
  top: number,
): Promise<string> {
  if (rows.length === 0) return `${title}: no change`;
  const columns = [...labels, ...figures].slice(0, rows[0].length);
  const shown = rows.length > top ? ` (the ${largestChanges(top)} of ${formatNumber(rows.length)})` : '';
  return `${title}${shown}\n${await formatTable(columns, rows.slice(0, top), figures)}`;
}

function changedRows<Item extends { status: string }>(
  items: Item[],
  figure: (item: Item) => Change,
  labels: (item: Item) => string[],
  parts: (item: Item) => number[] = () => [],
): string[][] {
  return items
    .filter((item) => item.status !== 'both' || Math.abs(figure(item).change) >= NOTICEABLE)
    .map((item) => [
      ...labels(item),
      ...cellsOf(figure(item)),
      ...parts(item).map(signedAmount),
      item.status === 'both' ? '' : item.status,
    ]);
}

export async function describeComparison(comparison: Comparison, top: number): Promise<string> {
  const { a, b, notes, warnings, appraisal, routes, stops, segments, origins } = comparison;
  const names = a.name === b.name ? [a, b].map((run) => `run ${run.runId}`) : [a.name, b.name];
  const figures = [...names, 'change', '%', ''];
  const [from, to] = [a, b].map((run) => `${run.name} (run ${run.runId}, ${run.date}, ${run.period})`);
  const sources = appraisal.tripsNew + appraisal.tripsGone > 0 ? ['new riders', 'left', 'moved'] : [];
  const routeRows = changedRows(
    routes,
    (route) => route.boardings,
    (route) => [route.routeId, route.routeName],
    (route) => [route.boardingsNew, -route.boardingsGone, route.boardingsMoved].slice(0, sources.length),
  );
  const stopRows = changedRows(
    stops,
    (stop) => stop.boardings,
    (stop) => [stop.stopId, stop.stopName ?? ''],
  );
  const segmentRows = changedRows(
    segments,
    (each) => each.volume,
    (each) => [each.fromStopName ?? each.fromStopId, each.toStopName ?? each.toStopId],
  );
  const originRows = origins.flatMap((each) => {
    const values = [each.tripsLostPath, each.tripsGainedPath, each.minutesWon, each.minutesLost];
    return values.some((value) => value >= NOTICEABLE)
      ? [[each.origin, each.originName ?? '', ...values.map(amount)]]
      : [];
  });
  const title = [`From ${from} to ${to}`, ...notes.map((note) => (warnings.includes(note) ? `WARNING: ${note}` : note))]
    .map(printable)
    .join('\n');
  const reach = comparison.accessibility && (await describeAccessibilityChange(comparison.accessibility, names));
  if (reach && a.totals.tripsTotal + b.totals.tripsTotal === 0) return `${title}\n\n${reach}`;
  return [
    title,
    headline(comparison).join('\n'),
    await describeAppraisal(comparison),
    await section('Totals', [' '], figures, totalsRows(comparison), Infinity),
    await section('Boardings by route', ['route', 'name'], figures.toSpliced(-1, 0, ...sources), routeRows, top),
    await section('Boardings by stop', ['stop', 'name'], figures, stopRows, top),
    await section('Riders by segment', ['from', 'to'], figures, segmentRows, top),
    await section(
      'By origin',
      ['zone', 'name'],
      ['path lost', 'path gained', 'minutes won', 'minutes lost'],
      originRows,
      top,
    ),
    reach,
  ]
    .filter(Boolean)
    .join('\n\n');
}
