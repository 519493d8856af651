import { effect } from '@preact/signals';
import type { GeoJSONSource, LayerSpecification, Map as MapLibre } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import { INK } from '../../../report/browser/colors.js';
import { aimedAt, candidates, finding, picked, route, tool } from '../state/choice.js';
import { comparison } from '../state/comparison.js';
import { linesOf } from '../state/places.js';
import { shown } from '../state/session.js';
import { view } from './scenes.js';

const MARKER = '#c2187a';
/** Of more candidates than this, the marks are small and show only once the map is zoomed in. */
const FEW = 600;
const ROUNDED = { 'line-join': 'round', 'line-cap': 'round' } as const;

function layersOf(homeZoom: number): LayerSpecification[] {
  const ring = { 'circle-color': '#ffffff', 'circle-stroke-color': MARKER };
  const isPoint = ['==', ['geometry-type'], 'Point'] as ['==', ['geometry-type'], string];
  return [
    { id: 'route', type: 'line', source: 'route', layout: ROUNDED, paint: { 'line-color': MARKER, 'line-width': 2 } },
    {
      id: 'candidates',
      type: 'circle',
      source: 'candidates',
      filter: ['any', ['get', 'isOfFew'], ['>=', ['zoom'], Math.round(homeZoom + 2)]],
      paint: { ...ring, 'circle-radius': ['get', 'radius'], 'circle-stroke-width': 1.3 },
    },
    {
      id: 'way',
      type: 'line',
      source: 'sketch',
      layout: ROUNDED,
      paint: { 'line-color': MARKER, 'line-width': 3.5, 'line-dasharray': [1, 1.6] },
    },
    {
      id: 'picked',
      type: 'circle',
      source: 'sketch',
      filter: isPoint,
      paint: { 'circle-color': MARKER, 'circle-radius': 6, 'circle-stroke-color': '#ffffff', 'circle-stroke-width': 2 },
    },
    {
      id: 'picked-names',
      type: 'symbol',
      source: 'sketch',
      filter: isPoint,
      layout: {
        'text-field': ['get', 'name'],
        'text-font': ['Inter Bold', 'Inter', 'Arial'],
        'text-size': 13,
        'text-anchor': 'bottom',
        'text-offset': [0, -0.8],
        'symbol-sort-key': ['get', 'rank'],
      },
      paint: { 'text-color': INK, 'text-halo-color': '#ffffff', 'text-halo-width': 2 },
    },
  ];
}

function point(at: LonLat, properties: object): GeoJSON.Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates: at }, properties };
}

function lines(coordinates: LonLat[][]): GeoJSON.Feature {
  return { type: 'Feature', geometry: { type: 'MultiLineString', coordinates }, properties: {} };
}

function routeFeatures(): GeoJSON.Feature[] {
  if (!route.value) return [];
  const { stretches } = comparison.value.runs.drawing;
  const used = new Set(linesOf(route.value).flatMap(({ id }) => shown.value.trial.drawing.courses[id].flat()));
  return [lines([...used].map((stretch) => stretches[stretch].path))];
}

function candidateFeatures(): GeoJSON.Feature[] {
  if (finding.value) return [];
  const stops = candidates.value.filter(({ zoneId }) => zoneId === undefined);
  const look = { isOfFew: stops.length <= FEW, radius: stops.length <= FEW / 10 ? 5 : 2.6 };
  return stops.map(({ at }) => point(at, look));
}

function sketchFeatures(): GeoJSON.Feature[] {
  const all = [...picked.value, ...(tool.value && aimedAt.value ? [aimedAt.value] : [])];
  const isWay = all.length > 1 && tool.value?.makesStops;
  const points = all.map(({ at, name }, rank) => point(at, { name, rank: -rank }));
  return [...(isWay ? [lines([all.map(({ at }) => at)])] : []), ...points];
}

/** Draws over the loads what the planner has in hand: the route, the places that may be picked, and those that are. */
export function keepSketching(map: MapLibre): void {
  const sources = { route: routeFeatures, candidates: candidateFeatures, sketch: sketchFeatures };
  for (const [id, featuresOf] of Object.entries(sources)) {
    map.addSource(id, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
    // Each new set of data has the whole map drawn again.
    let drawn = '[]';
    effect(() => {
      const features = featuresOf();
      if (JSON.stringify(features) === drawn) return;
      drawn = JSON.stringify(features);
      void map.getSource<GeoJSONSource>(id)?.setData({ type: 'FeatureCollection', features });
    });
  }
  const glow = { 'line-color': '#f3c4de', 'line-width': 16 };
  map.addLayer({ id: 'route-glow', type: 'line', source: 'route', layout: ROUNDED, paint: glow }, 'under');
  for (const layer of layersOf(map.getZoom())) map.addLayer(layer);
  // Over the route's own gains and losses, its line would hide them.
  effect(() => void map.setLayoutProperty('route', 'visibility', view.value === 'Change' ? 'none' : 'visible'));
}
