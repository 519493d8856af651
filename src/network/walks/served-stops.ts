import KDBush from 'kdbush';
import { EARTH_RADIUS_METERS, greatCircleMeters, type Point, RADIANS_PER_DEGREE } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import { qualified } from '../../model/network/stop-names.js';
import { type LocatedPlace, type Place, type ServiceLine, servedStopsOf } from '../service.js';

/** Stops in rising order, each with its distance in a straight line. */
export interface NearStops {
  stops: number[];
  meters: number[];
}

const STOPS_PER_LEAF = 8;

function treeOf(points: Point[]): KDBush {
  const tree = new KDBush(points.length, STOPS_PER_LEAF);
  for (const point of points) tree.add(point.lon, point.lat);
  return tree.finish();
}

/** The stops that lines call at, numbered so that neighbours are close in memory, and found by place. */
export class ServedStops {
  readonly list: LocatedPlace[];
  private readonly numbers: Map<Place, number> = new Map();
  private readonly byStation: Map<string, number[]>;
  private readonly tree: KDBush;

  constructor(lines: Iterable<{ calls: Pick<ServiceLine['calls'][number], 'stop'>[] }>) {
    const served = servedStopsOf(lines);
    this.tree = treeOf(served);
    this.list = Array.from(this.tree.ids, (at) => served[at]);
    // From here on the tree answers with a stop's number, which is its place in the tree.
    this.list.forEach((stop, at) => {
      this.tree.ids[at] = at;
      this.numbers.set(stop, at);
    });
    this.byStation = groupBy(
      [...this.list.keys()].filter((stop) => this.list[stop].parentStation),
      (stop) => qualified({ feed: this.list[stop].feed, id: String(this.list[stop].parentStation) }),
    );
  }

  /** -1 if the place is not served. */
  numberOf(place: Place): number {
    return this.numbers.get(place) ?? -1;
  }

  /** The served platforms of each station that has any. */
  stations(): Iterable<number[]> {
    return this.byStation.values();
  }

  inStation(feed: string, id: string | null): number[] {
    return (id !== null && this.byStation.get(qualified({ feed, id }))) || [];
  }

  /** The place itself if it is served, and the served platforms of a station. */
  platformsOf(place: Place): number[] {
    const platforms = this.inStation(place.feed, place.id);
    return this.numbers.has(place) ? [...new Set([this.numberOf(place), ...platforms])] : platforms;
  }

  near(center: Point, radiusMeters: number): NearStops {
    const near: NearStops = { stops: [], meters: [] };
    let previous = -1;
    for (const stop of Int32Array.from(this.inSquare(center, radiusMeters)).sort()) {
      if (stop === previous) continue;
      previous = stop;
      const meters = greatCircleMeters(center, this.list[stop]);
      if (meters > radiusMeters) continue;
      near.stops.push(stop);
      near.meters.push(meters);
    }
    return near;
  }

  /** A square that crosses the date line is looked up on both sides. */
  private inSquare({ lat, lon }: Point, radiusMeters: number): number[] {
    const north = radiusMeters / EARTH_RADIUS_METERS / RADIANS_PER_DEGREE + 1e-9;
    const east = Math.min(180, north / Math.cos(Math.min(90, Math.abs(lat) + north) * RADIANS_PER_DEGREE));
    const around = (middle: number): number[] =>
      this.tree.range(middle - east, lat - north, middle + east, lat + north);
    return Math.abs(lon) + east > 180 ? [-360, 0, 360].flatMap((turn) => around(lon + turn)) : around(lon);
  }
}
