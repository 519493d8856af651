/** A stop farther than this from its line's shape is not on it. */
const ASTRAY_METERS = 300;
const HOPELESS_METERS: number = 5 * ASTRAY_METERS;
/** A fit this close for each stop is not worth trying backwards. */
const CLOSE_METERS = 30;
/** Edges are passed over so many at a time where their box is out of reach. */
const EDGES_A_BOX = 16;

export interface ShapeFit {
  /** Some feeds give both directions the same shape. */
  isReversed: boolean;
  /** By stop: the point before it on the shape (reversed, if so) plus its share of the edge. NaN if it is astray. */
  positions: number[];
}

/** A way to place the stops so far. */
interface Placing {
  position: number;
  /** The metres along the shape of the last stop that is on it. */
  along: number;
  metersOff: number;
  before?: Placing;
}

/** The value between two of a list, at a position with a fraction. */
export function valueAt(values: ArrayLike<number>, position: number): number {
  const before = Math.min(Math.floor(position), values.length - 2);
  return values[before] + (position - before) * (values[before + 1] - values[before]);
}

class Shape {
  private readonly along: Float64Array;
  private readonly boxes: number[] = [];

  constructor(private readonly xy: ArrayLike<number>) {
    this.along = new Float64Array(xy.length / 2);
    for (let first = 0; first + 1 < this.along.length; first += EDGES_A_BOX) {
      let [west, south, east, north] = [xy[2 * first], xy[2 * first + 1], xy[2 * first], xy[2 * first + 1]];
      for (let point = first + 1; point <= first + EDGES_A_BOX && point < this.along.length; point++) {
        const x = xy[2 * point];
        const y = xy[2 * point + 1];
        this.along[point] =
          this.along[point - 1] + Math.sqrt((x - xy[2 * point - 2]) ** 2 + (y - xy[2 * point - 1]) ** 2);
        west = Math.min(west, x);
        south = Math.min(south, y);
        east = Math.max(east, x);
        north = Math.max(north, y);
      }
      this.boxes.push(west - ASTRAY_METERS, south - ASTRAY_METERS, east + ASTRAY_METERS, north + ASTRAY_METERS);
    }
  }

  /** Each place where the shape comes nearest to a point as it passes it. */
  passes(x: number, y: number): Placing[] {
    const { xy, boxes, along } = this;
    const found: Placing[] = [];
    for (let box = 0; box < boxes.length; box += 4) {
      if (x < boxes[box] || y < boxes[box + 1] || x > boxes[box + 2] || y > boxes[box + 3]) continue;
      const first = (box / 4) * EDGES_A_BOX;
      for (let edge = first; edge < first + EDGES_A_BOX && edge + 1 < along.length; edge++) {
        const share = this.shareOf(edge, x, y);
        // At a corner, the shape must have come nearer before it and go farther after it.
        if (share >= 1 && edge + 2 < along.length) continue;
        if (share < 0 && edge > 0 && this.shareOf(edge - 1, x, y) < 1) continue;
        const part = Math.min(1, Math.max(0, share));
        const east = xy[2 * edge] + part * (xy[2 * edge + 2] - xy[2 * edge]) - x;
        const north = xy[2 * edge + 1] + part * (xy[2 * edge + 3] - xy[2 * edge + 1]) - y;
        const metersOff = Math.sqrt(east * east + north * north);
        if (metersOff < ASTRAY_METERS)
          found.push({ position: edge + part, along: valueAt(along, edge + part), metersOff, before: undefined });
      }
    }
    return found;
  }

  private shareOf(edge: number, x: number, y: number): number {
    const { xy } = this;
    const east = xy[2 * edge + 2] - xy[2 * edge];
    const north = xy[2 * edge + 3] - xy[2 * edge + 1];
    return ((x - xy[2 * edge]) * east + (y - xy[2 * edge + 1]) * north) / (east * east + north * north) || 0;
  }
}

function byAlong(a: Placing, b: Placing): number {
  return a.along - b.along;
}

function bestPlacing(stops: ArrayLike<number>, xy: ArrayLike<number>): Placing {
  const shape = new Shape(xy);
  let placings: Placing[] = [{ position: Number.NaN, along: 0, metersOff: 0 }];
  for (let at = 0; at < stops.length; at += 2) {
    const next = shape.passes(stops[at], stops[at + 1]);
    for (const pass of next) {
      let least = Infinity;
      for (const before of placings) {
        // Going back along the shape counts as being off it.
        const metersOff = before.metersOff + Math.max(0, before.along - pass.along);
        if (metersOff >= least) continue;
        least = metersOff;
        pass.before = before;
      }
      pass.metersOff += least;
    }
    let least = Infinity;
    for (const { metersOff } of next) least = Math.min(least, metersOff);
    for (const before of placings) {
      const metersOff = before.metersOff + ASTRAY_METERS;
      least = Math.min(least, metersOff);
      next.push({ position: Number.NaN, along: before.along, metersOff, before });
    }
    // A placing that is farther along and no closer, or hopelessly far off, can never win.
    let bound = least + HOPELESS_METERS;
    placings = [];
    for (const placing of next.sort(byAlong)) {
      if (placing.metersOff >= bound) continue;
      bound = placing.metersOff;
      placings.push(placing);
    }
  }
  return placings[placings.length - 1];
}

/**
 * Places stops on a shape, in order, with the least distance in all. The nearest point alone would not do: loops and
 * out-and-back shapes pass a stop more than once. Both lists hold each point's metres east and then north.
 */
export function placeOnShape(stops: ArrayLike<number>, shape: ArrayLike<number>): ShapeFit {
  const forward = bestPlacing(stops, shape);
  const backward =
    forward.metersOff < (CLOSE_METERS * stops.length) / 2
      ? forward
      : bestPlacing(
          stops,
          new Float64Array(shape.length).map((_, at) => shape[(shape.length - 1 - at) ^ 1]),
        );
  const isReversed = backward.metersOff < forward.metersOff;
  const positions: number[] = [];
  for (let at = isReversed ? backward : forward; at.before; at = at.before) positions.push(at.position);
  return { isReversed, positions: positions.reverse() };
}
