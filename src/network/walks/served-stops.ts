import type { Point } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import { qualified } from '../../model/network/stop-names.js';
import { BOARDING_AREA, type LocatedPlace, type Place, type ServiceLine, servedStopsOf } from '../service.js';
import { type NearStops, PointIndex } from './point-index.js';

/** The stops that lines call at, numbered so that neighbours are close in memory, and found by place. */
export class ServedStops {
  readonly list: LocatedPlace[];
  private readonly numbers: Map<Place, number> = new Map();
  private readonly byStation: Map<string, number[]>;
  /** Made only for a feed that has boarding areas. */
  private byId: Map<string, number[]> | undefined;
  private readonly index: PointIndex<LocatedPlace>;

  constructor(lines: Iterable<{ calls: Pick<ServiceLine['calls'][number], 'stop'>[] }>) {
    this.index = new PointIndex(servedStopsOf(lines));
    this.list = this.index.list;
    for (let at = 0; at < this.list.length; at++) this.numbers.set(this.list[at], at);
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

  /** The place itself if it is served, the served platforms of a station, and the platform of a boarding area. */
  platformsOf(place: Place): number[] {
    if (place.locationType === BOARDING_AREA && !this.numbers.has(place)) {
      this.byId ??= groupBy(this.list.keys(), (stop) => qualified(this.list[stop]));
      return this.byId.get(qualified({ feed: place.feed, id: place.parentStation ?? '' })) ?? [];
    }
    const platforms = this.inStation(place.feed, place.id);
    return this.numbers.has(place) ? [...new Set([this.numberOf(place), ...platforms])] : platforms;
  }

  near(center: Point, radiusMeters: number): NearStops {
    return this.index.near(center, radiusMeters);
  }
}
