import { EditFault } from '../../model/edit-fault.js';
import { areOnePlace } from '../../model/geography.js';
import type { LineDescription } from '../../model/network/network.js';
import { linesOfRoute, routeNamesOf } from '../../model/network/route-names.js';
import { finderById, qualified } from '../../model/network/stop-names.js';
import type { EditOf, LineSelection } from '../../model/settings/edits.js';
import { mostSimilar, namedAs } from '../../model/text/similar.js';
import { isLocated, type Place, type Service } from '../service.js';

function nearest(text: string, known: (string | null)[]): string {
  const alike = mostSimilar(text, known);
  return alike === undefined ? '' : `; the most similar is "${alike}"`;
}

export const OTHER_PERIODS = 'If it applies only at other times, give the edit `periods`.';

type NamesOf = (line: LineDescription) => string | null;

/** How a selection's key finds its lines. */
interface Naming {
  find<Line extends LineDescription>(lines: Line[], name: string): Line[];
  known(lines: LineDescription[]): (string | null)[];
  /** A bus and a tram may both be "3", and an edit means one. Those that share all this and a name are one to riders. */
  tellsApart?: Record<string, NamesOf>;
}

/** By the first way of naming that knows the name. */
function byFirstOf(...ways: NamesOf[]): Naming {
  return {
    find: (lines, name) =>
      ways.map((way) => lines.filter((line) => way(line) === name)).find((each) => each.length > 0) ?? [],
    known: (lines) => ways.flatMap((way) => lines.map(way)),
  };
}

const feedOf: NamesOf = (line) => line.feed;
const modeOf: NamesOf = (line) => line.mode;
const agencyOf: NamesOf = (line) => line.agencyId;

const NAMINGS: Record<'feed' | 'mode' | 'agency' | 'route', Naming> = {
  feed: byFirstOf(feedOf),
  mode: byFirstOf(modeOf),
  agency: { ...byFirstOf(agencyOf, (line) => line.agencyName), tellsApart: { feed: feedOf } },
  route: { find: linesOfRoute, known: routeNamesOf, tellsApart: { feed: feedOf, mode: modeOf, agency: agencyOf } },
};

/** The lines of each wanted name. Every name must match. */
function named<Line extends LineDescription>(
  lines: Line[],
  noun: keyof typeof NAMINGS,
  wanted: string | string[] | undefined,
): Line[] {
  if (wanted === undefined) return lines;
  const { find, known, tellsApart = {} } = NAMINGS[noun];
  const found = [wanted].flat().flatMap((name) => {
    const matches = find(lines, name);
    if (matches.length === 0) {
      const hint = nearest(name, known(lines));
      throw new EditFault(`no ${noun} "${name}" runs${hint}`, `Correct the ${noun}. ${OTHER_PERIODS}`);
    }
    for (const [key, way] of Object.entries(tellsApart)) {
      const values = [...new Set(matches.map(way))];
      if (values.length === 1) continue;
      throw new EditFault(
        `there are several of the ${noun} "${name}"`,
        `Give its id, or add \`${key}\`: one of ${values.join(', ')}.`,
      );
    }
    return matches;
  });
  return [...new Set(found)];
}

/** The lines that meet every condition of a selection. There is at least one. */
export function selectLines<Line extends LineDescription>(
  { lines }: { lines: Line[] },
  { feed, agency, route, mode, direction }: LineSelection,
): Line[] {
  let found = named(lines, 'feed', feed);
  found = named(found, 'mode', mode);
  found = named(found, 'agency', agency);
  found = named(found, 'route', route);
  found = found.filter((line) => direction === undefined || line.directionId === direction);
  if (found.length > 0) return found;
  throw new EditFault(`no such line has direction_id ${direction}`, 'Leave out `direction`, or give the other.');
}

/** The lines that `optimiseHeadways` chooses, and those of them that are fixed. */
export function linesToOptimise<Line extends LineDescription>(
  all: { lines: Line[] },
  edit: EditOf<'optimiseHeadways'>,
): { chosen: Line[]; fixed: Line[] } {
  const chosen = selectLines(all, edit);
  if (edit.fixed === undefined) return { chosen, fixed: [] };
  const { route: _, ...others } = edit;
  // A fixed route counts in the fleet even if `route` does not list it.
  const fixed = selectLines(all, { ...others, route: edit.fixed });
  return { chosen: [...new Set([...chosen, ...fixed])], fixed };
}

/** The stop or station with this id, or else the neighbouring ones with this name. */
export function findPlaces({ places }: Service, text: string): Place[] {
  const byId = finderById(places, (place) => place)(text);
  const isNamed = namedAs(text);
  const found = byId.length > 0 ? byId : places.filter((place) => isNamed(place.name));
  if (found.length === 0) {
    const hint = nearest(
      text,
      places.flatMap((place) => [place.id, place.name]),
    );
    throw new EditFault(`there is no stop "${text}"${hint}`, 'Give a stop_id or stop_name of stops.txt.');
  }
  if (byId.length > 1 || !areOnePlace(found.filter(isLocated))) {
    const ids = found.slice(0, 6).map(qualified);
    throw new EditFault(`"${text}" names several stops`, `Give one id, such as ${ids.join(' or ')}.`);
  }
  return found;
}

/** The same, with a station's platforms. */
export function findStops(service: Service, text: string): Set<Place> {
  const found = findPlaces(service, text);
  const isPlatform = ({ feed, parentStation }: Place): boolean =>
    found.some((place) => place.feed === feed && place.id === parentStation);
  return new Set([...found, ...service.places.filter(isPlatform)]);
}
