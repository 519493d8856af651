import { effect } from '@preact/signals';
import { type ComponentChild, render } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { h } from '../../../report/browser/dom.js';
import { MapPanel } from '../../../report/browser/map/map-panel.js';
import { finding, framed, picked, tool } from '../state/choice.js';
import { shown } from '../state/session.js';
import { listenForPicks } from './picking.js';
import { chosenView, scene, VIEWS, view } from './scenes.js';
import { keepSketching } from './sketch.js';

function ViewChoice(): ComponentChild {
  return (
    <fieldset class="choices" aria-label="The map shows" disabled={Boolean(finding.value?.scene)}>
      {VIEWS.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={view.value === name && !finding.value?.scene}
          disabled={name === 'Change' && !shown.value.isChanged}
          onClick={() => {
            chosenView.value = name;
          }}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

function openMap(holder: HTMLElement): void {
  const controls = h('div', { class: 'views' });
  render(<ViewChoice />, controls);
  const panel = new MapPanel(String(document.body.dataset.baseMap), controls);
  holder.append(panel.element);
  const { base, trial } = shown.value;
  const extent = [...base.network.stops, ...trial.network.stops].map(({ at }) => at);
  panel.open(extent, scene.value, base.backdrop);
  const bands = panel.map;
  if (!bands) return;
  // The report's finer pixels are for paper, and slow down a machine with no graphics card.
  bands.map.setPixelRatio(devicePixelRatio);
  let drawn = scene.value;
  effect(() => {
    if (scene.value !== drawn) bands.show(scene.value);
    drawn = scene.value;
  });
  effect(() => {
    if (framed.value.length > 0) bands.frame(framed.value);
  });
  // A place that was picked by name may lie out of sight.
  effect(() => {
    const last = picked.value.at(-1);
    if (last && !bands.map.getBounds().contains(last.at)) bands.map.panTo(last.at);
  });
  effect(() => {
    const points = finding.value?.extent ?? [];
    if (points.some((point) => !bands.map.getBounds().contains(point))) bands.frame(points);
  });
  listenForPicks(bands);
  void bands.loaded.then(() => keepSketching(bands.map));
}

export function MapView(): ComponentChild {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => openMap(holder.current as HTMLElement), []);
  const isPicking = tool.value !== null;
  return <div ref={holder} class="map-holder" data-picking={isPicking} data-finding={Boolean(finding.value?.scene)} />;
}
