import FlatQueue from 'flatqueue';
import { groupBy } from '../../model/grouping.js';
import type { Pathway, Place } from '../service.js';

/** The quickest ways over pathways.txt. */
export class PathwayGraph {
  private readonly outOf: Map<Place, Pathway[]>;

  constructor(pathways: Pathway[]) {
    this.outOf = groupBy(pathways, (pathway) => pathway.from);
  }

  leaves(place: Place): boolean {
    return this.outOf.has(place);
  }

  /** The minutes to each other place that can be reached. The search ends once it has all that are wanted. */
  minutesFrom(start: Place, wanted: Set<Place>): Map<Place, number> {
    const settled = new Map<Place, number>();
    const queue = new FlatQueue<Place>();
    queue.push(start, 0);
    for (let missing = wanted.size; missing > 0 && queue.length > 0; ) {
      const minutes = queue.peekValue() as number;
      const place = queue.pop() as Place;
      if (settled.has(place)) continue;
      settled.set(place, minutes);
      if (wanted.has(place)) missing--;
      for (const pathway of this.outOf.get(place) ?? []) queue.push(pathway.to, minutes + pathway.minutes);
    }
    settled.delete(start);
    return settled;
  }
}
