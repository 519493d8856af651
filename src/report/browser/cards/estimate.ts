import type { CountConflict, EstimateOfClass, FitStage, MatrixChange } from '../../../model/estimation.js';
import { card, choices, h } from '../dom.js';
import { changeBar, figures, withBar } from '../marks.js';
import { amount, fixed, maxOf, percent } from '../numbers.js';
import { type Column, table } from '../table.js';
import { KINDS } from './counts.js';

type Fit = EstimateOfClass['fits'][number];

const STAGES: [FitStage, string][] = [
  ['before', 'Before'],
  ['after', 'After'],
  ['held_out_before', 'Held out, before'],
  ['held_out', 'Held out, after'],
];

const REASONS: Record<CountConflict['reason'], string> = {
  no_trips: 'No trip of the prior passes it',
  unmet: 'It would change the prior too much',
  contradicted: '',
};

function errorsView(fits: Fit[]): HTMLElement {
  const columns = STAGES.filter(([stage]) => fits.some((fit) => fit.stage === stage)).map(
    ([stage, title]): Column<Fit> => {
      const value = ({ kind }: Fit): number | null =>
        fits.find((fit) => fit.kind === kind && fit.stage === stage)?.percentRmse ?? null;
      return { title, value, cell: (row) => percent((value(row) ?? Number.NaN) / 100, 1) };
    },
  );
  return table<Fit>(
    [{ title: 'Kind', value: (fit) => KINDS[fit.kind] }, { title: 'Counts', value: (fit) => fit.matched }, ...columns],
    fits.filter((fit) => fit.stage === 'after' && fit.kind !== 'all'),
  );
}

function conflictsView(conflicts: CountConflict[]): HTMLElement {
  const why = ({ against, reason }: CountConflict): string =>
    against
      ? `${KINDS[against.kind]}, ${against.label}: ${amount(against.observed)}, fitted ${amount(against.after)}`
      : REASONS[reason];
  return table<CountConflict>(
    [
      { title: 'Count', value: (row) => `${KINDS[row.kind]}, ${row.label}` },
      { title: 'Observed', value: (row) => row.observed },
      { title: 'Fitted', value: (row) => row.after },
      { title: 'What stands against it', value: why },
    ],
    conflicts,
  );
}

function lengthsView({ tripLengths }: MatrixChange): HTMLElement {
  type Band = (typeof tripLengths)[number];
  const most = maxOf(tripLengths, (band) => Math.max(band.before, band.after));
  const trips = (title: string, stage: 'before' | 'after'): Column<Band> => ({
    title,
    value: (band) => band[stage],
    cell: (band) => withBar(amount(band[stage]), band[stage] / most),
  });
  const span = ({ fromKm, toKm }: Band): string => (toKm === null ? `${fromKm} km or more` : `${fromKm}–${toKm} km`);
  return table(
    [{ title: 'Straight length', value: span }, trips('Before', 'before'), trips('After', 'after')],
    tripLengths,
    { limit: tripLengths.length },
  );
}

function endsView({ tripEnds }: MatrixChange): HTMLElement {
  type End = (typeof tripEnds)[number];
  const size = ({ from, to }: End): number => Math.abs(from.after - from.before) + Math.abs(to.after - to.before);
  const largest = maxOf(tripEnds, size);
  const columns = (title: string, end: 'from' | 'to'): Column<End>[] => {
    const change = (row: End): number => row[end].after - row[end].before;
    return [
      { title, value: (row) => row[end].after },
      { title: 'Change', value: change, cell: (row) => changeBar(change(row), largest) },
    ];
  };
  return table<End>(
    [
      { title: 'Zone', value: (row) => row.name ?? row.zoneId },
      ...columns('From it', 'from'),
      ...columns('To it', 'to'),
    ],
    tripEnds.toSorted((a, b) => size(b) - size(a)),
  );
}

function changeView({ change, prior, decayMinutes }: EstimateOfClass): HTMLElement[] {
  const { trips, meanKm } = change;
  const decay = decayMinutes === null ? '' : `, with a decay of ${amount(decayMinutes)} minutes`;
  return [
    h('p', { class: 'note' }, `The fit started from ${prior}${decay}.`),
    figures('figures', [
      { label: 'Trips', value: amount(trips.after), note: `from ${amount(trips.before)}` },
      { label: 'Mean straight length', value: `${fixed(meanKm.after, 1)} km`, note: `from ${fixed(meanKm.before, 1)}` },
      { label: 'Cells changed by', value: percent(change.percentChanged / 100, 1), note: 'of the trips before' },
    ]),
    h('div', { class: 'fit' }, lengthsView(change), endsView(change)),
  ];
}

export function estimateCard(estimates: EstimateOfClass[]): HTMLElement | null {
  if (estimates.length === 0) return null;
  const [{ fits, conflicts }] = estimates;
  const moved = h('div', {}, ...changeView(estimates[0]));
  const names = estimates.map((each) => each.class);
  const isTested = fits.some((fit) => fit.stage === 'held_out');
  return card(
    'estimate',
    'Demand from counts',
    isTested
      ? 'The RMSE before and after the fit. A separate fit held some counts out, and its error on them is the fairer test.'
      : 'The RMSE before and after the fit. No counts were held out, so nothing tests it.',
    errorsView(fits),
    h('h3', {}, 'How far the matrix moved'),
    names.length > 1 && choices('Class', names, (at) => moved.replaceChildren(...changeView(estimates[at]))),
    moved,
    h('h3', {}, 'Counts that the fit could not meet'),
    conflicts.length > 0 ? conflictsView(conflicts) : h('p', { class: 'note' }, 'None: every count is met.'),
  );
}
