import { InputError } from '../errors.js';
import type { StrategyMap, StrategyPlaceProperties } from '../report/report.js';
import type { Explanation, NamedPlace, StrategyLeg } from './explanation.js';

type Feature = StrategyMap['features'][number];

function legFeature({
  kind,
  from,
  to,
  course,
  lines,
  minutes,
  probability,
  share,
  demonProbability,
}: StrategyLeg): Feature {
  const properties = {
    kind: kind === 'walk' || kind === 'link' ? 'access' : kind,
    fromId: from.id,
    fromName: from.name,
    toId: to.id,
    toName: to.name,
    routeId: lines[0]?.routeId ?? null,
    routeName: lines[0]?.routeName ?? null,
    color: lines[0]?.color ?? null,
    minutes,
    probability,
    share,
    demonProbability,
  } as const;
  return {
    type: 'Feature',
    geometry: course.length > 1 ? { type: 'LineString', coordinates: course } : null,
    properties,
  };
}

function placeFeature({ id, name, at }: NamedPlace, more: Omit<StrategyPlaceProperties, 'name'>): Feature {
  const properties = { ...more, id, name };
  return { type: 'Feature', geometry: at && { type: 'Point', coordinates: at }, properties };
}

/** An explanation as GeoJSON: a line for each leg, and a point for each end and each wait. */
export function strategyMap({ from, to, legs, waits }: Explanation): StrategyMap {
  if (!from.at && !to.at) {
    throw new InputError('There is nothing to draw: these places have no coordinates.', { remedy: 'Ask for JSON.' });
  }
  return {
    type: 'FeatureCollection',
    features: [
      ...legs.map(legFeature),
      ...waits.map(({ place, probability, waitMinutes }) =>
        placeFeature(place, { kind: 'stop', probability, waitMinutes }),
      ),
      placeFeature(from, { kind: 'origin' }),
      placeFeature(to, { kind: 'destination' }),
    ],
  };
}
