import KDBush from 'kdbush';
import { InputError } from '../model/errors.js';
import { EARTH_RADIUS_METERS, greatCircleMeters, type Point, RADIANS_PER_DEGREE } from '../model/geography.js';
import { groupBy, sumOf } from '../model/grouping.js';
import { qualified } from '../model/network/stop-names.js';
import { formatNumber } from '../model/text/wording.js';
import type { LocatedPlace, Place, ServiceLine } from './service.js';

/** Of one kind. Mexico City has a quarter of a million walks in all. */
const MOST_WALKS = 30_000_000;
const POINTS_SAMPLED = 100;

function treeOf(points: Point[]): KDBush {
  const tree = new KDBush(points.length, 8);
  for (const point of points) tree.add(point.lon, point.lat);
  return tree.finish();
}

/** The stops that lines call at, numbered so that neighbours are close in memory, and found by place. */
export class ServedStops {
  readonly list: LocatedPlace[];
  private readonly numbers: Map<Place, number>;
  private readonly byStation: Map<string, LocatedPlace[]>;
  private readonly tree: KDBush;

  constructor(lines: ServiceLine[]) {
    const served = [...new Set(lines.flatMap((line) => line.calls.map((call) => call.stop)))];
    this.list = Array.from(treeOf(served).ids, (at) => served[at]);
    this.tree = treeOf(this.list);
    this.numbers = new Map(this.list.map((stop, at) => [stop, at]));
    this.byStation = groupBy(
      this.list.filter((stop) => stop.parentStation),
      (stop) => qualified({ feed: stop.feed, id: String(stop.parentStation) }),
    );
  }

  /** -1 if the place is not served. */
  numberOf(place: Place): number {
    return this.numbers.get(place) ?? -1;
  }

  inStation(feed: string, id: string): number[] {
    return (this.byStation.get(qualified({ feed, id })) ?? []).map((stop) => this.numberOf(stop));
  }

  /** The place itself if it is served, and the served platforms of a station. */
  platformsOf(place: Place): number[] {
    const platforms = this.inStation(place.feed, place.id);
    return this.numbers.has(place) ? [...new Set([this.numberOf(place), ...platforms])] : platforms;
  }

  /** The distance in metres to each stop within the radius. */
  within(center: Point, radiusMeters: number): Map<number, number> {
    const north = radiusMeters / EARTH_RADIUS_METERS / RADIANS_PER_DEGREE + 1e-9;
    const east = Math.min(180, north / Math.cos(Math.min(90, Math.abs(center.lat) + north) * RADIANS_PER_DEGREE));
    const found = new Map<number, number>();
    for (const turn of Math.abs(center.lon) + east > 180 ? [-360, 0, 360] : [0]) {
      const lon = center.lon + turn;
      for (const stop of this.tree.range(lon - east, center.lat - north, lon + east, center.lat + north)) {
        const meters = greatCircleMeters(center, this.list[stop]);
        if (meters <= radiusMeters) found.set(stop, meters);
      }
    }
    return found;
  }

  /** Judges from a sample, so that an absurd radius is refused before memory runs out. */
  refuseTooManyWalks(centers: Point[], radiusMeters: number, setting: string): void {
    const stride = Math.ceil(centers.length / POINTS_SAMPLED);
    const sample = centers.filter((_, at) => at % stride === 0);
    const walks = stride * sumOf(sample, (center) => this.within(center, radiusMeters).size);
    if (walks <= MOST_WALKS) return;
    throw new InputError(
      `network.${setting} of ${formatNumber(radiusMeters)} would make about ${formatNumber(walks)} links, and the limit is ${formatNumber(MOST_WALKS)}.`,
      { remedy: 'Choose a smaller radius. It is in metres.' },
    );
  }
}
