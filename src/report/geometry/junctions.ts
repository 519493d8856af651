import KDBush from 'kdbush';
import type { Path } from './path.js';
import { metersBetween, metersToEdge, type XY } from './plane.js';

/** Shapes this close are taken to be on the same street or track. */
const SAME_WAY_METERS = 22;
const SAME_HEADING_COSINE = 0.85;

/** Where a line calls, on its own path. Lines of different `way`s, such as street and metro, never share a stretch. */
export interface Anchor {
  at: XY;
  heading: number;
  way: string;
  name: string;
}

/** Anchors close enough together to be one end of a stretch. */
export interface Junction extends Omit<Anchor, 'heading'> {
  id: number;
  headings: number[];
}

export interface Passing {
  junction: Junction;
  along: number;
}

function indexOf(points: { at: XY }[]): KDBush {
  const index = new KDBush(points.length);
  for (const { at } of points) index.add(at[0], at[1]);
  return index.finish();
}

export class Junctions {
  private readonly all: Junction[] = [];
  private readonly byAnchor: Map<Anchor, Junction> = new Map();
  private readonly index: KDBush;

  constructor(anchors: Anchor[]) {
    const anchorIndex = indexOf(anchors);
    for (const anchor of anchors) {
      if (this.byAnchor.has(anchor)) continue;
      const members = anchorIndex
        .within(...anchor.at, SAME_WAY_METERS)
        .map((position) => anchors[position])
        .filter((other) => other.way === anchor.way && !this.byAnchor.has(other));
      const junction = { ...anchor, id: this.all.length, headings: members.map((member) => member.heading) };
      this.all.push(junction);
      for (const member of members) this.byAnchor.set(member, junction);
    }
    this.index = indexOf(this.all);
  }

  of(anchor: Anchor): Junction {
    return this.byAnchor.get(anchor) as Junction;
  }

  /** The junctions that a path runs past, the same way as the lines that call there, in order. */
  passedBy(path: Path, way: string): Passing[] {
    const nearest = new Map<Junction, Passing & { metersOff: number }>();
    for (let edge = 0; edge < path.points.length - 1; edge++) {
      const [a, b] = [path.points[edge], path.points[edge + 1]];
      const reach = metersBetween(a, b) / 2 + SAME_WAY_METERS;
      for (const position of this.index.within((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, reach)) {
        const junction = this.all[position];
        const metersOff = metersToEdge(junction.at, a, b);
        if (junction.way !== way || metersOff >= (nearest.get(junction)?.metersOff ?? SAME_WAY_METERS)) continue;
        nearest.set(junction, { junction, along: path.alongNearest(junction.at, edge), metersOff });
      }
    }
    const runsWith = ({ junction, along }: Passing): boolean => {
      const own = path.headingAt(along);
      return junction.headings.some((heading) => Math.cos(heading - own) > SAME_HEADING_COSINE);
    };
    return [...nearest.values()]
      .filter((passing) => passing.along > 0 && passing.along < path.meters && runsWith(passing))
      .sort((a, b) => a.along - b.along);
  }
}
