import type { LoadedLine, LoadedNetwork, LoadedRoute, LoadedStop, LonLat } from '../../model/report/loaded-network.js';
import type { Drawing } from '../../model/report/report.js';
import { groupsOf, sumOf } from './numbers.js';

/** One line's passage along a stretch. */
export interface Use {
  line: LoadedLine;
  route: LoadedRoute;
  volume: number;
}

export function volumeOf(uses: Use[]): number {
  return sumOf(uses, (use) => use.volume);
}

/** For each stretch, the lines of `network` that use it. Its lines begin at `firstCourse` in the drawing. */
export function usesByStretch(network: LoadedNetwork, drawing: Drawing, firstCourse: number = 0): Use[][] {
  const uses: Use[][] = drawing.stretches.map(() => []);
  for (const [index, line] of network.lines.entries()) {
    for (const [segment, stretches] of drawing.courses[firstCourse + index].entries()) {
      const use = { line, route: network.routes[line.route], volume: line.volumes[segment] };
      for (const stretch of stretches) uses[stretch].push(use);
    }
  }
  return uses;
}

/** Adds up platforms: those of a station, and stops of one name within about 200 m of each other. */
export function stationsOf(stops: LoadedStop[]): LoadedStop[] {
  const merged = (parts: LoadedStop[]): LoadedStop => ({
    ...parts[0],
    at: [0, 1].map((axis) => sumOf(parts, (part) => part.at[axis]) / parts.length) as LonLat,
    boardings: sumOf(parts, (part) => part.boardings),
    alightings: sumOf(parts, (part) => part.alightings),
    transferBoardings: sumOf(parts, (part) => part.transferBoardings),
  });
  const isNear = (a: LonLat, b: LonLat): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < 0.002;
  const stations = groupsOf(stops, (stop) => `${stop.feed}:${stop.station}`).map(merged);
  return groupsOf(stations, (station) => station.name)
    .flatMap((namesakes) => groupsOf(namesakes, (one) => namesakes.find((other) => isNear(one.at, other.at))))
    .map(merged);
}
