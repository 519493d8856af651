import { fitsOf, scored } from '../../counts/fit.js';
import { conflictsOf } from '../../estimation/conflicts.js';
import { heldOutOf } from '../../estimation/held-out.js';
import { matrixChangeOf, straightKmOf } from '../../estimation/matrix-change.js';
import { FIT_COUNTS_CONFLICT, FIT_DECAY_ASSUMED } from '../../estimation/notices.js';
import type { PlacedCount } from '../../model/counts.js';
import type { CountConflict, DemandFit, FitStage } from '../../model/estimation.js';
import type { NoticeLog } from '../../model/notices.js';
import { formatNumber } from '../../model/text/wording.js';
import type { Trips } from '../../strategy/trips.js';
import { Estimator, type FitProblem } from './estimator.js';

/** One class's trips before and after a fit, on the same cells, and the account of it. */
export interface FittedClass {
  position: number;
  before: Trips;
  after: Trips;
  fit: Omit<DemandFit, 'prior'>;
}

const HELD_OUT = 0.2;
/** Tracing conflicts visits about this many cells, within these numbers of counts. */
const [CELLS_TRACED, FEWEST_TRACED, MOST_TRACED] = [4e7, 5, 20];

function describe({ kind, label, observed, after, against }: CountConflict): string {
  const figures = (count: number, fitted: number): string =>
    `${formatNumber(count, 1)}, fitted ${formatNumber(fitted, 1)}`;
  const other = against && `, against ${against.kind} ${against.label} (${figures(against.observed, against.after)})`;
  return `${kind} ${label} (${figures(observed, after)})${other ?? ''}`;
}

function fitsAt(
  stage: FitStage,
  counts: PlacedCount[],
  values: Float64Array,
  at: number[],
  hours: number,
): DemandFit['fits'] {
  const rows = at.map((count) => scored(counts[count], values[count], hours));
  return rows.length === 0 ? [] : fitsOf(rows, hours).map((fit) => ({ ...fit, stage }));
}

/** Keeps only the counts' values, so that the trips of the trial fit are freed before the full one starts. */
async function trialFit(estimator: Estimator, held: Set<number>): Promise<Record<'before' | 'after', Float64Array>> {
  if (held.size === 0) return { before: new Float64Array(0), after: new Float64Array(0) };
  const { before, after } = await estimator.estimate('Fitting demand with counts held out', (at) => !held.has(at));
  return { before: before.values, after: after.values };
}

/** Fits to all the counts, and separately to a share of them, to see how well the rest are foretold. */
export async function fitDemand(problem: FitProblem, periodHours: number, notices: NoticeLog): Promise<FittedClass[]> {
  const { counts, network, fit } = problem;
  const estimator = await Estimator.of(problem);
  const held = heldOutOf(counts, fit.holdOut ?? HELD_OUT);
  const trial = await trialFit(estimator, held);
  const estimate = await estimator.estimate('Fitting demand to counts');
  const { before, after, targets, decayMinutes, iterations } = estimate;
  const traced = Math.min(MOST_TRACED, Math.max(FEWEST_TRACED, Math.round(CELLS_TRACED / estimator.run.cellCount)));
  const { conflicts, missed } = await conflictsOf(counts, targets, estimate, traced);
  for (const [at, conflict] of conflicts.entries()) {
    const example = { file: conflict.file, line: conflict.line, text: describe(conflict) };
    notices.add(FIT_COUNTS_CONFLICT, example, at === 0 ? missed : 0);
  }
  if (estimate.isDecayAssumed)
    notices.add(FIT_DECAY_ASSUMED, { text: `a decay of ${decayMinutes} minutes was assumed` });
  const shared = {
    decayMinutes,
    iterations,
    conflicts,
    fits: [
      ...fitsAt('before', counts, before.values, [...counts.keys()], periodHours),
      ...fitsAt('after', counts, after.values, [...counts.keys()], periodHours),
      ...fitsAt('held_out_before', counts, trial.before, [...held], periodHours),
      ...fitsAt('held_out', counts, trial.after, [...held], periodHours),
    ],
    counts: counts.map(({ file, line, kind, label, feed, route, directionId, stop, toStop, observed, weight }, at) => ({
      ...{ file, line, kind, label, feed, route, directionId, stop, toStop, observed, weight },
      ...{ before: before.values[at], after: after.values[at], heldOut: held.has(at) ? trial.after[at] : null },
    })),
  };
  const [priors, fitted] = [estimator.run.tripsOf(before.trips), estimator.run.tripsOf(after.trips)];
  return estimator.run.parts.map(({ position }) => {
    const km = estimator.costed[position]?.km ?? straightKmOf(priors[position], network.zones);
    const change = matrixChangeOf(priors[position], fitted[position].trips, km, network.zones);
    return { position, before: priors[position], after: fitted[position], fit: { ...shared, change } };
  });
}
