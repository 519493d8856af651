import type { CallFares } from '../model/fares.js';
import type { Network } from '../model/network/network.js';
import type { FaredLine } from './first-fares.js';
import type { Interchanges } from './interchanges.js';
import { FARES_NOT_EXPRESSED } from './notices.js';
import { callsOfLine } from './rides.js';
import { FREE_TRANSFER, FULL_FARE, type TransferFare } from './tariffs/tariff.js';

function transferFareOf(from: FaredLine | undefined, to: FaredLine): TransferFare {
  if (from?.tariff !== to.tariff) return FULL_FARE;
  if (to.system && from.system === to.system && to.tariff.joins(from.line, to.line)) return FREE_TRANSFER;
  const fare = to.tariff.transferFare(from, to);
  if (to.system && !fare.paysAgain) {
    to.remark(FARES_NOT_EXPRESSED, 'a reduced transfer to a line with a table still pays for the segments ridden');
  }
  return fare;
}

/**
 * Sets `later`. A strategy does not remember which line a rider came by, so where that matters a boarding costs the
 * mean over the other routes that arrive there, by their vehicle trips.
 */
export function setLaterFares(
  fares: CallFares,
  network: Network,
  interchanges: Interchanges,
  fared: Map<number, FaredLine>,
): void {
  const { lines, calls } = network;
  for (const [line, to] of fared) {
    const byFeeder = new Map<number, TransferFare>();
    const isOtherRoute = (other: number): boolean =>
      lines[other].routeId !== lines[line].routeId || lines[other].feed !== lines[line].feed;
    for (const call of callsOfLine(network, line)) {
      if (calls.boardLink[call] < 0) continue;
      const others = interchanges.feedersOf(calls.stop[call]).filter(isOtherRoute);
      let [sum, trips, least, most] = [0, 0, Infinity, 0];
      for (const feeder of others.length > 0 ? others : [line]) {
        const fare = byFeeder.get(feeder) ?? transferFareOf(fared.get(feeder), to);
        byFeeder.set(feeder, fare);
        const due = (fare.paysAgain ? fares.first[call] : 0) + fare.plus;
        if (due < 0) to.remark(FARES_NOT_EXPRESSED, 'a transfer that gives money back was made free');
        const price = Math.max(0, due);
        sum += price * lines[feeder].vehicleTrips;
        trips += lines[feeder].vehicleTrips;
        least = Math.min(least, price);
        most = Math.max(most, price);
      }
      fares.later[call] = least === most ? least : sum / trips;
      if (least < most)
        to.remark(
          FARES_NOT_EXPRESSED,
          'where the fare for a transfer depends on the line before, it is the mean over the lines that arrive',
        );
    }
  }
}
