import { groupBy } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';

/** By link: for a board link, the combined headway in minutes of its route and direction at its waiting place. */
export function headwaysByLink({ stops, lines, calls, links, waitOfStop }: Network): Float64Array {
  const headways = new Float64Array(links.kind.length);
  const perHour = new Float64Array(stops.length);
  const serviceOf = (line: number): string => `${lines[line].directionId} ${lines[line].feed}\0${lines[line].routeId}`;
  for (const together of groupBy(lines.keys(), serviceOf).values()) {
    const forEachBoarding = (visit: (link: number, wait: number) => void): void => {
      for (const line of together) {
        for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
          if (calls.boardLink[call] >= 0)
            visit(calls.boardLink[call], waitOfStop?.[calls.stop[call]] ?? calls.stop[call]);
        }
      }
    };
    forEachBoarding((_, wait) => {
      perHour[wait] = 0;
    });
    forEachBoarding((link, wait) => {
      perHour[wait] += links.frequencyPerHour[link];
    });
    forEachBoarding((link, wait) => {
      headways[link] = 60 / perHour[wait];
    });
  }
  return headways;
}
