import type { CallFares } from '../../model/fares.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { Interchanges } from '../interchanges.js';
import { callsOfLine, journeyOn, ridesOn } from '../rides.js';
import type { Tariff } from '../tariffs/tariff.js';
import { NO_PART, PricedPaths, ROOT } from './priced-paths.js';
import { addThroughPaths } from './through-paths.js';

/** Beyond this many rides on the lines of one fit, they are sampled. */
const MAX_RIDES = 150_000;

/** How well the parts match the table, over all the fits of a feed. */
export class FitErrors {
  pairs: number = 0;
  /** Rides that the table has no price for. */
  unpriced: number = 0;
  prices: number = 0;
  absolute: number = 0;
  worst: number = 0;

  add(prices: number[], errors: Float64Array): void {
    this.pairs += prices.length;
    for (const [path, error] of errors.entries()) {
      this.prices += prices[path];
      this.absolute += Math.abs(error);
      this.worst = Math.max(this.worst, Math.abs(error));
    }
  }
}

export interface Fitting {
  network: Network;
  interchanges: Interchanges;
  tariff: Tariff;
  fares: CallFares;
  errors: FitErrors;
}

/** Adds the rides on single lines, and returns the pairs of stops that they join. */
function addRides(paths: PricedPaths, system: number[], { network, tariff, errors }: Fitting): Set<number> {
  const { stop, firstOfLine } = network.calls;
  const mostPerCall = Math.max(3, MAX_RIDES / sumOf(system, (line) => firstOfLine[line + 1] - firstOfLine[line]));
  const pairs = new Set<number>();
  // Lines that share a trunk must not give its pairs more weight than others.
  const rides = new Set<string>();
  for (const line of system) {
    let last = ROOT;
    const steps = callsOfLine(network, line).map((call) => {
      last = paths.addStep(last, last === ROOT ? NO_PART : paths.segmentPart(stop[call - 1], stop[call]));
      return last;
    });
    for (const [from, to] of ridesOn(network, line, mostPerCall)) {
      const price = tariff.ticketFor(journeyOn(network, line, from, to))?.price;
      if (price === undefined) errors.unpriced++;
      if (price === undefined) continue;
      if (
        system.length > 1 &&
        rides.size ===
          rides.add(`${stop[from]} ${stop[from + 1]} ${stop[to - 1]} ${stop[to]} ${to - from} ${price}`).size
      )
        continue;
      pairs.add(stop[from] * network.stops.length + stop[to]);
      paths.addPath(stop[from], steps[from - firstOfLine[line]], steps[to - firstOfLine[line]], price);
    }
  }
  return pairs;
}

/** Sets `first` and `ride` on lines that share one table: a single line, or all those that one ticket covers. */
export function fitTable(system: number[], fitting: Fitting): void {
  const { network, interchanges, tariff, fares, errors } = fitting;
  const { stop, rideLink } = network.calls;
  const paths = new PricedPaths(network.stops.length);
  const pairs = addRides(paths, system, fitting);
  const isTaken = (from: number, to: number): boolean =>
    pairs.size === pairs.add(from * network.stops.length + to).size;
  if (system.length > 1) addThroughPaths(paths, network, system, interchanges, tariff, isTaken);
  const fit = paths.fit();
  errors.add(paths.prices, fit.errors);
  for (const line of system) {
    const calls = callsOfLine(network, line).filter((call) => rideLink[call] >= 0);
    const boardings = calls.map((call) => fit.parts[paths.boardingPart(stop[call])] ?? Number.NaN);
    const known = boardings.filter(Number.isFinite);
    const usual = sumOf(known, Number) / Math.max(1, known.length);
    for (const [at, call] of calls.entries()) {
      fares.first[call] = Number.isFinite(boardings[at]) ? boardings[at] : usual;
      fares.ride[call] = fit.parts[paths.segmentPart(stop[call], stop[call + 1])];
    }
  }
}
