import type { LoadedNetwork } from '../../model/loaded-network.js';
import type { RunResults, RunTotals } from '../../model/report.js';
import type { Figure } from './marks.js';
import { amount, fixed, percent, signed, sumOf } from './numbers.js';

type Run = Pick<RunResults, 'run' | 'network'>;

interface Headline {
  label: string;
  value: number;
  format(value: number): string;
  note: string;
}

export function minutesPerTrip(totals: RunTotals): number {
  return (totals.rideMinutes + totals.waitMinutes + totals.walkMinutes) / totals.tripsAssigned;
}

function segmentsOver({ lines }: LoadedNetwork, loadFactor: number): number {
  return sumOf(lines, (line) => line.volumes.filter((volume) => volume > loadFactor * line.capacity).length);
}

function headlinesOf({ run: { totals }, network }: Run): Headline[] {
  const each = (total: number, digits: number): string => fixed(total / totals.tripsAssigned, digits);
  const count = (label: string, value: number, note: string): Headline => ({ label, value, note, format: amount });
  const notLoaded = totals.tripsIntrazonal + totals.tripsWalkOnly;
  const shareOf = (trips: number): string => `${percent(trips / totals.tripsTotal, 1)} of ${amount(totals.tripsTotal)}`;
  return [
    count('Trips assigned', totals.tripsAssigned, shareOf(totals.tripsAssigned)),
    count('Boardings', totals.boardings, `${each(totals.boardings, 2)} a trip`),
    count('Passenger-km', totals.passengerKm, `${each(totals.passengerKm, 1)} km a trip`),
    {
      label: 'Average journey',
      value: minutesPerTrip(totals),
      format: (minutes) => `${fixed(minutes, 1)} min`,
      note: `ride ${each(totals.rideMinutes, 1)} · wait ${each(totals.waitMinutes, 1)} · walk ${each(totals.walkMinutes, 1)}`,
    },
    count(
      'Segments over capacity',
      segmentsOver(network, 1),
      `of ${amount(sumOf(network.lines, (line) => line.stops.length - 1))}`,
    ),
    count(
      'Trips unassigned',
      totals.tripsUnassigned,
      notLoaded > 0 ? `${amount(notLoaded)} more walk or stay in a zone` : shareOf(totals.tripsUnassigned),
    ),
  ];
}

export function headlineFigures(run: Run): Figure[] {
  return headlinesOf(run).map(({ label, value, format, note }) => ({ label, value: format(value), note }));
}

export function changeFigures(before: Run, after: Run): Figure[] {
  const earlier = headlinesOf(before);
  return headlinesOf(after).map(({ label, value, format }, index) => ({
    label,
    value: signed(format(value - earlier[index].value)),
    note: `${format(earlier[index].value)} → ${format(value)}`,
  }));
}
