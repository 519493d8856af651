import type { Network } from '../model/network/network.js';
import type { Journey } from './tariffs/tariff.js';

export function callsOfLine({ calls }: Network, line: number): number[] {
  const first = calls.firstOfLine[line];
  return Array.from({ length: calls.firstOfLine[line + 1] - first }, (_, at) => first + at);
}

/**
 * The pairs of calls between which one can ride a line. Beyond about `mostPerCall` for one boarding they are an even
 * sample, which keeps the nearest and the furthest.
 */
export function* ridesOn(network: Network, line: number, mostPerCall: number): Generator<[from: number, to: number]> {
  const { boardLink, alightLink } = network.calls;
  const calls = callsOfLine(network, line);
  const alightings = calls.filter((call) => alightLink[call] >= 0);
  for (const from of calls) {
    if (boardLink[from] < 0) continue;
    const ahead = alightings.filter((call) => call > from);
    const stride = Math.ceil(ahead.length / mostPerCall);
    for (const [at, to] of ahead.entries()) if (at % stride === 0 || at === ahead.length - 1) yield [from, to];
  }
}

export function journeyOn({ lines, stops, calls }: Network, line: number, from: number, to: number): Journey {
  return {
    lines: [lines[line]],
    from: stops[calls.stop[from]],
    to: stops[calls.stop[to]],
    passed: () => Array.from(calls.stop.subarray(from, to + 1), (stop) => stops[stop]),
  };
}
