import { groupBy } from '../../model/grouping.js';
import { qualified } from '../../model/network/stop-names.js';
import type { LoadedLine, LoadedNetwork, LoadedStop } from '../../model/report/loaded-network.js';
import type { Drawing, Stretch } from '../../model/report/report.js';

/** A line of the base: where it calls, and the stretches from each call to the next. */
interface DrawnLine {
  route: string;
  stops: string[];
  course: number[][];
}

/** Draws a variant's lines along those of its base, which is far quicker than finding the stretches again. */
export class Redrawing {
  private readonly byRoute: Map<string, DrawnLine[]>;

  constructor(
    base: LoadedNetwork,
    private readonly drawing: Drawing,
  ) {
    const names = base.stops.map(qualified);
    const lines = base.lines.map((line, at) => ({
      route: qualified(base.routes[line.route]),
      stops: line.stops.map((stop) => names[stop]),
      course: drawing.courses[at],
    }));
    this.byRoute = groupBy(lines, (line) => line.route);
  }

  /** A ride that its route did not make in the base is a straight line. */
  of({ stops, routes, lines }: LoadedNetwork): Drawing {
    const names = stops.map(qualified);
    const stretches: Stretch[] = [];
    const added = new Map<string, number>();
    const straight = (from: LoadedStop, to: LoadedStop): number[] => {
      const key = `${from.at} ${to.at}`;
      if (!added.has(key)) {
        added.set(key, this.drawing.stretches.length + stretches.length);
        stretches.push({ fromName: from.name, toName: to.name, path: [from.at, to.at] });
      }
      return [added.get(key) as number];
    };
    const courseOf = (line: LoadedLine): number[][] => {
      const known = this.byRoute.get(qualified(routes[line.route])) ?? [];
      const same = known.find(
        (old) =>
          old.stops.length === line.stops.length && old.stops.every((name, at) => name === names[line.stops[at]]),
      );
      if (same) return same.course;
      return line.stops.slice(1).map((to, at) => {
        const from = line.stops[at];
        return shortestWay(known, names[from], names[to]) ?? straight(stops[from], stops[to]);
      });
    };
    return { courses: lines.map(courseOf), stretches };
  }
}

function shortestWay(lines: DrawnLine[], from: string, to: string): number[] | undefined {
  const ways = lines.flatMap(({ stops, course }) => {
    const start = stops.indexOf(from);
    const end = start < 0 ? -1 : stops.indexOf(to, start + 1);
    return end < 0 ? [] : [course.slice(start, end)];
  });
  return ways.sort((a, b) => a.length - b.length)[0]?.flat();
}
