import { type Cell, type CellsHandler, excerptOf, idOf, isFilled, meansTotal } from '../../formats/table/cells.js';
import { isComment, isNote, isUnsplit } from '../../formats/table/header.js';
import { ROW_NOT_DATA } from '../../formats/table/notices.js';
import { InputError } from '../../model/errors.js';
import { mendTrips, type Pass } from '../pass.js';
import type { Axes } from '../totals.js';
import type { SquareLayout } from './square-layout.js';

export function squareRowReader(layout: SquareLayout, pass: Pass): CellsHandler {
  const { list, numbers, notices } = pass;
  const { header, idColumn, firstValueColumn } = layout;
  const axes: Axes = { row: new Set(), column: new Set() };
  pass.axes = axes;
  const zoneOn = (axis: keyof Axes, id: string, line: number): number => {
    if (axes[axis].has(id) && id !== '' && !meansTotal(id)) {
      const remedy = 'Give one matrix, with each id once along the top and once down the side.';
      throw new InputError(`"${id}" heads two ${axis}s.`, { file: list.file, line, remedy });
    }
    axes[axis].add(id);
    return list.zone(id, line);
  };
  const zones = header.cells.map((cell, column) =>
    column < firstValueColumn || cell === '' ? -1 : zoneOn('column', idOf(cell), header.line),
  );

  return (cells: Cell[], line: number, merged?: number[]): void => {
    // A merged cell labels all its rows, but its trips count once.
    for (const column of merged ?? []) if (column !== idColumn) cells[column] = '';
    const id = idOf(cells[idColumn]);
    const hasValues = cells.findLastIndex(isFilled) >= firstValueColumn;
    const isZone = id !== '' && axes.column.has(id);
    if (!isZone && isUnsplit(cells) && !isComment(cells)) {
      const remedy = 'Use the same separator on every line.';
      throw new InputError(`The row is a single cell: ${excerptOf(cells)}`, { file: list.file, line, remedy });
    }
    if (!isZone && (!hasValues || isNote(cells) || isComment(cells))) {
      notices.add(ROW_NOT_DATA, { file: list.file, line, text: excerptOf(cells) });
      return;
    }
    const origin = zoneOn('row', id, line);
    for (let column = firstValueColumn; column < Math.max(cells.length, zones.length); column++) {
      const cell = cells[column] ?? '';
      const zone = column < zones.length ? zones[column] : -1;
      if (zone < 0 && cell === '') continue;
      let trips = numbers.read(cell, line);
      // A remark beside the table.
      if (zone < 0 && Number.isNaN(trips) && column >= zones.length) continue;
      if (!(trips >= 0)) trips = mendTrips(pass, cell, id, list.ids[zone] ?? 'a column with no id', line);
      list.add(origin, zone < 0 ? zoneOn('column', '', line) : zone, trips);
    }
  };
}
