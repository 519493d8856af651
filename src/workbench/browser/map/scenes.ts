import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { LoadedRoute } from '../../../model/report/loaded-network.js';
import type { BaseView } from '../../../model/workbench/answers.js';
import { coloringsOf } from '../../../report/browser/colorings.js';
import { ComparisonScenes } from '../../../report/browser/comparison-scene.js';
import { type Band, FADED, type Scene } from '../../../report/browser/map/scene.js';
import { RunScenes } from '../../../report/browser/run-scene.js';
import { finding, pickRoute, tool } from '../state/choice.js';
import { comparison } from '../state/comparison.js';
import { shown } from '../state/session.js';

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
  return { ...changes.value, bands, under };
});

export const scene: ReadonlySignal<Scene> = computed(() => finding.value?.scene ?? variantScene.value);
