import { namedAs } from '../text/similar.js';
import type { LineDescription } from './network.js';
import { qualified } from './stop-names.js';

export function routeKeyOf({ feed, routeId }: LineDescription): string {
  return qualified({ feed, id: routeId });
}

/**
 * The lines of the route that a user's text means: by id, `feed:id`, name or long name, and last by a name in any case.
 * Several routes may share a name, and what to do then is the caller's choice.
 */
export function linesOfRoute<Line extends LineDescription>(lines: Line[], text: string): Line[] {
  const isNamed = namedAs(text);
  const tests: ((line: Line) => boolean)[] = [
    (line) => line.routeId === text,
    (line) => routeKeyOf(line) === text,
    (line) => line.routeName === text,
    (line) => line.routeLongName === text,
    (line) => isNamed(line.routeName) || isNamed(line.routeLongName),
  ];
  const test = tests.find((each) => lines.some(each));
  return test ? lines.filter(test) : [];
}

/** What a mistyped route may have meant. */
export function routeNamesOf(lines: LineDescription[]): (string | null)[] {
  return lines.flatMap((line) => [line.routeName, line.routeId, line.routeLongName]);
}
