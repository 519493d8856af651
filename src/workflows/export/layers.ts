import { lineRows, segmentRows, stopRows, zoneRows } from '../../db/export/layers.js';
import { loadLineShapes, loadLoadedNetwork, type RunKey } from '../../db/report/network.js';
import type { Store } from '../../db/store.js';
import { loadZoneOutlines } from '../../db/zones/outlines.js';
import type { OutputFeature } from '../../formats/geojson/writer.js';
import { cutLine, cutOutline } from '../../formats/gis/antimeridian.js';
import { groupBy } from '../../model/grouping.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import { Plane } from '../../report/geometry/plane.js';
import { segmentPathsOf } from '../../report/geometry/segment-paths.js';

type Layer = (store: Store, run: RunKey) => Promise<OutputFeature[]>;

/** The way of each segment, by line id. */
async function loadPaths(store: Store, run: RunKey): Promise<Map<number, LonLat[][]>> {
  const [network, shapes] = [await loadLoadedNetwork(store, run), await loadLineShapes(store, run)];
  const plane = new Plane(network.stops.map((stop) => stop.at));
  return new Map(
    network.lines.map((line) => [
      line.id,
      segmentPathsOf(line, network, shapes, plane).map((path) => path.points.map((point) => plane.toLonLat(point))),
    ]),
  );
}

function geometryOf(type: 'LineString' | 'Polygon', parts: unknown[]): OutputFeature['geometry'] {
  if (parts.length === 0) return null;
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}

async function segments(store: Store, run: RunKey): Promise<OutputFeature[]> {
  const paths = await loadPaths(store, run);
  return [...groupBy(await segmentRows(store, run), (row) => row.line_id)].flatMap(([lineId, rows]) =>
    rows.map((properties, index) => ({
      properties,
      geometry: geometryOf('LineString', cutLine(paths.get(lineId)?.[index] ?? [])),
    })),
  );
}

async function lines(store: Store, run: RunKey): Promise<OutputFeature[]> {
  const paths = await loadPaths(store, run);
  return (await lineRows(store, run)).map((properties) => {
    const coordinates = paths.get(properties.line_id)?.flatMap((path, index) => (index === 0 ? path : path.slice(1)));
    return { properties, geometry: geometryOf('LineString', cutLine(coordinates ?? [])) };
  });
}

function point(lon: number | null, lat: number | null, properties: object): OutputFeature {
  return { properties, geometry: lon === null || lat === null ? null : { type: 'Point', coordinates: [lon, lat] } };
}

async function stops(store: Store, run: RunKey): Promise<OutputFeature[]> {
  return (await stopRows(store, run)).map((row) => point(row.lon, row.lat, row));
}

async function centroids(store: Store, run: RunKey): Promise<OutputFeature[]> {
  return (await zoneRows(store, run)).map((row) => point(row.lon, row.lat, row.properties));
}

async function zones(store: Store, run: RunKey): Promise<OutputFeature[]> {
  const outlines = loadZoneOutlines(store, run.network_id);
  return (await zoneRows(store, run)).map(({ lon, lat, properties }) => {
    const outline = outlines.get(String(properties.zone_id));
    return outline ? { properties, geometry: geometryOf('Polygon', cutOutline(outline)) } : point(lon, lat, properties);
  });
}

/** What a GeoPackage holds unless one layer is asked for. */
export const LAYER_NAMES: string[] = ['segments', 'lines', 'stops', 'zones', 'centroids'];

/** Each layer also answers to the name of the view that it draws. */
export const LAYERS: Map<string, Layer> = new Map(
  Object.entries({
    segments,
    stops,
    lines,
    zones,
    centroids,
    segment_volumes: segments,
    stop_volumes: stops,
    line_volumes: lines,
  }),
);
