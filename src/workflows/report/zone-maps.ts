import { compareAccessibility } from '../../db/accessibility/changes.js';
import { loadGroupSizes, loadMeasures, loadReached } from '../../db/accessibility/results.js';
import { loadZones } from '../../db/network/load-network.js';
import type { RunKey } from '../../db/report/network.js';
import type { Store } from '../../db/store.js';
import { loadZoneOutlines } from '../../db/zones/outlines.js';
import type { Outline } from '../../model/outline.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import type { AccessibilityChangeMap, AccessibilityMap, MappedZone } from '../../model/report/zone-map.js';
import { mappedZones, type PlacedZone } from '../../report/geometry/zone-cells.js';

const H3_INDEX = /^8[0-9a-f]{14}$/i;

/** A file of points whose ids are H3 indexes is a grid, and needs no polygons of its own. */
async function hexagonsOf(zones: PlacedZone[]): Promise<Map<string, Outline>> {
  if (!zones.every(({ id }) => H3_INDEX.test(id))) return new Map();
  const { cellToBoundary, getResolution, isValidCell, latLngToCell } = await import('h3-js');
  const cells = zones.filter(
    ({ id, at: [lon, lat] }) => isValidCell(id) && latLngToCell(lat, lon, getResolution(id)) === id.toLowerCase(),
  );
  return new Map(cells.map(({ id }) => [id, [[cellToBoundary(id, true) as LonLat[]]]]));
}

/** Those of a network's zones that have a place, each with something to shade. */
export async function outlined<Zone extends { id: string; name: string | null; at: LonLat | null }>(
  zones: Zone[],
  stored: Map<string, Outline>,
): Promise<(Omit<Zone, 'at'> & MappedZone)[]> {
  const placed = zones.filter((zone): zone is Zone & PlacedZone => zone.at !== null);
  const outlines = stored.size > 0 ? stored : await hexagonsOf(placed);
  const mapped = mappedZones(placed.map((zone) => ({ ...zone, outline: outlines.get(zone.id) })));
  return placed.map(({ at: _, ...zone }, position) => ({ ...zone, ...mapped[position] }));
}

async function zonesOf(store: Store, { network_id }: RunKey): Promise<MappedZone[]> {
  const zones = (await loadZones(store, network_id)).map(({ id, name, lon, lat }) => ({
    id,
    name,
    at: lon === null || lat === null ? null : ([lon, lat] as LonLat),
  }));
  return outlined(zones, loadZoneOutlines(store, network_id));
}

/** Undefined if the run has no accessibility. */
export async function accessibilityMapOf(store: Store, run: RunKey): Promise<AccessibilityMap | undefined> {
  const summaries = await loadMeasures(store, run.run_id);
  if (summaries.length === 0) return undefined;
  const map: AccessibilityMap = { zones: await zonesOf(store, run), measures: [], groups: [] };
  const ids = map.zones.map(({ id }) => id);
  for (const summary of summaries) {
    map.measures.push({ ...summary, reached: (await loadReached(store, run.run_id, summary, ids)).map(Number) });
  }
  for (const { name } of summaries[0].groups) {
    map.groups.push({ name, people: await loadGroupSizes(store, run.run_id, name, ids) });
  }
  return map;
}

/** Undefined unless the runs have a measure in common. The zones are those of the later run. */
export async function accessibilityChangeMapOf(
  store: Store,
  earlier: RunKey,
  later: RunKey,
): Promise<AccessibilityChangeMap | undefined> {
  const known = await loadMeasures(store, earlier.run_id);
  const shared = (await loadMeasures(store, later.run_id)).filter(({ opportunity, minutes }) =>
    known.some((other) => other.opportunity === opportunity && other.minutes === minutes),
  );
  const change = shared.length > 0 && (await compareAccessibility(store, earlier.run_id, later.run_id));
  if (!change) return undefined;
  const map: AccessibilityChangeMap = { ...change, zones: await zonesOf(store, later), measures: [] };
  const ids = map.zones.map(({ id }) => id);
  for (const { opportunity, minutes } of shared) {
    const measure = { opportunity, minutes };
    const before = await loadReached(store, earlier.run_id, measure, ids);
    map.measures.push({ ...measure, before, after: await loadReached(store, later.run_id, measure, ids) });
  }
  return map;
}
