import type { PlacedCount } from '../model/counts.js';
import type { CountConflict } from '../model/estimation.js';
import type { Assigned, FittedTrips } from './fit-trips.js';
import type { Targets } from './targets.js';

/** A count is met if the miss is under this share of it. */
const MET_WITHIN = 0.05;
const MOST_WITHOUT_TRIPS = 10;

/** The trips of one count that each count sees. */
async function sharedTrips({ model, trips, values }: Assigned, count: number): Promise<Float64Array> {
  const shares = await model.skim(values.map((_, at) => Number(at === count)));
  return model.load(trips.map((each, cell) => (each > 0 ? each * shares[cell] : 0)));
}

/**
 * The counts that a fit misses most, each with the count that pulls hardest the other way on the same trips.
 * Tracing one takes a skim and a loading, so only `mostTraced` are. `missed` counts all that are not met.
 */
export async function conflictsOf(
  counts: PlacedCount[],
  { observed, precision }: Targets,
  { before, after }: FittedTrips,
  mostTraced: number,
): Promise<{ conflicts: CountConflict[]; missed: number }> {
  const pull = observed.map((value, at) => precision[at] * (value - after.values[at]));
  const costOf = (at: number): number => pull[at] * (observed[at] - after.values[at]);
  const missed = [...counts.keys()]
    .filter((at) => Math.abs(pull[at]) > MET_WITHIN * counts[at].weight)
    .sort((a, b) => costOf(b) - costOf(a));
  const listed = new Set([
    ...missed.filter((at) => before.values[at] > 0).slice(0, mostTraced),
    ...missed.filter((at) => before.values[at] === 0).slice(0, MOST_WITHOUT_TRIPS),
  ]);
  const figuresOf = (at: number): Pick<CountConflict, 'kind' | 'label' | 'observed' | 'after'> => {
    const { kind, label } = counts[at];
    return { kind, label, observed: observed[at], after: after.values[at] };
  };
  const conflicts: CountConflict[] = [];
  for (const at of missed.filter((each) => listed.has(each))) {
    const own = { file: counts[at].file, line: counts[at].line, ...figuresOf(at) };
    if (before.values[at] === 0) {
      conflicts.push({ ...own, reason: 'no_trips', against: null });
      continue;
    }
    const shared = await sharedTrips(after, at);
    const opposition = shared.map((trips, other) => -Math.sign(pull[at]) * pull[other] * trips);
    const other = opposition.reduce((most, each, position) => (each > opposition[most] ? position : most), 0);
    const against = opposition[other] > 0 ? { ...figuresOf(other), sharedTrips: shared[other] } : null;
    conflicts.push({ ...own, reason: against ? 'contradicted' : 'unmet', against });
  }
  return { conflicts, missed: missed.length };
}
