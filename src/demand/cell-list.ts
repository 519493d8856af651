import { type Cell, idOf } from '../formats/table/cells.js';
import { InputError } from '../model/errors.js';
import type { NoticeExample } from '../model/notices.js';

export const MAX_CELLS = 100_000_000;
const MAX_IDS = 1_000_000;
const CELLS_PER_BLOCK = 1 << 16;

export interface CellBlock {
  row: Int32Array;
  column: Int32Array;
  trips: Float64Array;
  count: number;
}

/** A file's positive cells in the order read, off the JavaScript heap. Rows and columns are positions in `ids`. */
export class CellList {
  readonly ids: string[] = [];
  readonly lines: number[] = [];
  readonly blocks: CellBlock[] = [];
  /** Where an id was written with a decimal part of zero. */
  readonly respelled: NoticeExample[] = [];
  private readonly positions: Map<Cell, number> = new Map();
  private block: CellBlock | undefined;

  constructor(readonly file: string) {}

  /** The position of an id, which is listed when first met. */
  zone(cell: Cell, line: number): number {
    return this.positions.get(cell) ?? this.addSpelling(cell, line);
  }

  add(row: number, column: number, trips: number): void {
    if (trips === 0) return;
    const block = this.block && this.block.count < CELLS_PER_BLOCK ? this.block : this.addBlock();
    block.row[block.count] = row;
    block.column[block.count] = column;
    block.trips[block.count++] = trips;
  }

  private addSpelling(cell: Cell, line: number): number {
    // A copy, because a slice of text keeps alive the whole piece of the file that it came from.
    const spelling = structuredClone(cell);
    const id = idOf(spelling);
    if (id !== String(spelling)) this.respelled.push({ file: this.file, line, text: `${spelling} is ${id}` });
    let position = this.positions.get(id);
    if (position === undefined) {
      if (this.ids.length === MAX_IDS) this.refuse(`${MAX_IDS.toLocaleString('en')} different ids`);
      position = this.ids.push(id) - 1;
      this.lines.push(line);
      this.positions.set(id, position);
    }
    this.positions.set(spelling, position);
    return position;
  }

  private addBlock(): CellBlock {
    if (this.blocks.length * CELLS_PER_BLOCK >= MAX_CELLS) this.refuse(`${MAX_CELLS.toLocaleString('en')} cells`);
    const size = CELLS_PER_BLOCK;
    this.block = { row: new Int32Array(size), column: new Int32Array(size), trips: new Float64Array(size), count: 0 };
    this.blocks.push(this.block);
    return this.block;
  }

  private refuse(limit: string): never {
    throw new InputError(`The demand has over ${limit}.`, { file: this.file, remedy: 'Use larger zones.' });
  }
}
