import type { LoadedRoute } from '../../../model/report/loaded-network.js';
import type { EditInput } from '../../../model/workbench/requests.js';
import { periodsKey, takeUp } from '../state/choice.js';
import { hasSeveralFeeds, idOfStop, type Place } from '../state/places.js';
import { changeEdits, shown, state } from '../state/session.js';

type CalledStop = NonNullable<EditInput['addLine']>['stops'][number];
type Selection = NonNullable<EditInput['remove']>;

/** How an edit names a route. With none, it is for all routes. */
export function selectionOf(route: LoadedRoute | null): { route?: string; feed?: string } {
  return route ? { route: route.id, ...(hasSeveralFeeds.value && { feed: route.feed }) } : {};
}

export function addEdits(...added: EditInput[]): Promise<void> {
  takeUp(null);
  return changeEdits((edits) => [...edits, ...added.map((edit) => ({ ...edit, ...periodsKey() }))]);
}

/** The first of `stem1`, `stem2` and so on that is not taken, which it then takes. */
export function freeId(stem: string, taken: Set<string>): string {
  let number = 1;
  while (taken.has(`${stem}${number}`)) number++;
  taken.add(`${stem}${number}`);
  return `${stem}${number}`;
}

/** The stops that the variant's edits make, in any period. */
export function newStops(): Exclude<CalledStop, string | number>[] {
  return state.value.edits
    .flatMap(({ addLine, extend, divert }) => (addLine ?? extend ?? divert)?.stops ?? [])
    .filter((stop) => typeof stop === 'object');
}

export function calledStops(picked: Place[]): CalledStop[] {
  const taken = new Set([...shown.value.base.network.stops, ...newStops()].map(({ id }) => String(id)));
  return picked.map(({ name, at: [lon, lat], stops }) =>
    stops.length > 0 ? idOfStop(stops[0]) : { id: freeId('new-', taken), name: name.trim() || undefined, lat, lon },
  );
}

/** Whether an edit names just this route, in the periods that a new edit would have. */
function isJustFor(route: LoadedRoute, { periods }: EditInput, selection: Selection | undefined): boolean {
  const isHere = selection?.route === route.id && (selection.feed ?? route.feed) === route.feed;
  return isHere && String(periods) === String(periodsKey().periods);
}

function isSpeedOf(route: LoadedRoute, edit: EditInput): boolean {
  const { scaleSpeed } = edit;
  return isJustFor(route, edit, scaleSpeed) && !scaleSpeed?.from && scaleSpeed?.direction === undefined;
}

export function speedFactorOf(route: LoadedRoute): number {
  return state.value.edits.reduce(
    (all, edit) => all * (isSpeedOf(route, edit) ? Number(edit.scaleSpeed?.factor) : 1),
    1,
  );
}

/** A new value takes the place of the route's earlier ones, so that trying several leaves one edit. */
export function setSpeedFactor(route: LoadedRoute, factor: number): Promise<void> {
  return changeEdits((edits) => [
    ...edits.filter((edit) => !isSpeedOf(route, edit)),
    ...(factor === 1 ? [] : [{ scaleSpeed: { ...selectionOf(route), factor }, ...periodsKey() }]),
  ]);
}

export function setHeadway(route: LoadedRoute, minutes: number): Promise<void> {
  return changeEdits((edits) => [
    ...edits.filter((edit) => !isJustFor(route, edit, edit.setHeadway)),
    { setHeadway: { ...selectionOf(route), minutes }, ...periodsKey() },
  ]);
}
