const BINS = 4096;
/** No cell changes by more than e to this power in one step. */
const LONGEST_STEP = 30;

/** The step at which Σ trips × exp(step × change) + linear × step + quadratic × step² / 2 is least. */
export function bestStep(trips: Float64Array, change: Float64Array, linear: number, quadratic: number): number {
  let reach = 0;
  for (let cell = 0; cell < trips.length; cell++) if (trips[cell] > 0) reach = Math.max(reach, Math.abs(change[cell]));
  if (reach === 0) return -linear / quadratic || 0;
  // Millions of cells are first gathered by their change, so that each try costs little.
  const [mass, moment] = [new Float64Array(2 * BINS + 1), new Float64Array(2 * BINS + 1)];
  for (let cell = 0; cell < trips.length; cell++) {
    if (trips[cell] === 0) continue;
    const bin = (BINS + (BINS * change[cell]) / reach) | 0;
    mass[bin] += trips[cell];
    moment[bin] += trips[cell] * change[cell];
  }
  const filled = [...mass.keys()].filter((bin) => mass[bin] > 0);
  let [low, high] = [0, LONGEST_STEP / reach];
  for (let halving = 0; halving < 40; halving++) {
    const step = (low + high) / 2;
    let slope = linear + quadratic * step;
    for (const bin of filled) slope += moment[bin] * Math.exp((step * moment[bin]) / mass[bin]);
    if (slope < 0) low = step;
    else high = step;
  }
  return low;
}
