import type { LoadedLine, LoadedRoute, LoadedStop } from '../../../model/report/loaded-network.js';
import { isolated } from '../../../report/browser/dom.js';
import { shortName } from '../../../report/browser/marks.js';
import { groupsOf } from '../../../report/browser/numbers.js';
import type { Tool } from '../state/choice.js';
import { allPlaces, idOfStop, isSamePlace, linesOf, type Place, places, placesAlong, stopAt } from '../state/places.js';
import { shown } from '../state/session.js';
import { addEdits, calledStops, selectionOf } from './edits.js';

const OR_NEW = 'A click away from any stop places a new one.';

function without(list: Place[], place: Place | undefined): Place[] {
  return list.filter((each) => !place || !isSamePlace(each, place));
}

function linesAt(route: LoadedRoute | null, place: Place): LoadedLine[] {
  return linesOf(route).filter((line) => stopAt(line, place));
}

function endsOf(route: LoadedRoute): Place[] {
  return placesAlong(
    linesOf(route).map((line) => ({ ...line, stops: [line.stops[0], line.stops[line.stops.length - 1]] })),
  );
}

/** The id of a route's own stop at a place. */
function idOn(route: LoadedRoute, place: Place): string {
  return idOfStop(stopAt(linesAt(route, place)[0], place) as LoadedStop);
}

function titled(verb: string, route: LoadedRoute | null): string {
  return route ? `${verb} ${isolated(shortName(route))}` : verb;
}

export const NEW_LINE: Tool = {
  title: 'Draw a new line',
  prompt: (picked) =>
    picked.length === 0 ? `Click its first stop. ${OR_NEW}` : `Click its next stop, or add the line. ${OR_NEW}`,
  candidates: (picked) => without(allPlaces.value, picked.at(-1)),
  makesStops: () => true,
};

export function closeStop(route: LoadedRoute | null): Tool {
  return {
    title: route ? titled('Skip a stop of', route) : 'Close a stop',
    prompt: () => 'Click the stop. Vehicles will pass it without calling.',
    candidates: () => placesAlong(linesOf(route)),
    onPick([place]): void {
      const { stops } = shown.value.trial.network;
      const called = linesOf(route).flatMap((line) => line.stops.filter((stop) => places.value.ofStop[stop] === place));
      const ids = new Set(called.map((stop) => idOfStop(stops[stop])));
      void addEdits(...[...ids].map((stop) => ({ closeStop: { ...selectionOf(route), stop } })));
    },
  };
}

export function closeStretch(route: LoadedRoute | null): Tool {
  return {
    title: route ? titled('Close a stretch of', route) : 'Close a stretch',
    prompt: ([from]) =>
      from
        ? 'Click the stop at its other end. Lines will go on running on either side.'
        : 'Click the stop at one end of the stretch.',
    candidates: ([from]) => without(placesAlong(from ? linesAt(route, from) : linesOf(route)), from),
    onPick([from, to]): void {
      if (!to) return;
      // The way back may call at other stops, across the street.
      const pairs = linesAt(route, from).flatMap((line) => {
        const [start, end] = [stopAt(line, from), stopAt(line, to)];
        return start && end ? [{ from: idOfStop(start), to: idOfStop(end) }] : [];
      });
      const distinct = groupsOf(pairs, (pair) => JSON.stringify(pair));
      void addEdits(...distinct.map(([pair]) => ({ closeStretch: { ...selectionOf(route), ...pair } })));
    },
  };
}

export interface Extension extends Tool {
  finish(picked: Place[]): void;
}

export function extend(route: LoadedRoute): Extension {
  return {
    title: titled('Extend', route),
    prompt: (picked) =>
      picked.length === 0 ? 'Click the end to extend it from.' : `Click its further stops in order. ${OR_NEW}`,
    candidates: (picked) => (picked.length === 0 ? endsOf(route) : without(allPlaces.value, picked.at(-1))),
    makesStops: (picked) => picked.length > 0,
    finish: ([end, ...further]) =>
      void addEdits({ extend: { ...selectionOf(route), from: idOn(route, end), stops: calledStops(further) } }),
  };
}

export function shorten(route: LoadedRoute): Tool {
  return {
    title: titled('Shorten', route),
    prompt: ([end]) => (end ? 'Click its new end.' : 'Click the end that it gives up.'),
    candidates: ([end]) => (end ? without(placesAlong(linesAt(route, end)), end) : endsOf(route)),
    onPick([from, to]): void {
      if (to) void addEdits({ shorten: { ...selectionOf(route), from: idOn(route, from), to: idOn(route, to) } });
    },
  };
}

export function divert(route: LoadedRoute): Tool {
  return {
    title: titled('Divert', route),
    prompt: ([from]) =>
      from
        ? `Click the stops on its new way, and last the stop where it joins the old way again. ${OR_NEW}`
        : 'Click the stop where it leaves its way.',
    candidates: (picked) =>
      picked.length === 0 ? placesAlong(linesOf(route)) : without(without(allPlaces.value, picked[0]), picked.at(-1)),
    makesStops: (picked) => picked.length > 0,
    onPick([from, ...rest]): void {
      const to = rest.at(-1);
      if (!to || !linesAt(route, from).some((line) => stopAt(line, to))) return;
      const stops = calledStops(rest.slice(0, -1));
      void addEdits({ divert: { ...selectionOf(route), from: idOn(route, from), to: idOn(route, to), stops } });
    },
  };
}
