import { join } from 'node:path';
import { type OsmNode, osmPbf } from '../../scripts/sample/osm-pbf.js';
import { emptyDatabase } from '../support/database.js';
import { scratch } from '../support/scratch.js';
import { DATE, feedOf, inFolder, METERS_PER_DEGREE } from '../support/town.js';

/** Metres east and north of a point on the equator, where both are to scale. */
export type XY = [number, number];
export const pointAt = ([east, north]: XY) => ({ lat: north / METERS_PER_DEGREE, lon: 20 + east / METERS_PER_DEGREE });

/** An extract from ways such as `highway=steps foot=yes: 0,0 0,200`. Ways meet where they name the same point. */
export function extractOf(text: string) {
  const nodes = new Map<string, OsmNode>();
  const ways = text
    .trim()
    .split('\n')
    .map((row) => {
      const [tags, points] = row.trim().split(': ');
      const ids = points.split(' ').map((point) => {
        const { lat, lon } = pointAt(point.split(',').map(Number) as XY);
        if (!nodes.has(point)) nodes.set(point, [nodes.size + 1, lat, lon]);
        return nodes.get(point)?.[0] as number;
      });
      return { tags: Object.fromEntries(tags.split(' ').map((tag) => tag.split('='))), nodes: ids };
    });
  return osmPbf(nodes.values(), ways);
}

/** Two banks 200 m apart, and a bridge 3 km east. */
export const BANKS = `
  highway=residential oneway=yes: 3000,0 400,0 0,0 -1000,0
  highway=residential: -1000,200 0,200 3000,200
  highway=primary: 3000,0 3000,200
  waterway=river: -1000,100 0,100 3000,100`;

interface StreetTown {
  streets: string;
  timetable: string;
  /** With a parent station, if any. */
  stops: Record<string, XY | [...XY, string]>;
  /** With jobs and population, if any. */
  zones: Record<string, number[]>;
  demand?: string;
  feed?: Record<string, string>;
}

export function streetTown({ streets, timetable, stops, zones, demand, feed }: StreetTown) {
  const place = ([east, north]: (number | string)[]) => Object.values(pointAt([Number(east), Number(north)])).join();
  const stations = new Set(Object.values(stops).map((stop) => stop[2]));
  const stopRows = Object.entries(stops).map(([id, at]) => [id, `Stop ${id}`, place(at), +stations.has(id), at[2]]);
  const zoneRows = Object.entries(zones).map(([id, at]) => [id, place(at), at[2], at[3]]);
  const files = {
    'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station', ...stopRows].join('\n'),
    ...feed,
  };
  const folder = scratch({
    ...inFolder('feed', feedOf(timetable, { feed: files })),
    'town.osm.pbf': extractOf(streets),
    'zones.csv': ['zone_id,lat,lon,jobs,population', ...zoneRows].join('\n'),
    'demand.csv': `origin,destination,trips\n${demand?.replaceAll(', ', '\n').replaceAll(' ', ',')}`,
  });
  const extract = join(folder, 'town.osm.pbf');
  const scenario = {
    db: emptyDatabase(folder),
    feeds: [join(folder, 'feed')],
    date: DATE,
    zones: join(folder, 'zones.csv'),
    demand: demand && join(folder, 'demand.csv'),
    network: { streets: extract },
  };
  return { folder, extract, scenario, db: scenario.db };
}
