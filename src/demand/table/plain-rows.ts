import type { FileKind } from '../../formats/files/kind.js';
import { idOf, widthOf } from '../../formats/table/cells.js';
import { explainedGzipError, textSource } from '../../formats/table/text-source.js';
import type { Pass } from '../pass.js';
import type { LongLayout } from './long-layout.js';
import { PlainCells } from './plain-cells.js';
import type { SquareLayout } from './square-layout.js';

const [LINE_FEED, RETURN] = [10, 13];

/** Reads one row's cells and stops on the byte after them. False if anything about the row is unusual. */
type RowScanner = () => boolean;

export interface PlainTable {
  kind: FileKind;
  separator: string;
  layout: LongLayout | SquareLayout;
  /** The line of the first row of data. */
  firstLine: number;
}

function longScanner(
  { origin, destination, trips, width }: LongLayout,
  cells: PlainCells,
  separator: number,
  { list }: Pass,
): RowScanner {
  return (): boolean => {
    let from = -1;
    let to = -1;
    let value = trips < 0 ? -1 : 0;
    for (let column = 0; column < width; column++) {
      if (column > 0 && cells.bytes[cells.at++] !== separator) return false;
      if (column === origin) from = cells.zone();
      else if (column === destination) to = cells.zone();
      else if (column === trips) value = cells.trips();
      else if (!cells.skipSpare()) return false;
    }
    if (from < 0 || to < 0 || value < 0) return false;
    list.add(from, to, value);
    return true;
  };
}

function squareScanner(
  { header, firstValueColumn }: SquareLayout,
  cells: PlainCells,
  separator: number,
  pass: Pass,
): RowScanner {
  const { list } = pass;
  const ids = header.cells.slice(firstValueColumn, widthOf(header.cells)).map(idOf);
  const zones = Int32Array.from(ids, (id) => list.zone(id, header.line));
  const axes = { row: new Set<string>(), column: new Set(ids) };
  pass.axes = axes;
  const isPlain = firstValueColumn === 1 && axes.column.size === ids.length && !axes.column.has('');
  return (): boolean => {
    const id = idOf(cells.text());
    if (!isPlain || !axes.column.has(id) || axes.row.size === axes.row.add(id).size) return false;
    const from = list.zone(id, cells.line);
    for (let column = 0; column < zones.length; column++) {
      const value = cells.bytes[cells.at++] === separator ? cells.trips() : -1;
      if (value < 0) return false;
      list.add(from, zones[column], value);
    }
    return true;
  };
}

/**
 * A short cut for the large files that programs write: ASCII rows of one shape, with nothing to repair or remark on.
 * It fills a new `pass` just as the general readers would, or returns false at the first row that is anything else.
 */
export async function readPlainRows(
  file: string,
  table: PlainTable,
  pass: Pass,
  afterPiece: (line: number) => void,
): Promise<boolean> {
  const { layout, firstLine } = table;
  const separator = table.separator.charCodeAt(0);
  const cells = new PlainCells(separator, pass.list, pass.numbers);
  const scanRow =
    layout.kind === 'long'
      ? longScanner(layout, cells, separator, pass)
      : squareScanner(layout, cells, separator, pass);
  const scan = (bytes: Buffer, end: number): boolean => {
    cells.bytes = bytes;
    for (cells.at = 0; cells.at < end; cells.at++) {
      if (++cells.line < firstLine) {
        const next = bytes.indexOf(LINE_FEED, cells.at);
        // A lone return ends a line too, and would put the count out.
        if (bytes.subarray(cells.at, Math.max(cells.at, next - 1)).includes(RETURN)) return false;
        cells.at = next;
        continue;
      }
      if (bytes[cells.at] !== LINE_FEED && bytes[cells.at] !== RETURN && !scanRow()) return false;
      if (bytes[cells.at] === RETURN) cells.at++;
      if (bytes[cells.at] !== LINE_FEED) return false;
    }
    return true;
  };
  let held: Buffer = Buffer.alloc(0);
  try {
    for await (const piece of await textSource(file, table.kind).open()) {
      const bytes = Buffer.concat([held, piece]);
      const end = bytes.lastIndexOf(LINE_FEED) + 1;
      if (!scan(bytes, end) || bytes.length - end > 1 << 22) return false;
      held = bytes.subarray(end);
      afterPiece(cells.line);
    }
  } catch (error) {
    throw explainedGzipError(file, error);
  }
  return scan(Buffer.concat([held, Buffer.of(LINE_FEED)]), held.length + 1) && cells.line > firstLine;
}
