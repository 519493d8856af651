import type { OperatorRevenue } from '../../../model/fares.js';
import type { RunResults, UnassignedZone } from '../../../model/report/report.js';
import { LOSS } from '../colors.js';
import { card } from '../dom.js';
import { minutesPerTrip } from '../headlines.js';
import { withBar } from '../marks.js';
import { amount, fixed, maxOf, sumOf } from '../numbers.js';
import { table } from '../table.js';

export function unassignedCard({ unassigned: { reasons, zones }, run: { totals } }: RunResults): HTMLElement {
  const besides = [
    totals.tripsIntrazonal > 0
      ? ` Besides, ${amount(totals.tripsIntrazonal)} stay within a zone and are not loaded.`
      : '',
    totals.tripsWalkOnly > 0 ? ` ${amount(totals.tripsWalkOnly)} walk all the way.` : '',
  ].join('');
  if (zones.length === 0) return card('unassigned', 'Unassigned demand', `None: every trip found a way.${besides}`);
  const both = (zone: UnassignedZone): number => zone.tripsFrom + zone.tripsTo;
  const most = maxOf(zones, both);
  const rows = table<UnassignedZone>(
    [
      { title: 'Zone', value: (zone) => (zone.name && zone.name !== zone.id ? `${zone.name} (${zone.id})` : zone.id) },
      { title: 'From it', value: (zone) => zone.tripsFrom },
      { title: 'To it', value: (zone) => zone.tripsTo },
      { title: 'Both', value: both, cell: (zone) => withBar(amount(both(zone)), both(zone) / most, LOSS) },
    ],
    zones,
    { sortBy: 3 },
  );
  const why = reasons.map(({ reason, trips }) => `${amount(trips)} ${reason.replaceAll('_', ' ')}`).join('; ');
  return card('unassigned', 'Unassigned demand', `Trips that could not travel: ${why}.${besides}`, rows);
}

export function classesCard(classes: RunResults['classes']): HTMLElement | null {
  if (classes.length < 2) return null;
  const rows = table<(typeof classes)[number]>(
    [
      { title: 'Class', value: (row) => row.name },
      { title: 'Assigned', value: (row) => row.tripsAssigned },
      { title: 'Unassigned', value: (row) => row.tripsUnassigned },
      { title: 'Boardings', value: (row) => row.boardings },
      { title: 'Journey', value: minutesPerTrip, cell: (row) => `${fixed(minutesPerTrip(row), 1)} min` },
    ],
    classes,
  );
  return card('classes', 'User classes', 'The rest of this page adds them together.', rows);
}

export function revenueCard(operators: RunResults['revenue']): HTMLElement | null {
  if (operators.length === 0) return null;
  const perBoarding = (row: OperatorRevenue): number => (row.boardings > 0 ? row.revenue / row.boardings : 0);
  const rows = table<OperatorRevenue>(
    [
      { title: 'Operator', value: (row) => row.name },
      { title: 'Boardings', value: (row) => row.boardings },
      { title: 'Revenue', value: (row) => row.revenue },
      { title: 'A boarding', value: perBoarding, cell: (row) => fixed(perBoarding(row), 2) },
    ],
    operators,
    { sortBy: 2 },
  );
  const total = amount(sumOf(operators, (row) => row.revenue));
  return card('revenue', 'Fare revenue', `${total} in all. A fare counts for the line on which it is paid.`, rows);
}
