import type { Point } from '../model/geography.js';
import type { StreetMap, StreetMeasure } from '../model/streets.js';
import { graphOf, type StreetGraph } from './graph.js';
import { StreetSearch } from './search.js';
import { type Join, Snapper } from './snapping.js';

/** Walks between any places on a street map. */
export class Streets implements StreetMeasure {
  readonly graph: StreetGraph;
  private readonly snapper: Snapper;
  private readonly search: StreetSearch;
  private readonly joins: WeakMap<Point, Join | null> = new WeakMap();

  constructor(map: StreetMap) {
    this.graph = graphOf(map);
    this.snapper = new Snapper(this.graph);
    this.search = new StreetSearch(this.graph);
  }

  isOnMap(place: Point): boolean {
    return this.joinOf(place) !== null;
  }

  meters(from: Point, to: Point, limitMeters: number): number | null {
    const start = this.joinOf(from);
    const end = start && this.joinOf(to);
    if (!start || !end) return null;
    if (from.lat === to.lat && from.lon === to.lon) return 0;
    this.search.startAt(start);
    return this.search.metersTo(end, limitMeters);
  }

  /** The bends of the shortest walk, or null where `meters` gives none. */
  path(from: Point, to: Point, limitMeters: number): Point[] | null {
    const meters = this.meters(from, to, limitMeters);
    if (meters === null || meters === Infinity) return null;
    return meters === 0 ? [from, to] : [from, ...this.search.pathTo(this.joinOf(to) as Join), to];
  }

  private joinOf(place: Point): Join | null {
    let join = this.joins.get(place);
    if (join === undefined) {
      join = this.snapper.join(place);
      this.joins.set(place, join);
    }
    return join;
  }
}
