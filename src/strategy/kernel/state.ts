// What the kernel works on: the addresses of arrays in shared memory, and a few numbers.
// `../kernel-instance.ts` sets each by its name.

import { Flags, Floats, Ints } from './arrays';

// The graph, which all threads share. TransitGraph says what each array holds.
export let stopCount: i32 = 0;
export let callCount: i32 = 0;
export let hasSeatedLinks: bool = false;
export let firstCall: Ints = changetype<Ints>(0);
export let callStop: Ints = changetype<Ints>(0);
export let callLine: Ints = changetype<Ints>(0);
export let nextLine: Ints = changetype<Ints>(0);
export let firstPreviousLine: Ints = changetype<Ints>(0);
export let previousLine: Ints = changetype<Ints>(0);
export let firstBoarding: Ints = changetype<Ints>(0);
export let boardingCall: Ints = changetype<Ints>(0);
export let firstAlighting: Ints = changetype<Ints>(0);
export let alightingCall: Ints = changetype<Ints>(0);
export let firstTransfer: Ints = changetype<Ints>(0);
export let transferTail: Ints = changetype<Ints>(0);
export let transferHead: Ints = changetype<Ints>(0);
export let firstAccess: Ints = changetype<Ints>(0);
export let accessStop: Ints = changetype<Ints>(0);
export let firstEgress: Ints = changetype<Ints>(0);
export let egressStop: Ints = changetype<Ints>(0);

// One class's costs, as in TransitCosts.
export let transferCost: Floats = changetype<Floats>(0);
export let accessCost: Floats = changetype<Floats>(0);
export let egressCost: Floats = changetype<Floats>(0);
export let seatedCost: Floats = changetype<Floats>(0);
export let rideCost: Floats = changetype<Floats>(0);
export let frequency: Floats = changetype<Floats>(0);
export let emptyFrequency: Floats = changetype<Floats>(0);
export let boardingPenalty: f64 = 0;
export let firstWait: f64 = 0;
export let transferWait: f64 = 0;
/** By call: the ride from it and the dwell at the next. Infinity where a rider cannot stay on board. */
export let throughCost: Floats = changetype<Floats>(0);
/** By alighting: the ride that ends there. */
export let alightingRideCost: Floats = changetype<Floats>(0);
/** By call: its stop if one may board there, or else `stopCount`. */
export let boardStop: Ints = changetype<Ints>(0);
/** By stop: the cost of waiting there if every line is attractive. */
export let leastWait: Floats = changetype<Floats>(0);
export let tie: f64 = 0;
export let bucketWidth: f64 = 0;
export let bucketsPerMinute: f64 = 0;

// This thread's results, as LineSearch, OriginChoices and Loader describe them.
export let exitLabel: Floats = changetype<Floats>(0);
export let exitChoice: Ints = changetype<Ints>(0);
export let waitLabel: Floats = changetype<Floats>(0);
export let firstWaitLabel: Floats = changetype<Floats>(0);
export let departLabel: Floats = changetype<Floats>(0);
export let alightCall: Ints = changetype<Ints>(0);
export let reached: Ints = changetype<Ints>(0);
export let origins: Ints = changetype<Ints>(0);
export let originChoice: Ints = changetype<Ints>(0);
export let originCost: Floats = changetype<Floats>(0);
export let firstFlow: Floats = changetype<Floats>(0);
export let transferFlow: Floats = changetype<Floats>(0);

// This thread's Flows.
export let firstBoardVolume: Floats = changetype<Floats>(0);
export let transferBoardVolume: Floats = changetype<Floats>(0);
export let exposure: Floats = changetype<Floats>(0);
export let alightVolume: Floats = changetype<Floats>(0);
export let seatedVolume: Floats = changetype<Floats>(0);
export let transferVolume: Floats = changetype<Floats>(0);
export let egressVolume: Floats = changetype<Floats>(0);
/** Riders times the combined headway: at first waits, at later waits, and the part of both due to full vehicles. */
export let headwaysWaited: Floats = changetype<Floats>(0);

// This thread's scratch space.
export let lastBucket: i32 = 0;
/** Each queue is a set of stops for each bucket, with one bit a stop. */
export let exitQueue: Ints = changetype<Ints>(0);
export let waitQueue: Ints = changetype<Ints>(0);
export let hasExits: Flags = changetype<Flags>(0);
export let hasWaits: Flags = changetype<Flags>(0);
/** By stop: whether its exit's label has fallen since its lines were scanned, and whether it is in `reached`. */
export let isUnscanned: Flags = changetype<Flags>(0);
export let isReached: Flags = changetype<Flags>(0);
/** By stop: a boarding this cheap needs the wait looked at sooner than it is queued for. */
export let requeueBelow: Floats = changetype<Floats>(0);
/** Lists that one stage hands to the next: a bucket's stops, the calls to scan from, and calls or exits to queue. */
export let stopsInHand: Ints = changetype<Ints>(0);
export let scanStarts: Ints = changetype<Ints>(0);
export let scanStartLabels: Floats = changetype<Floats>(0);
export let improved: Ints = changetype<Ints>(0);
/** By line: whether it is among `seatedStarts`, the lines whose first call has a new label to pass back. */
export let isSeatedStart: Flags = changetype<Flags>(0);
export let seatedStarts: Ints = changetype<Ints>(0);
