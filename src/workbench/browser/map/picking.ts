import { effect } from '@preact/signals';
import type { Map as MapLibre, MapMouseEvent } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import { candidates, pick, picked, tool } from '../state/choice.js';
import type { Place } from '../state/places.js';
import { freeId, newStops } from '../tools/edits.js';
import { nearest } from './nearest.js';
import { aimedAt } from './sketch.js';

/** A click this close to a stop means that stop. Where a click elsewhere would mean nothing, it may be farther. */
const [SNAP_PX, WIDE_SNAP_PX] = [9, 24];

function newStopAt(at: LonLat): Place {
  const names = new Set([...picked.value, ...newStops()].map(({ name }) => String(name)));
  return {
    name: freeId('New stop ', names),
    at: at.map((degrees) => Number(degrees.toFixed(6))) as LonLat,
    stops: [],
    routes: [],
  };
}

function placesAt(map: MapLibre, at: LonLat, isNewWanted: boolean, isClick: boolean): Place[] {
  const mayMake = Boolean(tool.value?.makesStops?.(picked.value));
  const stops = candidates.value.filter(({ zoneId }) => zoneId === undefined);
  const near = mayMake && isNewWanted ? undefined : nearest(stops, at);
  const reach = mayMake || tool.value?.placesAt ? SNAP_PX : WIDE_SNAP_PX;
  if (near && map.project(near.at).dist(map.project(at)) <= reach) return [near];
  if (mayMake) return [newStopAt(at)];
  return (isClick && tool.value?.placesAt?.(at)) || [];
}

/** Hands clicks on the map to the tool in hand. Enter is a click at the middle of the map, for the keyboard. */
export function listenForPicks(map: MapLibre): void {
  const pickAt = (at: LonLat, isNewWanted: boolean): void => {
    const found = tool.value ? placesAt(map, at, isNewWanted, true) : [];
    aimedAt.value = null;
    if (found.length > 0) pick(...found);
  };
  const aim = ({ lngLat, originalEvent }: MapMouseEvent): void => {
    aimedAt.value = (tool.value && placesAt(map, lngLat.toArray(), originalEvent.shiftKey, false)[0]) || null;
  };
  map.on('click', ({ lngLat, originalEvent }) => pickAt(lngLat.toArray(), originalEvent.shiftKey));
  map.on('mousemove', aim);
  map.on('mouseout', () => {
    aimedAt.value = null;
  });
  map.getCanvas().addEventListener('keydown', ({ key, shiftKey }) => {
    if (key === 'Enter') pickAt(map.getCenter().toArray(), shiftKey);
  });
  effect(() => {
    for (const gesture of [map.doubleClickZoom, map.boxZoom]) gesture[tool.value ? 'disable' : 'enable']();
  });
}
