import { effect } from '@preact/signals';
import type { MapMouseEvent } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { BandMap } from '../../../report/browser/map/band-map.js';
import { aimedAt, candidates, pick, picked, type Tool, tool } from '../state/choice.js';
import type { Place } from '../state/places.js';
import { freeId, newStops } from '../tools/edits.js';
import { nearest } from './nearest.js';

/** A click this close to a stop means that stop. Where a click elsewhere would mean nothing, it may be farther. */
const [SNAP_PX, WIDE_SNAP_PX] = [9, 24];
const LARGE_DOT = 0.1;

function newStopAt(at: LonLat): Place {
  const names = new Set([...picked.value, ...newStops()].map(({ name }) => String(name)));
  return {
    name: freeId('New stop ', names),
    at: at.map((degrees) => Number(degrees.toFixed(6))) as LonLat,
    stops: [],
    routes: [],
  };
}

function placesAt({ map, pointer }: BandMap, pointed: LonLat, isNewWanted: boolean, isClick: boolean): Place[] {
  const { makesStops, placesAt: standsFor, isForRides } = tool.value as Tool;
  const mark = pointer.markAt(map.project(pointed));
  if (isForRides) return (isClick && standsFor?.(pointed, mark && 'path' in mark ? mark.path : undefined)) || [];
  const mayMake = Boolean(makesStops?.(picked.value));
  if (mayMake && isNewWanted) return [newStopAt(pointed)];
  // A click on a station's dot means that station, and not a small stop that the dot hides.
  const at = mark && 'at' in mark && mark.size > LARGE_DOT ? mark.at : pointed;
  const stops = candidates.value.filter(({ zoneId }) => zoneId === undefined);
  const near = nearest(stops, at);
  const reach = mayMake || standsFor ? SNAP_PX : WIDE_SNAP_PX;
  if (near && map.project(near.at).dist(map.project(at)) <= reach) return [near];
  if (mayMake) return [newStopAt(pointed)];
  return (isClick && standsFor?.(pointed)) || [];
}

/** Hands clicks on the map to the tool in hand. Enter is a click at the middle of the map, for the keyboard. */
export function listenForPicks(bands: BandMap): void {
  const { map } = bands;
  const pickAt = (at: LonLat, isNewWanted: boolean): void => {
    const found = tool.value ? placesAt(bands, at, isNewWanted, true) : [];
    aimedAt.value = null;
    if (found.length > 0) pick(...found);
  };
  const aim = ({ lngLat, originalEvent }: MapMouseEvent): void => {
    aimedAt.value = (tool.value && placesAt(bands, lngLat.toArray(), originalEvent.shiftKey, false)[0]) || null;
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
