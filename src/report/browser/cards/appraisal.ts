import type { RouteChange } from '../../../model/comparison.js';
import { type AppraisalRow, appraisalRows } from '../../../model/planning/appraisal-rows.js';
import type { PlanningChange } from '../../../model/planning/pages.js';
import { card, h } from '../dom.js';
import { changeFigure } from '../headlines.js';
import { changeBar, figures } from '../marks.js';
import { amount, maxOf, signed } from '../numbers.js';
import { type Column, table } from '../table.js';

function appraisalCard({ appraisal }: PlanningChange): HTMLElement {
  const { vehicleHours, revenue, runningCost } = appraisal;
  const rows = appraisalRows(appraisal);
  const figure = (title: string, key: 'trips' | 'minutes' | 'money'): Column<AppraisalRow>[] => {
    const cell = (row: AppraisalRow): HTMLElement =>
      h(row.isSum ? 'b' : 'span', {}, row[key] === null ? '' : signed(amount(row[key])));
    return rows.some((row) => row[key]) ? [{ title, value: (row) => row[key], cell }] : [];
  };
  const columns: Column<AppraisalRow>[] = [
    { title: 'Who', value: (row) => row.label, cell: (row) => h(row.isSum ? 'b' : 'span', {}, row.label) },
    ...figure('Trips', 'trips'),
    ...figure('Weighted minutes saved', 'minutes'),
    ...figure('Money', 'money'),
  ];
  const changes = Object.entries({ 'Vehicle hours': vehicleHours, Revenue: revenue, 'Running cost': runningCost });
  return card(
    'appraisal',
    'Gains and losses',
    'For the whole period. Riders who come or leave count half of what those who stay gain or lose.',
    figures(
      'figures',
      changes.flatMap(([label, change]) => (change ? [changeFigure(label, change.a, change.b, amount)] : [])),
    ),
    columns.length > 1 && table(columns, rows),
  );
}

function sourcesCard({ appraisal, sources }: PlanningChange): HTMLElement | null {
  if (appraisal.tripsNew + appraisal.tripsGone === 0) return null;
  const largest = maxOf(sources, (route) => Math.abs(route.boardings.change));
  const part = (title: string, value: (route: RouteChange) => number): Column<RouteChange> => ({
    title,
    value,
    cell: (route) => signed(amount(value(route))),
  });
  const rows = table<RouteChange>(
    [
      { title: 'Route', value: (route) => route.routeName },
      part('New', (route) => route.boardingsNew),
      part('Left', (route) => -route.boardingsGone),
      part('Moved', (route) => route.boardingsMoved),
      {
        title: 'Change',
        value: (route) => Math.abs(route.boardings.change),
        cell: (route) => changeBar(route.boardings.change, largest),
      },
    ],
    sources,
    { sortBy: 4 },
  );
  const lead = 'Boardings by new riders, by those who no longer travel, and by those who moved between routes.';
  return card('sources', 'Where the change in boardings comes from', lead, rows);
}

export function appraisalCards(content: PlanningChange): (HTMLElement | null)[] {
  return [appraisalCard(content), sourcesCard(content)];
}
