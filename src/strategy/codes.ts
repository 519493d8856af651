// Numbers that the kernel and its callers must agree on. Both compilers read this file.

/** Destinations solved at once. Eight labels fill one line of the cache. */
export const LANES = 8;

/** What riders know at a stop. */
export enum Information {
  None,
  Elapsed,
  Countdown,
}

/** What a pair does, where it takes no access link. */
export const NO_PATH = -1;
export const INTRAZONAL = -2;
export const WALKS = -3;

/** Positions in `Flows.totals`. Costs are generalised minutes. */
export enum Total {
  tripsAssigned,
  tripsIntrazonal,
  tripsWalkOnly,
  tripsUnassigned,
  /** Trips that ride although a straight walk would cost less. */
  tripsBetterOnFoot,
  /** Trips times their origins' labels, walkers included. */
  labelCost,
  /** Both leave out the waits of timed transfers, which belong to their links. */
  waitCost,
  waitMinutes,
  /** The part of `waitMinutes` that full vehicles cause. */
  crowdingWaitMinutes,
  walkOnlyCost,
  walkOnlyMinutes,
  /** What riders pay by their own tastes, less what the same links cost at the mean taste. */
  tasteCost,
  count,
}

/** Positions in a pair's skims, which are means per trip. Ride minutes by group of lines start at `count`. */
export enum Skim {
  costMinutes,
  rideMinutes,
  firstWaitMinutes,
  transferWaitMinutes,
  accessMinutes,
  transferWalkMinutes,
  egressMinutes,
  boardings,
  km,
  crowdingCostMinutes,
  crowdingWaitMinutes,
  /** The sum of any values put on links. Unless others are given, they are the fares. */
  value,
  /** The cost less the plainly weighted components: what costs by line and stop, tastes and fares add. */
  choiceCostMinutes,
  count,
}
