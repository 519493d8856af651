import { writeFileSync } from 'node:fs';
import { type OsmNode, type OsmWay, osmPbf } from '../sample/osm-pbf.js';

const METERS_PER_DEGREE = 111_195;
const BLOCK_METERS = 80;
/** Between two corners, along the rows and along the columns. That makes eight nodes for each corner. */
const BENDS = [4, 3];
const NODES_A_CORNER: number = 1 + BENDS[0] + BENDS[1];
const BLOCKS_A_WAY = 4;
const RIVER_EVERY = 90;
const BRIDGE_EVERY = 12;

/** The same number from 0 to 1 for the same whole number. */
function chanceOf(key: number): number {
  const mixed = Math.imul(key ^ (key >>> 15), 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 0) / 2 ** 32;
}

function* nodesOf(side: number): Generator<OsmNode> {
  const degrees = (blocks: number, key: number): number =>
    1 + ((blocks + 0.15 * (chanceOf(key) - 0.5)) * BLOCK_METERS) / METERS_PER_DEGREE;
  for (let id = 0; id < side * side * NODES_A_CORNER; id++) {
    const [corner, bend] = [Math.floor(id / NODES_A_CORNER), id % NODES_A_CORNER];
    const east = bend <= BENDS[0] ? bend / (BENDS[0] + 1) : 0;
    const north = bend > BENDS[0] ? (bend - BENDS[0]) / (BENDS[1] + 1) : 0;
    yield [id + 1, degrees(Math.floor(corner / side) + north, 2 * id), degrees((corner % side) + east, 2 * id + 1)];
  }
}

function* waysOf(side: number): Generator<OsmWay> {
  for (const axis of [0, 1]) {
    for (let line = 0; line < side; line++) {
      const idAt = (step: number): number =>
        1 + NODES_A_CORNER * (axis === 0 ? line * side + step : step * side + line);
      for (let first = 0; first + 1 < side; first += BLOCKS_A_WAY) {
        const nodes = [idAt(first)];
        for (let step = first; step < first + BLOCKS_A_WAY && step + 1 < side; step++) {
          const isCut = axis === 1 && step % RIVER_EVERY === RIVER_EVERY - 1 && line % BRIDGE_EVERY > 0;
          if (isCut || chanceOf(idAt(step) + axis) < 0.02) break;
          for (let bend = 1; bend <= BENDS[axis]; bend++) nodes.push(idAt(step) + axis * BENDS[0] + bend);
          nodes.push(idAt(step + 1));
        }
        if (nodes.length > 1) yield { tags: { highway: line % 10 === 0 ? 'primary' : 'residential' }, nodes };
      }
    }
  }
}

/** Writes an extract of winding streets, with dead ends and rivers, over a generated city. Returns its nodes. */
export function generateStreets(file: string, sideMeters: number): number {
  const side = Math.round(sideMeters / BLOCK_METERS);
  writeFileSync(file, osmPbf(nodesOf(side), waysOf(side)));
  return side * side * NODES_A_CORNER;
}
