import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { LoadedRoute, LonLat } from '../../../model/report/loaded-network.js';
import type { Child } from '../../../report/browser/dom.js';
import type { Scene } from '../../../report/browser/map/scene.js';
import type { Place } from './places.js';
import { state } from './session.js';
import { asking } from './work.js';

/** Something to do by picking places, on the map or from a list. */
export interface Tool {
  title: string;
  /** What to do next. */
  prompt(picked: Place[]): string;
  /** The places that may be picked next. */
  candidates(picked: Place[]): Place[];
  /** Whether a click elsewhere makes a new stop. */
  makesStops?(picked: Place[]): boolean;
  /** What a click stands for, if not a candidate beside it. `path` is that of the band under it. */
  placesAt?(at: LonLat, path?: LonLat[]): Place[] | undefined;
  /** Whether a click always means a ride, and never a stop. */
  isForRides?: boolean;
  /** So many places make one question, and a further pick starts the next. */
  takes?: number;
  /** Called after each pick. */
  onPick?(picked: Place[]): void;
}

/** What a question found. It takes the place of the variant's map and tables. */
export interface Finding {
  title: string;
  content: Child[];
  scene?: Scene;
  /** What must be in sight. */
  extent?: LonLat[];
}

/** What the planner has in hand. None of it is an edit yet. */
export const route: Signal<LoadedRoute | null> = signal(null);
export const tool: Signal<Tool | null> = signal(null);
export const picked: Signal<Place[]> = signal([]);
/** The place that a click would pick, or make. */
export const aimedAt: Signal<Place | null> = signal(null);
export const finding: Signal<Finding | null> = signal(null);
/** Points for the map to move to. */
export const framed: Signal<LonLat[]> = signal([]);
export const isForOnePeriod: Signal<boolean> = signal(false);

export const candidates: ReadonlySignal<Place[]> = computed(() => tool.value?.candidates(picked.value) ?? []);

/** The `periods` of a new edit. */
export function periodsKey(): { periods?: string[] } {
  const { period } = state.value;
  return isForOnePeriod.value && period !== null ? { periods: [period] } : {};
}

export function takeUp(next: Tool | null): void {
  asking.cancel();
  batch(() => {
    [tool.value, picked.value, aimedAt.value, finding.value] = [next, [], null, null];
  });
}

export function pickRoute(next: LoadedRoute | null): void {
  batch(() => {
    takeUp(null);
    route.value = next;
  });
}

export function pick(...more: Place[]): void {
  const isFull = picked.value.length + more.length > (tool.value?.takes ?? Infinity);
  picked.value = [...(isFull ? [] : picked.value), ...more];
  tool.value?.onPick?.(picked.value);
}
