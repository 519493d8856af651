import { type Cell, type CellsHandler, excerptOf, idOf, type Row, widthOf } from '../../formats/table/cells.js';
import { isComment } from '../../formats/table/header.js';
import { ROW_NOT_DATA } from '../../formats/table/notices.js';
import { coordinateOf, isValue, looksNumeric } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import { DEMAND_LAYOUT_ASSUMED } from '../notices.js';
import { mendTrips, noteNumbered, type Pass } from '../pass.js';

/** A square of numbers with no ids down its side. */
export interface UnlabelledLayout {
  kind: 'unlabelled';
  /** The position of the first row of data among the file's rows. */
  start: number;
  size: number;
  /** The ids along the top, if there are any. The rows are then in the same order. */
  header?: Row;
  isStated: boolean;
}

/** `isWhole`: the rows are all that the file has. `isStated`: the user says that it holds such a square. */
export function unlabelledLayout(rows: Row[], isWhole: boolean, isStated: boolean): UnlabelledLayout | undefined {
  const at = rows.findIndex(({ cells }) => widthOf(cells) > 1 && !isComment(cells));
  if (at < 0) return undefined;
  const body = rows.slice(at).filter(({ cells }) => !isComment(cells));
  const size = widthOf(body[0].cells);
  const top = body[0].cells.slice(0, size);
  if (!body.slice(1).every(({ cells }) => cells.length >= size && widthOf(cells) <= size && cells.every(isValue)))
    return undefined;
  const rises = top.every(
    (cell, column) => /^\d+$/.test(idOf(cell)) && (column === 0 || coordinateOf(cell) > coordinateOf(top[column - 1])),
  );
  const hasHeader = !top.every(isValue) || (rises && size > 3 && (!isWhole || body.length === size + 1));
  const count = body.length - Number(hasHeader);
  if (!isStated && (isWhole ? count !== size : count > size)) return undefined;
  const layout: UnlabelledLayout = { kind: 'unlabelled', start: at + Number(hasHeader), size, isStated };
  if (isStated) return hasHeader ? { ...layout, header: body[0] } : layout;
  const values = body.slice(Number(hasHeader));
  const isHollow = values.every(({ cells }, row) => !(coordinateOf(cells[row]) > 0));
  if (hasHeader) {
    const areIds = new Set(top).size === size && !top.includes('') && (top.every(looksNumeric) || isHollow);
    return areIds && size > 3 ? { ...layout, header: body[0] } : undefined;
  }
  // Three columns are more often origin, destination and trips.
  const hasFractions = values.some(({ cells }) => cells.slice(0, 2).some((cell) => coordinateOf(cell) % 1 > 0));
  return size > 3 || isHollow || (size === 3 && hasFractions && top.every(looksNumeric)) ? layout : undefined;
}

export function unlabelledRowReader({ size, header, isStated }: UnlabelledLayout, pass: Pass): CellsHandler {
  const { list, numbers, notices } = pass;
  const { file } = list;
  const ids = Array.from({ length: size }, (_, at) => idOf(header?.cells[at] ?? at + 1));
  const zones = ids.map((id) => list.zone(id, header?.line ?? 0));
  const remedy =
    'If this is a long table, choose its columns with demand.originColumn, demand.destinationColumn and demand.tripsColumn.';
  if (!header) noteNumbered(pass, size);
  const order = header ? ', whose rows are in the order of the ids along the top' : ' with no ids';
  if (!isStated) notices.add(DEMAND_LAYOUT_ASSUMED, { file, text: `A square of ${size} zones${order}. ${remedy}` });
  let row = 0;
  pass.hasNoTotals = true;
  pass.finish = (): void => {
    if (row !== size) throw new InputError(`A square of ${size} columns has ${row} rows.`, { file, remedy });
  };
  return (cells: Cell[], line: number): void => {
    if (isComment(cells)) {
      notices.add(ROW_NOT_DATA, { file, line, text: excerptOf(cells) });
      return;
    }
    if (widthOf(cells) > size || (pass.isText && cells.length < size)) {
      throw new InputError(`The row has ${widthOf(cells)} cells, and the first has ${size}.`, { file, line, remedy });
    }
    for (let column = 0; column < size && row < size; column++) {
      const trips = numbers.read(cells[column] ?? '', line);
      list.add(
        zones[row],
        zones[column],
        trips >= 0 ? trips : mendTrips(pass, cells[column], ids[row], ids[column], line),
      );
    }
    row++;
  };
}
