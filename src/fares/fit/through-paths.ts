import FlatQueue from 'flatqueue';
import type { LineDescription, Network, Stop } from '../../model/network/network.js';
import type { Interchanges } from '../interchanges.js';
import { callsOfLine } from '../rides.js';
import type { Tariff } from '../tariffs/tariff.js';
import { NO_PART, type PricedPaths, ROOT } from './priced-paths.js';

/** Beyond this many pairs, the origins are an even sample. */
const MAX_PAIRS = 150_000;
/** A walk must not look like a short cut past a stop or two. */
const WALK_WEIGHT = 2;
const CHANGE_MINUTES = 2;

interface Ride {
  to: number;
  minutes: number;
  line: LineDescription;
}

/** The quickest way found to a stop. */
interface Way {
  stop: number;
  minutes: number;
  before?: Way;
  /** Absent after a walk. */
  ride?: Ride;
  /** Where it first boards, and the routes that it takes. */
  boardsAt: number;
  lines: LineDescription[];
  step: number;
}

function ridesByStop(network: Network, system: number[]): Map<number, Ride[]> {
  const { calls, links, lines } = network;
  const rides = new Map<number, Ride[]>();
  for (const line of system) {
    for (const call of callsOfLine(network, line)) {
      const leaving = rides.get(calls.stop[call]) ?? [];
      rides.set(calls.stop[call], leaving);
      const link = calls.rideLink[call];
      if (link >= 0) leaving.push({ to: calls.stop[call + 1], minutes: links.minutes[link], line: lines[line] });
    }
  }
  return rides;
}

/** Each way comes after the one that it extends. */
function* quickestWays(origin: number, rides: Map<number, Ride[]>, { walksFrom }: Interchanges): Generator<Way> {
  const queue = new FlatQueue<Way>();
  const best = new Map<number, Way>();
  const offer = (way: Way): void => {
    if (way.minutes >= (best.get(way.stop)?.minutes ?? Infinity)) return;
    best.set(way.stop, way);
    queue.push(way, way.minutes);
  };
  offer({ stop: origin, minutes: 0, boardsAt: origin, lines: [], step: ROOT });
  for (let before = queue.pop(); before; before = queue.pop()) {
    if (best.get(before.stop) !== before) continue;
    yield before;
    const { stop, minutes, lines } = before;
    const boardsAt = lines.length > 0 ? before.boardsAt : stop;
    for (const ride of rides.get(stop) ?? []) {
      const isNew = !lines.some((line) => line.routeId === ride.line.routeId);
      const taken = isNew ? [...lines, ride.line] : lines;
      const change = isNew && lines.length > 0 ? CHANGE_MINUTES : 0;
      offer({
        stop: ride.to,
        minutes: minutes + ride.minutes + change,
        before,
        ride,
        boardsAt,
        lines: taken,
        step: ROOT,
      });
    }
    if (before.before && !before.ride) continue;
    for (const { to, minutes: walk } of walksFrom[stop]) {
      if (rides.has(to))
        offer({ stop: to, minutes: minutes + WALK_WEIGHT * walk, before, boardsAt, lines, step: ROOT });
    }
  }
}

function stopsPassed(way: Way, stops: Stop[]): Stop[] {
  const passed: Stop[] = [];
  for (let at = way; at.before; at = at.before) if (at.ride) passed.push(stops[at.stop], stops[at.before.stop]);
  return passed;
}

/** Adds the quickest journeys over several of the lines that one ticket covers, each at its price from end to end. */
export function addThroughPaths(
  paths: PricedPaths,
  network: Network,
  system: number[],
  interchanges: Interchanges,
  tariff: Tariff,
  isTaken: (from: number, to: number) => boolean,
): void {
  const { stops } = network;
  const rides = ridesByStop(network, system);
  const stride = Math.ceil(rides.size ** 2 / MAX_PAIRS);
  for (const origin of [...rides.keys()].filter((_, at) => at % stride === 0)) {
    const root = paths.addStep(ROOT, NO_PART);
    for (const way of quickestWays(origin, rides, interchanges)) {
      const { before, ride, stop, boardsAt, lines } = way;
      way.step = before ? paths.addStep(before.step, ride ? paths.segmentPart(before.stop, stop) : NO_PART) : root;
      if (!ride || isTaken(boardsAt, stop)) continue;
      const ticket = tariff.ticketFor({
        lines,
        from: stops[boardsAt],
        to: stops[stop],
        passed: () => stopsPassed(way, stops),
      });
      if (ticket) paths.addPath(boardsAt, root, way.step, ticket.price);
    }
  }
}
