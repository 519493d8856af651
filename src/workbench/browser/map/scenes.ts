import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { LoadedRoute } from '../../../model/report/loaded-network.js';
import type { BaseView } from '../../../model/workbench/answers.js';
import { coloringsOf } from '../../../report/browser/colorings.js';
import { ComparisonScenes } from '../../../report/browser/comparison-scene.js';
import { type Band, FADED, type Scene } from '../../../report/browser/map/scene.js';
import { maxOf } from '../../../report/browser/numbers.js';
import { RunScenes } from '../../../report/browser/run-scene.js';
import { finding, pickRoute, tool } from '../state/choice.js';
import { comparison } from '../state/comparison.js';
import { shown } from '../state/session.js';

const LANDMARKS = 300;
const SMALLEST_DOT = 0.01;

export const VIEWS = ['Change', 'Loads', 'Crowding'] as const;
export type View = (typeof VIEWS)[number];

export const chosenView: Signal<View> = signal('Change');

/** With nothing changed there is no change to show. */
export const view: ReadonlySignal<View> = computed(() =>
  chosenView.value === 'Change' && !shown.value.isChanged ? 'Loads' : chosenView.value,
);

function pickUnlessBusy(route: LoadedRoute): void {
  if (!tool.value) pickRoute(route);
}

const base: ReadonlySignal<BaseView> = computed(() => shown.value.base);

const changes: ReadonlySignal<Scene> = computed(() => {
  const { runs, routes, stations } = comparison.value;
  return new ComparisonScenes(runs, routes, stations, pickUnlessBusy).sceneOf(null);
});

/** The same list from edit to edit, so that the map lays out only the bands that change. */
export const fadedNetwork: ReadonlySignal<Band[]> = computed(() =>
  base.value.drawing.stretches.map(({ path }, at) => ({
    path,
    ...FADED,
    tip: () => changes.peek().bands[at].tip?.() as HTMLElement,
    pick: () => changes.peek().bands[at].pick?.(),
  })),
);

function loadsScene(isByCrowding: boolean): Scene {
  const { network, drawing: own } = shown.value.trial;
  const drawing = { ...comparison.value.runs.drawing, courses: own.courses };
  const colorings = coloringsOf(network);
  const coloring = (isByCrowding && colorings.find(({ name }) => name === 'Load factor')) || colorings[0];
  const scenes = new RunScenes({ network, drawing, unassigned: { reasons: [], zones: [] } }, pickUnlessBusy);
  const scene = scenes.sceneOf({ coloring, route: null, showsStops: true, showsUnassigned: false });
  // A faded band here is a stretch that only the base runs on.
  return { ...scene, bands: scene.bands.filter(({ style }) => style !== 'faded'), under: fadedNetwork.value };
}

const variantScene: ReadonlySignal<Scene> = computed(() => {
  if (view.value !== 'Change') return loadsScene(view.value === 'Crowding');
  const under = fadedNetwork.value;
  const bands = changes.value.bands.filter(({ style }, at) => style !== 'faded' || at >= under.length);
  // The stops that hardly change are left out, but for the busiest, by whose names one finds the way.
  const { stations } = comparison.value;
  const busiest = new Set(stations.toSorted((a, b) => b.before - a.before).slice(0, LANDMARKS));
  const most = maxOf(stations, ({ before }) => before);
  const dots = changes.value.dots.flatMap((dot, at) => {
    if (dot.size >= SMALLEST_DOT) return dot;
    return busiest.has(stations[at]) ? { ...dot, size: (SMALLEST_DOT * stations[at].before) / (1 + most) } : [];
  });
  return { ...changes.value, bands, dots, under };
});

export const scene: ReadonlySignal<Scene> = computed(() => finding.value?.scene ?? variantScene.value);
