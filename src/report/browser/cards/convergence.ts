import type { RunResults } from '../../../model/report/report.js';
import { GAIN } from '../colors.js';
import { card } from '../dom.js';
import { amount, maxOf } from '../numbers.js';
import { type Axis, axisTo, Chart } from './chart.js';

// An exact equilibrium has a gap of 0, which a logarithmic axis cannot show.
const SMALLEST_GAP = 1e-12;

function powersAxis(powers: number[]): Axis {
  const low = Math.floor(Math.min(...powers));
  const high = Math.max(low + 1, Math.ceil(Math.max(...powers)));
  const ticks = Array.from({ length: high - low + 1 }, (_, index) => low + index);
  return {
    title: 'Relative gap',
    low,
    high,
    ticks,
    format: (power) => (power < -4 ? `1e${power}` : String(Number(`1e${power}`))),
  };
}

export function convergenceCard({ run, iterations }: RunResults): HTMLElement | null {
  if (run.congestionModel === 'none') return null;
  const last = maxOf(iterations, (step) => step.iteration);
  const outcome = run.converged ? 'converged' : 'stopped before it converged';
  const lead = `The ${run.congestionModel} model ${outcome}, at iteration ${last}, with a gap of ${run.totals.gap.toPrecision(2)}.`;
  const steps = iterations.flatMap(({ iteration, gap }) =>
    gap === null ? [] : [{ iteration, gap, power: Math.log10(Math.max(SMALLEST_GAP, gap)) }],
  );
  if (steps.length === 0) return card('convergence', 'Convergence', lead);
  const [across, up] = [axisTo('Iteration', last, amount, 1), powersAxis(steps.map((step) => step.power))];
  const chart = new Chart('The gap at each iteration', 600, 280, across, up);
  chart.line(
    'trend',
    steps.map((step) => [step.iteration, step.power]),
  );
  for (const { iteration, gap, power } of steps)
    chart.point(iteration, power, GAIN, `Iteration ${iteration}: ${gap.toPrecision(3)}`);
  return card('convergence', 'Convergence', lead, chart.element);
}
