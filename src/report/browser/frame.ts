import type { RunFacts } from '../../model/report/report.js';
import { type Child, h } from './dom.js';

export function whenOf({ date, period }: Pick<RunFacts, 'date' | 'period'>): string {
  const day = date && new Date(date).toLocaleDateString('en-GB', { dateStyle: 'full', timeZone: 'UTC' });
  return [day, period?.replace('-', '–')].filter(Boolean).join(', ');
}

export function masthead(kind: string, title: string, subtitle: string): HTMLElement {
  const heading = h('div', {}, h('p', { class: 'kind' }, kind), h('h1', {}, title));
  return h('header', { class: 'masthead' }, heading, h('p', { class: 'subtitle' }, subtitle));
}

export function caution(title: string, text: string): HTMLElement {
  return h('p', { class: 'caution', role: 'note' }, h('strong', {}, title), ` ${text}`);
}

/** What a reader must know before trusting any figure. */
export function cautions(runs: RunFacts[]): Child[] {
  return [
    runs.some((run) => run.estimated) &&
      caution('Estimated demand.', 'The trips were fitted to counts. Trust the loads more than who travels where.'),
    runs.some((run) => run.synthetic) &&
      caution(
        'Synthetic demand.',
        'These trips were generated, not observed. Read the figures as a pattern, not a forecast.',
      ),
    ...runs
      .filter((run) => !run.converged)
      .map((run) =>
        caution(
          'Not converged.',
          `Run ${run.name} stopped at a gap of ${run.totals.gap.toPrecision(2)}, short of its target.`,
        ),
      ),
  ];
}

export function colophon(run: RunFacts): HTMLElement {
  const made = `Run ${run.id}, assigned by Hyperpath ${run.version} on ${run.createdAt.slice(0, 10)}.`;
  return h('footer', {}, `${made} Figures are modelled, for the whole period. Map drawn with MapLibre GL JS.`);
}
