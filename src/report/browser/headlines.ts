import type { LoadedNetwork } from '../../model/loaded-network.js';
import type { RunResults } from '../../model/report.js';
import type { Totals } from '../../model/results.js';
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

/** Runs are judged by what travellers minimise, so a comparison shows that in place of distance. */
function comparedHeadlinesOf(run: Run): Headline[] {
  const { totals } = run.run;
  const cost = {
    label: 'Weighted cost a trip',
    value: perTrip(totals.costMinutes, totals),
    format: minutes,
    note: '',
  };
  return headlinesOf(run).map((headline) => (headline.label === 'Passenger-km' ? cost : headline));
}

export function changeFigures(before: Run, after: Run): Figure[] {
  const earlier = comparedHeadlinesOf(before);
  return comparedHeadlinesOf(after).map(({ label, value, format }, index) =>
    changeFigure(label, earlier[index].value, value, format),
  );
}

export function changeFigure(label: string, before: number, after: number, format: (value: number) => string): Figure {
  const change = signed(format(after - before));
  return { label, value: change === format(0) ? 'Same' : change, note: `${format(before)} → ${format(after)}` };
}
