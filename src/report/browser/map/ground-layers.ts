import type { ExpressionSpecification, LayerSpecification, SourceSpecification } from 'maplibre-gl';
import { type Backdrop, pointsOf } from '../../../model/report/zone-map.js';
import { STREETS_CREDIT } from '../../../model/streets.js';

const CREDIT = `<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">${STREETS_CREDIT}</a>`;

export function backdropSource(backdrop: Backdrop): SourceSpecification {
  const features = Object.entries(backdrop).map(
    ([kind, lines]): GeoJSON.Feature => ({
      type: 'Feature',
      geometry: { type: 'MultiLineString', coordinates: lines.map(pointsOf) },
      properties: { kind },
    }),
  );
  return { type: 'geojson', data: { type: 'FeatureCollection', features }, tolerance: 0.2, attribution: CREDIT };
}

function wayLayer(kind: keyof Backdrop, color: string, widths: [far: number, near: number]): LayerSpecification {
  const width: ExpressionSpecification = ['interpolate', ['exponential', 1.5], ['zoom'], 10, widths[0], 17, widths[1]];
  return {
    id: kind,
    type: 'line',
    source: 'backdrop',
    filter: ['==', ['get', 'kind'], kind],
    layout: { 'line-join': 'round', 'line-cap': kind === 'rivers' ? 'round' : 'butt' },
    paint: { 'line-color': color, 'line-width': width },
  };
}

/** What lies under the marks, from the bottom up: shaded zones, then any streets, which let the shades show through. */
export function groundLayers(hasBackdrop: boolean, isShaded: boolean): LayerSpecification[] {
  const color: ExpressionSpecification = ['get', 'color'];
  return [
    { id: 'areas', type: 'fill', source: 'areas', paint: { 'fill-color': color } },
    ...(hasBackdrop
      ? [
          wayLayer('rivers', '#c2dcf0', [5, 80]),
          wayLayer('streets', 'rgba(40,56,74,0.13)', [0.4, 3.5]),
          wayLayer('mainRoads', isShaded ? 'rgba(255,255,255,0.6)' : 'rgba(40,56,74,0.2)', [0.8, 6]),
        ]
      : []),
  ];
}
