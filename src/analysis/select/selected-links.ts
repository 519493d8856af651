import { ambiguous, findStation, stationsNamed, unknown } from '../../assignment/stations.js';
import { InputError } from '../../model/errors.js';
import type { Network } from '../../model/network/network.js';
import { linesOfRoute, routeKeyOf, routeNamesOf } from '../../model/network/route-names.js';
import type { SelectionSettings } from '../../model/settings/analysis.js';

function linesOfOneRoute({ lines }: Network, text: string): number[] {
  const found = linesOfRoute(lines, text);
  const routes = [...new Set(found.map(routeKeyOf))];
  if (routes.length > 1) throw ambiguous(text, 'routes', routes);
  if (routes.length === 0) throw unknown(text, 'route', routeNamesOf(lines));
  return found.map((line) => lines.indexOf(line));
}

function stopsNamed(network: Network, text: string): number[] {
  const platforms = findStation(network, text);
  if (platforms) return platforms;
  throw unknown(
    text,
    'served stop',
    network.stops.flatMap((stop) => [stop.name, stop.id]),
  );
}

/** An id or a name may hold a comma itself, so each comma is tried. */
function ridesOfSegment(network: Network, text: string): number[] {
  const { stop, rideLink } = network.calls;
  for (const { index } of text.matchAll(/,/g)) {
    const ends = [text.slice(0, index), text.slice(index + 1)];
    const [from, to] = ends.map((end) => new Set(stationsNamed(network, end.trim()).flat()));
    const rides = [...rideLink].filter((link, call) => link >= 0 && from.has(stop[call]) && to.has(stop[call + 1]));
    if (rides.length > 0) return rides;
  }
  throw new InputError(`No line runs over the segment "${text}".`, {
    remedy: 'Give FROM,TO: two stops that follow each other on a line. The view segment_volumes lists them.',
  });
}

function positionOf(id: number, first: number, count: number, kind: string): number {
  if (id >= first && id < first + count) return id - first;
  throw new InputError(`The run's network has no ${kind} ${id}.`, {
    remedy: `Its ${kind}_id values go from ${first} to ${first + count - 1}.`,
  });
}

/** The positions of the links that a selection stands for, in rising order. */
export function selectedLinks(
  network: Network & { firstLine: number; firstLink: number },
  selection: SelectionSettings,
): number[] {
  const { calls, firstLine, firstLink } = network;
  const lines = [
    ...selection.routes.flatMap((route) => linesOfOneRoute(network, route)),
    ...selection.lines.map((id) => positionOf(id, firstLine, network.lines.length, 'line')),
  ];
  const stops = new Set(selection.stops.flatMap((text) => stopsNamed(network, text)));
  const links = [
    ...lines.flatMap((line) => [...calls.rideLink.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1])]),
    ...selection.segments.flatMap((text) => ridesOfSegment(network, text)),
    ...[calls.boardLink, calls.alightLink].flatMap((of) => [...of].filter((_, call) => stops.has(calls.stop[call]))),
    ...selection.links.map((id) => positionOf(id, firstLink, network.links.kind.length, 'link')),
  ];
  if (links.length === 0) {
    throw new InputError('Nothing is selected.', { remedy: 'Give a --route, --line, --segment, --stop or --link.' });
  }
  return [...new Set(links)].filter((link) => link >= 0).sort((a, b) => a - b);
}

/** Such as "route M1 + stop CEN". */
export function nameOfSelection({ name, routes, lines, segments, stops, links }: SelectionSettings): string {
  const parts = Object.entries({ route: routes, line: lines, segment: segments, stop: stops, link: links });
  return name ?? parts.flatMap(([kind, ids]) => ids.map((id) => `${kind} ${id}`)).join(' + ');
}
