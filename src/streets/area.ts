import type { Point } from '../model/geography.js';
import { type Box, boxAround, Cells, overlapOf } from './cells.js';

/** Stored areas are lists of these cells, so their size is part of the database's format. */
const CELLS: Cells = new Cells(0.02);

/** The part of the globe whose streets are kept. Coordinates are in steps. */
export class Area {
  readonly cells: Set<number>;

  constructor(cells: Iterable<number> = []) {
    this.cells = new Set(cells);
  }

  /** This area and the surroundings of the points. */
  widened(points: Point[], meters: number): Area {
    const area = new Area(this.cells);
    for (const point of points) CELLS.inBox(...boxAround(point, meters), (cell) => area.cells.add(cell));
    return area;
  }

  /** Whether it holds all that an extract with these bounds can have in the surroundings of the points. */
  covers(points: Point[], meters: number, bounds: Box): boolean {
    let isCovered = true;
    for (const point of points) {
      const box = overlapOf(boxAround(point, meters), bounds);
      if (box) CELLS.inBox(...box, (cell) => (isCovered &&= this.cells.has(cell)));
    }
    return isCovered;
  }

  holds(lon: number, lat: number): boolean {
    return this.cells.has(CELLS.at(lon, lat));
  }

  meets(lon: number, lat: number, toLon: number, toLat: number): boolean {
    let isMet = false;
    CELLS.along(lon, lat, toLon, toLat, (cell) => (isMet ||= this.cells.has(cell)));
    return isMet;
  }
}
