import type { ComponentChild } from 'preact';
import type { RiderChange } from '../../../model/comparison.js';
import type { ShownRun } from '../../../model/workbench/answers.js';
import { changeFigure, minutesPerTrip, riderFigures } from '../../../report/browser/headlines.js';
import { type Figure, figures } from '../../../report/browser/marks.js';
import { amount, fixed } from '../../../report/browser/numbers.js';
import { type Shown, shown } from '../state/session.js';
import { Made } from './parts.js';

/** A sign would leave it open whether more minutes are good. */
function timeFigures(riders: RiderChange): Figure[] {
  const word = riders.minutesWon > riders.minutesLost ? 'won' : 'lost';
  const worded = ({ value, ...rest }: Figure): Figure => ({ ...rest, value: value.replace(/^[+−](.*)/, `$1 ${word}`) });
  return riderFigures(riders).reverse().map(worded);
}

function figuresOf({ base, trial, isChanged }: Shown): Figure[] {
  const figure = (
    label: string,
    value: (run: ShownRun) => number,
    format: (value: number) => string = amount,
  ): Figure =>
    isChanged
      ? changeFigure(label, value(base), value(trial), format)
      : { label, value: format(value(base)), note: 'in the base' };
  const journeys = [
    figure(
      'Average journey',
      ({ totals }) => minutesPerTrip(totals),
      (minutes) => `${fixed(minutes, 1)} min`,
    ),
    figure('Passenger-km', ({ totals }) => totals.passengerKm),
  ];
  return [
    ...(isChanged ? timeFigures(trial.riders) : journeys),
    figure('Trips assigned', ({ totals }) => totals.tripsAssigned),
    figure('Trips unassigned', ({ totals }) => totals.tripsUnassigned),
    figure('Boardings', ({ totals }) => totals.boardings),
    figure(
      'Vehicles needed',
      ({ vehicles }) => vehicles,
      (vehicles) => fixed(vehicles, 1),
    ),
    ...(typeof trial.totals.revenue === 'number' ? [figure('Revenue', ({ totals }) => totals.revenue ?? 0)] : []),
  ];
}

export function Headlines(): ComponentChild {
  return <Made name="strip" make={() => [figures('headlines', figuresOf(shown.value))]} from={[shown.value]} />;
}
