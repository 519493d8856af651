import type { CountFit, CountKind, MatchedCount, UnmatchedReason } from '../../../model/counts.js';
import type { RunResults } from '../../../model/report/report.js';
import { GAIN, LOSS } from '../colors.js';
import { card, choices, h } from '../dom.js';
import { figures, swatch } from '../marks.js';
import { amount, fixed, maxOf, percent, signed } from '../numbers.js';
import { table } from '../table.js';
import { axisTo, Chart } from './chart.js';

type Pair = MatchedCount & Record<'observed' | 'modelled' | 'geh' | 'hourlyGeh', number>;

const KINDS: Record<CountKind | 'all', string> = {
  all: 'All counts',
  route: 'Route boardings',
  segment: 'Segment loads',
  stop: 'Stop boardings',
};

const REASONS: Record<UnmatchedReason, string> = {
  unknown_route: 'No such route runs',
  unknown_stop: 'No such stop is served',
  not_served: 'No line calls so',
  ambiguous: 'Fits more than one',
  blank_count: 'The count is blank',
};

function colorOf(pair: Pair): string {
  return pair.hourlyGeh < 5 ? GAIN : LOSS;
}

function scatter(pairs: Pair[]): SVGElement {
  const most = maxOf(pairs, (pair) => Math.max(pair.observed, pair.modelled));
  const [across, up] = [axisTo('Observed', most, amount), axisTo('Modelled', most, amount)];
  const chart = new Chart('Modelled against observed', 420, 380, across, up);
  chart.line('equal', [
    [0, 0],
    [across.high, up.high],
  ]);
  for (const pair of pairs) {
    const title = `${pair.label}: ${amount(pair.observed)} observed, ${amount(pair.modelled)} modelled`;
    chart.point(pair.observed, pair.modelled, colorOf(pair), title);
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
    { label: 'Hourly GEH under 5', value: hundredths(fit.percentHourlyGehUnder5) },
  ]);
  const difference = (pair: Pair): number => pair.modelled - pair.observed;
  const rows = table<Pair>(
    [
      { title: 'Count', value: (pair) => pair.label },
      { title: 'Observed', value: (pair) => pair.observed },
      { title: 'Modelled', value: (pair) => pair.modelled },
      { title: 'Difference', value: difference, cell: (pair) => signed(amount(difference(pair))) },
      { title: 'GEH', value: (pair) => pair.geh, cell: (pair) => fixed(pair.geh, 1) },
      {
        title: 'Hourly GEH',
        value: (pair) => pair.hourlyGeh,
        cell: (pair) => h('span', { class: 'marked' }, fixed(pair.hourlyGeh, 1), swatch(colorOf(pair))),
      },
    ],
    pairs,
    { sortBy: 5 },
  );
  return [scatter(pairs), h('div', {}, statistics, rows)];
}

function unmatchedView(rows: MatchedCount[]): HTMLElement {
  const list = table<MatchedCount>(
    [
      { title: 'Count', value: (row) => row.label },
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
    'On the dashed line, model and count agree. Orange marks a GEH of 5 or more on hourly flows.',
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
