import { groupBy, sumOf } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';

/** By board link: the combined headway in minutes of its route and direction at its stop. */
export function combinedHeadways({ lines, calls, links }: Network): Map<number, number> {
  const boardings = lines.flatMap(({ feed, routeId, directionId }, line) => {
    const found: { link: number; service: string }[] = [];
    for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
      const link = calls.boardLink[call];
      if (link >= 0) found.push({ link, service: `${calls.stop[call]} ${directionId} ${feed}\0${routeId}` });
    }
    return found;
  });
  const headways = new Map<number, number>();
  for (const together of groupBy(boardings, ({ service }) => service).values()) {
    const minutes = 60 / sumOf(together, ({ link }) => links.frequencyPerHour[link]);
    for (const { link } of together) headways.set(link, minutes);
  }
  return headways;
}
