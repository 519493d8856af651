import type { CountFit, CountKind, GehCaveat, MatchedCount, UnmatchedReason } from '../../../model/counts.js';
import type { RunResults } from '../../../model/report/report.js';
import { GAIN, LOSS } from '../colors.js';
import { card, choices, h, isolated } from '../dom.js';
import { figures, swatch } from '../marks.js';
import { amount, fixed, maxOf, percent, signed } from '../numbers.js';
import { table } from '../table.js';
import { axisTo, Chart } from './chart.js';

type Pair = MatchedCount & Record<'observed' | 'modelled' | 'geh' | 'hourlyGeh', number>;

export const KINDS: Record<CountKind | 'all', string> = {
  all: 'All counts',
  route: 'Route boardings',
  segment: 'Segment loads',
  stop: 'Stop boardings',
  alighting: 'Alightings',
  transfer: 'Transfers',
  entry: 'Entries',
  exit: 'Exits',
};

const REASONS: Record<UnmatchedReason, string> = {
  unknown_route: 'No such route runs',
  unknown_stop: 'No such stop is served',
  not_served: 'No line calls so',
  not_by_route: 'Known by stop, not by route',
  ambiguous: 'Fits more than one',
  blank_count: 'The count is blank',
};

const CAVEATS: Record<GehCaveat, string> = {
  flows_too_small: 'These flows are so small that GEH passes nearly anything.',
  flows_too_large: 'These flows are so large that GEH fails even a close fit.',
};

/** A segment's label has an arrow between two names. */
function labelOf({ label }: Pick<MatchedCount, 'label'>): string {
  return label.split(' → ').map(isolated).join(' → ');
}

function colorOf(pair: Pair, { gehCaveat }: CountFit): string {
  const isClose = gehCaveat
    ? Math.abs(pair.modelled - pair.observed) <= 0.25 * pair.observed + 1e-9
    : pair.hourlyGeh < 5;
  return isClose ? GAIN : LOSS;
}

function scatter(pairs: Pair[], fit: CountFit): SVGElement {
  const most = maxOf(pairs, (pair) => Math.max(pair.observed, pair.modelled));
  const [across, up] = [axisTo('Observed', most, amount), axisTo('Modelled', most, amount)];
  const chart = new Chart('Modelled against observed', 420, 380, across, up);
  chart.line('equal', [
    [0, 0],
    [across.high, up.high],
  ]);
  for (const pair of pairs) {
    const title = `${labelOf(pair)}: ${amount(pair.observed)} observed, ${amount(pair.modelled)} modelled`;
    chart.point(pair.observed, pair.modelled, colorOf(pair, fit), title);
  }
  return chart.element;
}

function fitView(fit: CountFit, pairs: Pair[]): Element[] {
  const hundredths = (value: number | null): string => percent(value === null ? null : value / 100, 1);
  const statistics = figures('figures', [
    { label: 'Counts matched', value: `${amount(fit.matched)} of ${amount(fit.matched + fit.unmatched)}` },
    { label: 'Total difference', value: signed(percent(fit.modelled / fit.observed - 1, 1)) },
    { label: 'RMSE', value: hundredths(fit.percentRmse) },
    { label: 'R²', value: fixed(fit.rSquared, 3) },
    { label: 'Within 15%', value: hundredths(fit.percentWithin15) },
    { label: 'Within 25%', value: hundredths(fit.percentWithin25) },
    { label: 'Hourly GEH under 5', value: hundredths(fit.percentHourlyGehUnder5) },
  ]);
  const difference = (pair: Pair): number => pair.modelled - pair.observed;
  const rows = table<Pair>(
    [
      { title: 'Count', value: labelOf },
      { title: 'Observed', value: (pair) => pair.observed },
      { title: 'Modelled', value: (pair) => pair.modelled },
      { title: 'Difference', value: difference, cell: (pair) => signed(amount(difference(pair))) },
      { title: 'GEH', value: (pair) => pair.geh, cell: (pair) => fixed(pair.geh, 1) },
      {
        title: 'Hourly GEH',
        value: (pair) => pair.hourlyGeh,
        cell: (pair) => h('span', { class: 'marked' }, fixed(pair.hourlyGeh, 1), swatch(colorOf(pair, fit))),
      },
    ],
    pairs,
    { sortBy: 5 },
  );
  const key = fit.gehCaveat
    ? `${CAVEATS[fit.gehCaveat]} Orange marks a miss of over 25%.`
    : 'Orange marks a GEH of 5 or more on hourly flows.';
  return [scatter(pairs, fit), h('div', {}, statistics, h('p', { class: 'note' }, key), rows)];
}

function unmatchedView(rows: MatchedCount[]): HTMLElement {
  const list = table<MatchedCount>(
    [
      { title: 'Count', value: labelOf },
      { title: 'Why', value: (row) => REASONS[row.reason as UnmatchedReason] },
      { title: 'Where', value: (row) => `${row.file}, line ${row.line}` },
      { title: 'Observed', value: (row) => row.observed },
    ],
    rows,
  );
  return h('div', { id: 'unmatched' }, h('h3', {}, 'Counts that matched nothing'), list);
}

export function countsCard({ fits, rows }: RunResults['counts']): HTMLElement | null {
  if (rows.length === 0) return null;
  const pairs = rows.filter((row): row is Pair => row.reason === null);
  const unmatched = rows.filter((row) => row.reason !== null);
  const body = h('div', { class: 'fit' });
  const draw = (fit: CountFit): void =>
    body.replaceChildren(
      ...fitView(
        fit,
        pairs.filter((pair) => fit.kind === 'all' || pair.kind === fit.kind),
      ),
    );
  draw(fits[0]);
  return card(
    'counts',
    'Modelled against observed',
    'On the dashed line, model and count agree.',
    fits.length > 2 &&
      choices(
        'Kind of count',
        fits.map((fit) => KINDS[fit.kind]),
        (index) => draw(fits[index]),
      ),
    body,
    unmatched.length > 0 && unmatchedView(unmatched),
  );
}
