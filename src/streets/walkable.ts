import { WAY } from '../model/streets.js';

const FOR_VEHICLES: Set<string> = new Set(['motorway', 'motorway_link', 'busway', 'bus_guideway']);
const NOT_BUILT: Set<string> = new Set([
  'construction',
  'proposed',
  'planned',
  'abandoned',
  'razed',
  'demolished',
  'dismantled',
  'no',
]);
const FORBIDDING: Set<string> = new Set(['no', 'private']);
const ALLOWING: Set<string> = new Set(['yes', 'designated', 'permissive']);
const SIDEWALK_KEYS: string[] = ['sidewalk', 'sidewalk:both', 'sidewalk:left', 'sidewalk:right'];
const MAIN_ROADS: Set<string> = new Set(['motorway', 'trunk', 'primary', 'secondary']);
const SIDEWALKS: Set<string> = new Set(['yes', 'both', 'left', 'right']);

/** Whether people may walk along a way with these OpenStreetMap tags. */
export function isWalkable(tag: (key: string) => string | undefined): boolean {
  const highway = tag('highway');
  if (highway === undefined && tag('railway') !== 'platform' && tag('public_transport') !== 'platform') return false;
  const foot = tag('foot') ?? '';
  // The other tags of a way that is not built say what it will be.
  if (NOT_BUILT.has(highway ?? '')) return foot === 'yes';
  if (FORBIDDING.has(foot)) return false;
  if (ALLOWING.has(foot)) return true;
  const isClosed = FOR_VEHICLES.has(highway ?? '') || (foot === '' && FORBIDDING.has(tag('access') ?? ''));
  return !isClosed || SIDEWALK_KEYS.some((key) => SIDEWALKS.has(tag(key) ?? ''));
}

/** A value of WAY, or null for a way that is not kept. */
export function kindOfWay(tag: (key: string) => string | undefined): number | null {
  if (isWalkable(tag)) return MAIN_ROADS.has(tag('highway') ?? '') ? WAY.mainRoad : WAY.street;
  return tag('waterway') === 'river' && tag('tunnel') === undefined ? WAY.river : null;
}
