/** A way of routing everyone, as the objective sees it. */
export interface Routing {
  /** By segment. */
  load: Float64Array;
  /** Its cost on empty vehicles, waiting included. */
  emptyCost: number;
}

/** What one more rider pays for crowding on a segment with this load. It never falls as the load rises. */
export type CrowdingCost = (segment: number, load: number) => number;

const NEWTON_ROUNDS = 4;
const EXCHANGES = 2000;
const LINE_SEARCH_STEPS = 30;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function mixedLoad(routings: Routing[], shares: number[]): Float64Array {
  const mixed = new Float64Array(routings[0].load.length);
  routings.forEach(({ load }, at) => {
    const share = shares[at];
    if (share !== 0) for (let segment = 0; segment < mixed.length; segment++) mixed[segment] += share * load[segment];
  });
  return mixed;
}

/** Minimises a quadratic over shares that add up to 1, by moving share from the dearest routing to the cheapest. */
function minimiseQuadratic(start: number[], startSlope: number[], curvature: number[][]): number[] {
  const [shares, slope] = [[...start], [...startSlope]];
  for (let exchange = 0; exchange < EXCHANGES; exchange++) {
    let [to, from] = [0, -1];
    for (let at = 0; at < shares.length; at++) {
      if (slope[at] < slope[to]) to = at;
      if (shares[at] > 0 && (from < 0 || slope[at] > slope[from])) from = at;
    }
    const saving = slope[from] - slope[to];
    if (!(saving > 1e-14 * Math.abs(slope[from]))) break;
    const bend = curvature[to][to] + curvature[from][from] - 2 * curvature[to][from];
    const moved = bend > 0 ? Math.min(shares[from], saving / bend) : shares[from];
    shares[from] -= moved;
    shares[to] += moved;
    for (let at = 0; at < shares.length; at++) slope[at] += moved * (curvature[at][to] - curvature[at][from]);
  }
  return shares;
}

/** Where in [0, 1] a rising slope crosses zero, by false position with the Illinois correction. */
function stepToMinimum(slopeAt: (step: number) => number): number {
  let [low, high, lowSlope, highSlope] = [0, 1, slopeAt(0), slopeAt(1)];
  if (lowSlope >= 0) return 0;
  if (highSlope <= 0) return 1;
  const closeEnough = -1e-4 * lowSlope;
  for (let round = 0, lastSide = 0; round < LINE_SEARCH_STEPS; round++) {
    // On a very steep curve false position would creep, so it is kept off the ends.
    const step = low + (high - low) * Math.min(0.95, Math.max(0.05, lowSlope / (lowSlope - highSlope)));
    const slope = slopeAt(step);
    if (Math.abs(slope) < closeEnough) return step;
    const side = Math.sign(slope);
    if (side < 0) [low, lowSlope, highSlope] = [step, slope, side === lastSide ? highSlope / 2 : highSlope];
    else [high, highSlope, lowSlope] = [step, slope, side === lastSide ? lowSlope / 2 : lowSlope];
    lastSide = side;
  }
  return low;
}

/** The shares of the routings that minimise the crowded objective: Newton steps, each with a line search. */
export function bestMix(routings: Routing[], start: number[], costOf: CrowdingCost): number[] {
  let shares = start;
  for (let round = 0; round < NEWTON_ROUNDS; round++) {
    const load = mixedLoad(routings, shares);
    const cost = load.map((riders, segment) => costOf(segment, riders));
    const steepness = load.map((riders, segment) => {
      const more = 1e-6 * (riders + 1);
      return (costOf(segment, riders + more) - cost[segment]) / more;
    });
    const slope = routings.map((routing) => routing.emptyCost + dot(cost, routing.load));
    const curvature = routings.map((): number[] => []);
    routings.forEach((routing, row) => {
      const weighted = routing.load.map((riders, segment) => riders * steepness[segment]);
      for (let column = 0; column <= row; column++) {
        curvature[row][column] = dot(weighted, routings[column].load);
        curvature[column][row] = curvature[row][column];
      }
    });
    const target = minimiseQuadratic(shares, slope, curvature);
    const change = target.map((share, at) => share - shares[at]);
    const loadChange = mixedLoad(routings, change);
    const emptyCostChange = change.reduce(
      (sum, share, at) => sum + share * (routings[at].emptyCost - routings[0].emptyCost),
      0,
    );
    const step = stepToMinimum((trial) =>
      loadChange.reduce(
        (sum, riders, segment) =>
          riders === 0 ? sum : sum + riders * costOf(segment, Math.max(0, load[segment] + trial * riders)),
        emptyCostChange,
      ),
    );
    if (step === 0) break;
    shares = step === 1 ? target : shares.map((share, at) => share + step * change[at]);
  }
  return shares;
}
