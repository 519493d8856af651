import { computed, type ReadonlySignal } from '@preact/signals';
import { qualified } from '../../../model/network/stop-names.js';
import type { Edit, EditKind, EditOf, LineSelection } from '../../../model/settings/edits.js';
import { counted } from '../../../model/text/wording.js';
import { isolated } from '../../../report/browser/dom.js';
import { shortName } from '../../../report/browser/marks.js';
import { percent } from '../../../report/browser/numbers.js';
import { shown } from '../state/session.js';

type Names = Record<'stops' | 'routes', Map<string, string>>;

const names: ReadonlySignal<Names> = computed(() => {
  const found: Names = { stops: new Map(), routes: new Map() };
  for (const { network } of [shown.value.base, shown.value.trial]) {
    for (const { feed, id, station, name } of network.stops)
      for (const own of [id, station]) found.stops.set(own, name).set(qualified({ feed, id: own }), name);
    for (const route of network.routes) found.routes.set(route.id, shortName(route));
  }
  return found;
});

function stop(called: string | { id: string; name?: string }): string {
  return isolated(typeof called === 'string' ? (names.value.stops.get(called) ?? called) : (called.name ?? called.id));
}

function lines({ route, agency, mode, feed, direction }: LineSelection): string {
  const routes = [route ?? []].flat().map((id) => isolated(names.value.routes.get(id) ?? id));
  const others = [agency, mode, feed].flat().filter(Boolean).join(' ');
  const who = routes.length > 0 ? routes.join(', ') : ['all', others, 'routes'].filter(Boolean).join(' ');
  return direction === undefined ? who : `${who} (direction ${direction})`;
}

function only(selection: LineSelection): string {
  return lines(selection) === 'all routes' ? '' : `, for ${lines(selection)}`;
}

function number(value: number): string {
  return String(Number(value.toPrecision(3)));
}

const WORDS: { [Kind in EditKind]: (edit: EditOf<Kind>) => string } = {
  setHeadway: (edit) => `Run ${lines(edit)} every ${number(edit.minutes)} min`,
  scaleHeadway: (edit) => `Multiply the headways of ${lines(edit)} by ${number(edit.factor)}`,
  scaleSpeed: ({ factor, from, to, ...edit }) =>
    `Run ${lines(edit)} ${percent(Math.abs(factor - 1))} ${factor > 1 ? 'faster' : 'slower'}${from && to ? ` from ${stop(from)} to ${stop(to)}` : ''}`,
  remove: (edit) => `Remove ${lines(edit)}`,
  closeStop: (edit) => `Close ${stop(edit.stop)}${only(edit)}`,
  closeStretch: (edit) => `Close ${stop(edit.from)} to ${stop(edit.to)}${only(edit)}`,
  addLine: ({ name, route, stops, headwayMinutes }) =>
    `Add ${isolated(name ?? route)}: ${stop(stops[0])} to ${stop(stops[stops.length - 1])}, ${counted(stops.length, 'stop')}, every ${number(headwayMinutes)} min`,
  extend: (edit) => `Extend ${lines(edit)} from ${stop(edit.from)} to ${stop(edit.stops[edit.stops.length - 1])}`,
  shorten: (edit) => `Cut ${lines(edit)} back from ${stop(edit.from)} to ${stop(edit.to)}`,
  divert: (edit) => `Divert ${lines(edit)} between ${stop(edit.from)} and ${stop(edit.to)}`,
  optimiseHeadways: (edit) => `Find the best headways for ${lines(edit)}`,
};

function wordsOf<Kind extends EditKind>(kind: Kind, edit: Edit): string {
  return WORDS[kind](edit[kind] as EditOf<Kind>);
}

export function describeEdit(edit: Edit): string {
  const kind = (Object.keys(WORDS) as EditKind[]).find((each) => edit[each]) as EditKind;
  return wordsOf(kind, edit) + (edit.periods ? ` (only ${edit.periods.join(', ')})` : '');
}
