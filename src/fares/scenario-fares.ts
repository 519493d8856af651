import { type CallFares, freeFares } from '../model/fares.js';
import type { Network } from '../model/network/network.js';
import type { FareRow } from '../model/settings/fares.js';

/** `rowOfLine` holds the scenario's rows that match each line, merged. A line that none matches is free. */
export function faresOfRows({ calls, links }: Network, rowOfLine: Partial<FareRow>[]): CallFares {
  const fares = freeFares(calls.stop.length);
  for (const [line, { first = 0, transfer = first, perKm = 0 }] of rowOfLine.entries()) {
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
      fares.first[call] = first;
      fares.later[call] = transfer;
      if (calls.rideLink[call] >= 0) fares.ride[call] = perKm * links.km[calls.rideLink[call]];
    }
  }
  return fares;
}
