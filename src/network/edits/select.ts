import { closest } from 'fastest-levenshtein';
import { greatCircleMeters } from '../../model/geography.js';
import type { LineSelection } from '../../model/settings/edits.js';
import { finderById, qualified } from '../../model/stop-names.js';
import { isLocated, type Place, type Service, type ServiceLine } from '../service.js';

/** Stops of one name that lie further apart than this are different places. */
const SAME_NAME_METERS = 500;

/** An edit that does not fit the service. The caller knows where it was written. */
export class EditFault extends Error {
  constructor(
    cause: string,
    readonly remedy: string,
  ) {
    super(cause);
  }
}

function nearest(text: string, known: (string | null)[]): string {
  const names = [...new Set(known.filter((name) => name !== null))];
  const plain = (name: string): string => name.replace(/^0+/, '').toLowerCase();
  const alike = names.find((name) => plain(name) === plain(text)) ?? closest(text, names);
  return alike === undefined ? '' : `; the most similar is "${alike}"`;
}

export const OTHER_PERIODS = 'If it applies only at other times, give the edit `periods`.';

type NamesOf = (line: ServiceLine) => string | null;

/** The lines of each wanted name, by the first way of naming that knows it. Every name must match. */
function named(
  lines: ServiceLine[],
  noun: string,
  wanted: string | string[] | undefined,
  ...ways: NamesOf[]
): ServiceLine[] {
  if (wanted === undefined) return lines;
  const found = [wanted].flat().flatMap((name) => {
    const matches = ways.map((way) => lines.filter((line) => way(line) === name)).find((each) => each.length > 0);
    if (!matches) {
      const hint = nearest(
        name,
        ways.flatMap((way) => lines.map(way)),
      );
      throw new EditFault(`no ${noun} "${name}" runs${hint}`, `Correct the ${noun}. ${OTHER_PERIODS}`);
    }
    const feeds = [...new Set(matches.map((line) => line.feed))];
    if (feeds.length === 1 || noun === 'mode') return matches;
    throw new EditFault(`several feeds have the ${noun} "${name}"`, `Add \`feed\`: one of ${feeds.join(', ')}.`);
  });
  return [...new Set(found)];
}

/** The lines that meet every condition of a selection. There is at least one. */
export function selectLines(
  { lines }: Service,
  { feed, agency, route, mode, direction }: LineSelection,
): ServiceLine[] {
  let found = named(lines, 'feed', feed, (line) => line.feed);
  found = named(found, 'mode', mode, (line) => line.mode);
  found = named(
    found,
    'agency',
    agency,
    (line) => line.agencyId,
    (line) => line.agencyName,
  );
  found = named(
    found,
    'route',
    route,
    (line) => line.routeId,
    (line) => line.routeName,
    (line) => line.routeLongName,
  );
  found = found.filter((line) => direction === undefined || line.directionId === direction);
  if (found.length > 0) return found;
  throw new EditFault(`no such line has direction_id ${direction}`, 'Leave out `direction`, or give the other.');
}

function areOnePlace(places: Place[]): boolean {
  const located = places.filter(isLocated);
  return located.every((place) => greatCircleMeters(place, located[0]) <= SAME_NAME_METERS);
}

/** The stop or station with this id, or else the neighbouring ones with this name. */
export function findPlaces({ places }: Service, text: string): Place[] {
  const byId = finderById(places, (place) => place)(text);
  const found = byId.length > 0 ? byId : places.filter((place) => place.name?.toLowerCase() === text.toLowerCase());
  if (found.length === 0) {
    const hint = nearest(
      text,
      places.flatMap((place) => [place.id, place.name]),
    );
    throw new EditFault(`there is no stop "${text}"${hint}`, 'Give a stop_id or stop_name of stops.txt.');
  }
  if (byId.length > 1 || !areOnePlace(found)) {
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
