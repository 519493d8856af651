// What the kernel works on: the addresses of arrays in its memory, and a few numbers. `../workspace.ts` sets each by
// its name. An array "in lanes" holds eight values for each entry, one for each destination of the group.

export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;
export type Flags = StaticArray<u8>;
/** A set of small numbers, with one bit for each. */
export type Bits = StaticArray<u64>;

function unset<T>(): T {
  return changetype<T>(0);
}

// The graph, as TransitGraph describes it.
export let stopCount: i32 = 0;
export let callCount: i32 = 0;
export let zoneCount: i32 = 0;
export let boardingCount: i32 = 0;
export let onwardCount: i32 = 0;
export let flowCount: i32 = 0;
export let callWait: Ints = unset<Ints>();
export let callExit: Ints = unset<Ints>();
export let firstBoarding: Ints = unset<Ints>();
export let boardingCall: Ints = unset<Ints>();
export let firstAlighting: Ints = unset<Ints>();
export let alightingCall: Ints = unset<Ints>();
export let firstOnward: Ints = unset<Ints>();
export let onwardFrom: Ints = unset<Ints>();
export let onwardTo: Ints = unset<Ints>();
export let onwardIsTimed: Ints = unset<Ints>();
export let firstOnwardInto: Ints = unset<Ints>();
export let onwardInto: Ints = unset<Ints>();
export let firstTransfer: Ints = unset<Ints>();
export let transferWait: Ints = unset<Ints>();
export let firstInbound: Ints = unset<Ints>();
export let inboundTransfer: Ints = unset<Ints>();
export let inboundExit: Ints = unset<Ints>();
export let firstAccess: Ints = unset<Ints>();
export let accessWait: Ints = unset<Ints>();
export let firstEgress: Ints = unset<Ints>();
export let egressExit: Ints = unset<Ints>();

// One class's costs, as TransitCosts describes them.
export let firstWeight: f64 = 0;
export let laterWeight: f64 = 0;
export let headwayFraction: f64 = 0;
/** Whether a first wait can have another label than a later one. If not, the two arrays of labels are one. */
export let firstWaitsDiffer: bool = false;
export let information: i32 = 0;
export let rideCost: Floats = unset<Floats>();
export let dwellCost: Floats = unset<Floats>();
export let firstBoardingCost: Floats = unset<Floats>();
export let laterBoardingCost: Floats = unset<Floats>();
export let frequency: Floats = unset<Floats>();
export let emptyFrequency: Floats = unset<Floats>();
export let onwardCost: Floats = unset<Floats>();
export let transferCost: Floats = unset<Floats>();
export let accessCost: Floats = unset<Floats>();
export let egressCost: Floats = unset<Floats>();
/** Costs closer than this are a tie. */
export let tie: f64 = 0;

// The same costs in the order in which the search reads them, as `prepare.ts` writes them.
/** By call: from the departure before it to its own; the cost of its wait if every line there is attractive. */
export let hopCost: Floats = unset<Floats>();
export let leastWait: Floats = unset<Floats>();
/** By alighting: the ride that ends with it. */
export let alightingRide: Floats = unset<Floats>();

// The transfers that the search tries, by wait, and the scratch space of `useful-transfers.ts`.
export let firstUseful: Ints = unset<Ints>();
export let usefulExit: Ints = unset<Ints>();
export let usefulCost: Floats = unset<Floats>();
export let isNeedless: Flags = unset<Flags>();
export let boardingOfCall: Ints = unset<Ints>();
export let rivalStop: Ints = unset<Ints>();
export let rivalCost: Floats = unset<Floats>();
export let walkCostTo: Floats = unset<Floats>();

// Walking all the way, as ZoneWalks describes it.
export let zonePosition: Floats = unset<Floats>();
export let minutesPerRadian: f64 = 0;
export let walkWeight: f64 = 0;
export let withinRadians: f64 = 0;
export let walksAreListed: bool = false;
/** By zone, if they are: the minutes to the destination in hand, or Infinity. */
export let listedWalk: Floats = unset<Floats>();

// The labels of the group, in lanes. The exit after the last is that of calls where no one may alight.
export let destinations: Ints = unset<Ints>();
export let departLabel: Floats = unset<Floats>();
export let exitLabel: Floats = unset<Floats>();
export let laterLabel: Floats = unset<Floats>();
export let firstLabel: Floats = unset<Floats>();
export let originLabel: Floats = unset<Floats>();

// The search's queues. `queue.ts` describes the first two.
export let bucketsPerMinute: f64 = 0;
export let exitQueue: Flags = unset<Flags>();
export let waitQueue: Flags = unset<Flags>();
export let callsToScan: Bits = unset<Bits>();
export let waitsToRevisit: Bits = unset<Bits>();
/**
 * By call: its line may be attractive in some lane. Labels only fall, so one that is not stays so until it improves.
 * Like the labels, the two arrays are one unless first waits differ.
 */
export let isLaterCandidate: Flags = unset<Flags>();
export let isFirstCandidate: Flags = unset<Flags>();
/** By wait: it has not been labelled, or a line has improved since. */
export let isStale: Flags = unset<Flags>();
/** By wait: it has improved since it was offered to the exits; the sweep in which it last was. */
export let isUnoffered: Flags = unset<Flags>();
export let offeredInSweep: Ints = unset<Ints>();
/** The waits in the order in which they were offered, and each one's last place in that order. */
export let waitAtRank: Ints = unset<Ints>();
export let rankOfWait: Ints = unset<Ints>();
/** Lists that one stage hands to the next. */
export let stopsInHand: Ints = unset<Ints>();
export let callsInHand: Ints = unset<Ints>();
export let boardingsInHand: Ints = unset<Ints>();
export let improved: Ints = unset<Ints>();

// The choices that the labels imply, in lanes. `rides.ts`, `choices.ts` and `origins.ts` find them.
/** By call: a bit for each lane whose riders leave the vehicle there. `leavingCalls` has the same, lane by lane. */
export let lanesLeaving: Flags = unset<Flags>();
export let leavingCalls: Bits = unset<Bits>();
/** By a call's first onward link: the one taken, or -1. */
export let onwardChoice: Ints = unset<Ints>();
export let exitChoice: Ints = unset<Ints>();
export let exitIsChosen: Flags = unset<Flags>();
export let accessChoice: Ints = unset<Ints>();
export let accessIsChosen: Flags = unset<Flags>();

// The origins of the lane in hand, as Search describes them.
export let origins: Ints = unset<Ints>();
export let originTrips: Floats = unset<Floats>();
export let originChoice: Ints = unset<Ints>();
export let originCost: Floats = unset<Floats>();
export let originWalk: Floats = unset<Floats>();

// Riders who are yet to board, in lanes: first waits, then later ones. `haveWaited` sums those who did.
export let waiting: Floats = unset<Floats>();
export let haveWaited: Floats = unset<Floats>();
export let keepsBoardings: bool = false;
export let firstWaitsToLoad: Bits = unset<Bits>();
export let ranksToLoad: Bits = unset<Bits>();
export let takenLanes: Ints = unset<Ints>();
export let recordedId: Ints = unset<Ints>();
export let recordedRiders: Floats = unset<Floats>();

// What has been loaded, as Flows describes it, and the list into which it is drained.
export let flows: Floats = unset<Floats>();
export let firstBoardVolume: Floats = unset<Floats>();
export let laterBoardVolume: Floats = unset<Floats>();
export let exposure: Floats = unset<Floats>();
export let alightVolume: Floats = unset<Floats>();
export let onwardVolume: Floats = unset<Floats>();
export let transferVolume: Floats = unset<Floats>();
export let accessVolume: Floats = unset<Floats>();
export let egressVolume: Floats = unset<Floats>();
export let drainedAt: Ints = unset<Ints>();
export let drainedVolume: Floats = unset<Floats>();

// The lines on offer at one wait in one lane, and what becomes of each.
export let offerBoarding: Ints = unset<Ints>();
export let offerKey: Floats = unset<Floats>();
export let offerSpan: Floats = unset<Floats>();
export let offerEnd: Floats = unset<Floats>();
export let offerShare: Floats = unset<Floats>();
export let offerExposure: Floats = unset<Floats>();
export let survival: Floats = unset<Floats>();
export let relief: Floats = unset<Floats>();

// One lane's strategy, as Strategy describes it, and the scratch space for finding it.
export let originNode: Ints = unset<Ints>();
export let nodeId: Ints = unset<Ints>();
export let nodeHeadway: Floats = unset<Floats>();
export let nodeCrowding: Floats = unset<Floats>();
export let nodeOrder: Ints = unset<Ints>();
export let firstLeg: Ints = unset<Ints>();
export let legBoarding: Ints = unset<Ints>();
export let legFrom: Ints = unset<Ints>();
export let legTo: Ints = unset<Ints>();
export let legExit: Ints = unset<Ints>();
export let legNext: Ints = unset<Ints>();
export let legShare: Floats = unset<Floats>();
export let legExposure: Floats = unset<Floats>();
export let nodeOfId: Ints = unset<Ints>();
export let nextLegToFollow: Ints = unset<Ints>();
export let nodeStack: Ints = unset<Ints>();

// What skims add up, as `../skims.ts` describes it, and the skims of nodes and of origins.
export let skimWidth: i32 = 0;
export let hasValues: bool = false;
export let hasChoiceCosts: bool = false;
export let runningSums: Floats = unset<Floats>();
export let callColumn: Ints = unset<Ints>();
export let onwardMinutes: Floats = unset<Floats>();
export let onwardWaitMinutes: Floats = unset<Floats>();
export let transferMinutes: Floats = unset<Floats>();
export let accessMinutes: Floats = unset<Floats>();
export let egressMinutes: Floats = unset<Floats>();
export let firstBoardValue: Floats = unset<Floats>();
export let laterBoardValue: Floats = unset<Floats>();
export let alightValue: Floats = unset<Floats>();
export let onwardValue: Floats = unset<Floats>();
export let transferValue: Floats = unset<Floats>();
export let accessValue: Floats = unset<Floats>();
export let egressValue: Floats = unset<Floats>();
export let plainWeights: Floats = unset<Floats>();
export let plainTransferPenalty: f64 = 0;
export let nodeSkims: Floats = unset<Floats>();
export let originSkims: Floats = unset<Floats>();
