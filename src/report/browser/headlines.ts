import type { RiderChange } from '../../model/comparison.js';
import type { LoadedNetwork } from '../../model/report/loaded-network.js';
import type { ComparisonPage, RunResults } from '../../model/report/report.js';
import type { Totals } from '../../model/runs/results.js';
import type { Figure } from './marks.js';
import { amount, fixed, percent, signed, sumOf } from './numbers.js';

type Run = Pick<RunResults, 'run' | 'network'>;

interface Headline {
  label: string;
  value: number;
  format(value: number): string;
  note: string;
}

/** Totals of time and cost take in those who walk all the way. */
function perTrip(total: number, totals: Totals): number {
  return total / (totals.tripsAssigned + totals.tripsWalkOnly);
}

export function minutesPerTrip(totals: Totals): number {
  return perTrip(totals.rideMinutes + totals.waitMinutes + totals.walkMinutes, totals);
}

function minutes(value: number): string {
  return `${fixed(value, 1)} min`;
}

function segmentsOverCapacity({ lines }: LoadedNetwork): number {
  return sumOf(lines, (line) => line.volumes.filter((volume) => volume > line.capacity).length);
}

function headlinesOf({ run: { totals }, network }: Run): Headline[] {
  const each = (total: number, digits: number): string => fixed(total / totals.tripsAssigned, digits);
  const count = (label: string, value: number, note: string): Headline => ({ label, value, note, format: amount });

  const shareOf = (trips: number): string => `${percent(trips / totals.tripsTotal, 1)} of ${amount(totals.tripsTotal)}`;
  return [
    count('Trips assigned', totals.tripsAssigned, shareOf(totals.tripsAssigned)),
    count('Boardings', totals.boardings, `${each(totals.boardings, 2)} a trip`),
    count('Passenger-km', totals.passengerKm, `${each(totals.passengerKm, 1)} km a trip`),
    {
      label: 'Average journey',
      value: minutesPerTrip(totals),
      format: minutes,
      note: (['ride', 'wait', 'walk'] as const)
        .map((part) => `${part} ${fixed(perTrip(totals[`${part}Minutes`], totals), 1)}`)
        .join(' · '),
    },
    count(
      'Segments over capacity',
      segmentsOverCapacity(network),
      `of ${amount(sumOf(network.lines, (line) => line.stops.length - 1))}`,
    ),
    count('Trips unassigned', totals.tripsUnassigned, shareOf(totals.tripsUnassigned)),
  ];
}

export function headlineFigures(run: Run): Figure[] {
  return headlinesOf(run).map(({ label, value, format, note }) => ({ label, value: format(value), note }));
}

/** Means over different trips would show a closure as a saving, so cost is compared pair by pair. */
export function riderFigures({ minutesWon, minutesLost, tripsCompared }: RiderChange): Figure[] {
  const each = tripsCompared > 0 ? (minutesLost - minutesWon) / tripsCompared : 0;
  const format = (value: number): string => `${fixed(value, 2)} min`;
  return [
    {
      ...changeFigure('Weighted cost a trip', 0, each, format),
      note: `for the ${amount(tripsCompared)} with a path in both`,
    },
    {
      ...changeFigure('Weighted minutes in all', minutesWon, minutesLost, amount),
      note: `${amount(minutesWon)} won, ${amount(minutesLost)} lost`,
    },
  ];
}

export function changeFigures({ before, after, riders }: ComparisonPage): Figure[] {
  const earlier = headlinesOf(before);
  const [assigned, boardings, _km, _journey, ...rest] = headlinesOf(after).map(({ label, value, format }, index) =>
    changeFigure(label, earlier[index].value, value, format),
  );
  return [assigned, boardings, ...riderFigures(riders), ...rest];
}

export function changeFigure(label: string, before: number, after: number, format: (value: number) => string): Figure {
  const change = signed(format(after - before));
  return { label, value: change === format(0) ? 'Same' : change, note: `${format(before)} → ${format(after)}` };
}
