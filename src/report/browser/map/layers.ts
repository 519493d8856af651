import type { ExpressionSpecification, LayerSpecification } from 'maplibre-gl';
import { INK } from '../colors.js';
import { GAP_EMS, SIDES } from './name-sides.js';

export const PAPER = '#f6f7f9';

const THINNEST_BAND_PX = 0.7;
const SMALLEST_DOT_PX = 0.8;
const ZOOMS_OUT = 3;
const ZOOMS_IN = 4;
// Marks grow more slowly than the map, so that zooming in pulls them apart.
const GROWTH_PER_ZOOM = 1.3;

/** The pixels that a size of 1 takes at the zoom that shows the whole network. */
export interface MarkScale {
  homeZoom: number;
  bandPx: number;
  dotPx: number;
}

export function growthAt(zoom: number, { homeZoom }: MarkScale): number {
  return GROWTH_PER_ZOOM ** Math.min(ZOOMS_IN, Math.max(-ZOOMS_OUT, zoom - homeZoom));
}

function byZoom(scale: MarkScale, value: (growth: number) => ExpressionSpecification): ExpressionSpecification {
  const [low, high] = [scale.homeZoom - ZOOMS_OUT, scale.homeZoom + ZOOMS_IN];
  const [atLow, atHigh] = [value(growthAt(low, scale)), value(growthAt(high, scale))];
  return ['interpolate', ['exponential', GROWTH_PER_ZOOM], ['zoom'], low, atLow, high, atHigh];
}

function bandLayers(scale: MarkScale): LayerSpecification[] {
  const middle: ExpressionSpecification = ['/', ['get', 'size'], 2];
  const paint = {
    'line-color': ['get', 'color'] as ExpressionSpecification,
    'line-width': byZoom(scale, (growth) => ['max', THINNEST_BAND_PX, ['*', ['get', 'size'], scale.bandPx * growth]]),
    'line-offset': byZoom(scale, (growth) => ['+', 0.45, ['*', middle, scale.bandPx * growth]]),
  };
  const layer = (style: string): LayerSpecification & { type: 'line' } => ({
    id: style,
    type: 'line',
    source: 'bands',
    filter: ['==', ['get', 'style'], style],
    // Within a layer, wide bands lie on top, so that a mesh of local routes does not fray the trunks.
    layout: {
      'line-join': 'round',
      'line-cap': 'round',
      'line-sort-key': ['-', ['get', 'size'], ['*', 2, ['get', 'layer']]],
    },
    paint,
  });
  const dotted = { 'line-color': paint['line-color'], 'line-width': 3, 'line-dasharray': [0.1, 2] };
  // Square ends and corners are quicker to draw, and look the same on so thin a line.
  const under = { ...layer('faded'), id: 'under', source: 'under', layout: { 'line-join': 'miter' } } as const;
  return [under, layer('faded'), layer('solid'), { ...layer('dotted'), paint: dotted }];
}

/** A name tries the two sides of its dot that `sideChooser` found. */
function anchorsBySide(): ExpressionSpecification {
  const places = SIDES.map(({ anchor, x, y }) => [anchor, [x * GAP_EMS, y * GAP_EMS]]);
  const pairs = places.flatMap((first) => places.map((second) => ['literal', [...first, ...second]]));
  const cases = pairs.flatMap((pair, index) => [index, pair]);
  return ['match', ['get', 'side'], ...cases, pairs[0]] as unknown as ExpressionSpecification;
}

function dotLayers(scale: MarkScale): LayerSpecification[] {
  const reached = (zooms: string): ExpressionSpecification => [
    '>=',
    ['zoom'],
    ['+', Math.floor(scale.homeZoom), ['get', zooms]],
  ];
  const radius = (growth: number): ExpressionSpecification => ['*', ['sqrt', ['get', 'size']], scale.dotPx * growth];
  return [
    {
      id: 'dots',
      type: 'circle',
      source: 'dots',
      filter: reached('zoomsToDot'),
      layout: { 'circle-sort-key': ['-', ['get', 'size']] },
      paint: {
        'circle-radius': byZoom(scale, (growth) => ['max', SMALLEST_DOT_PX * growth, radius(growth)]),
        'circle-color': ['get', 'fill'],
        'circle-stroke-color': INK,
        'circle-stroke-width': byZoom(scale, (growth) => ['min', 1.3, ['+', 0.3, ['*', 0.22, radius(growth)]]]),
      },
    },
    {
      id: 'names',
      type: 'symbol',
      source: 'dots',
      filter: reached('zoomsToName'),
      layout: {
        'text-field': ['get', 'name'],
        // With no glyph server in the style, MapLibre draws names in the reader's own fonts.
        'text-font': ['Inter Medium', 'Inter', 'Segoe UI', 'Helvetica Neue', 'Roboto', 'Arial'],
        'text-size': ['interpolate', ['linear'], ['get', 'size'], 0, 11, 1, 13.5],
        'text-variable-anchor-offset': anchorsBySide(),
        'text-justify': 'auto',
        'text-max-width': 14,
        'text-padding': 4,
        'symbol-sort-key': ['-', ['get', 'size']],
      },
      paint: { 'text-color': INK, 'text-halo-color': 'rgba(255,255,255,0.95)', 'text-halo-width': 1.8 },
    },
  ];
}

/** From the bottom up. */
export function markLayers(scale: MarkScale): LayerSpecification[] {
  return [...bandLayers(scale), ...dotLayers(scale)];
}

/** A quiet base map from vector tiles in the OpenMapTiles schema. */
export const BASE_LAYERS: LayerSpecification[] = [
  { id: 'base-green', type: 'fill', source: 'base', 'source-layer': 'park', paint: { 'fill-color': '#e7efe4' } },
  { id: 'base-water', type: 'fill', source: 'base', 'source-layer': 'water', paint: { 'fill-color': '#d3e2ee' } },
  {
    id: 'base-streets',
    type: 'line',
    source: 'base',
    'source-layer': 'transportation',
    paint: { 'line-color': '#dcdfe4', 'line-width': ['interpolate', ['linear'], ['zoom'], 9, 0.5, 16, 2.5] },
  },
];
