import type { Cell, CellsHandler } from '../table/cells.js';

/** Cells merged downwards, by the rows' numbers and the position of their first column. */
export interface Merge {
  column: number;
  firstLine: number;
  lastLine: number;
}

/** Repeats a merged cell in the rows that it covers, and tells `onRow` where it did. */
export function fillingMerges(merges: Merge[], onRow: CellsHandler): CellsHandler {
  const waiting = merges.filter((merge) => merge.lastLine > merge.firstLine).sort((a, b) => b.firstLine - a.firstLine);
  if (waiting.length === 0) return onRow;
  let open: (Merge & { cell: Cell })[] = [];
  return (cells: Cell[], line: number): void => {
    open = open.filter((merge) => merge.lastLine >= line);
    const covering = open.filter(({ column }) => (cells[column] ?? '') === '');
    for (const { column, cell } of covering) {
      while (cells.length < column) cells.push('');
      cells[column] = cell;
    }
    while (waiting.length > 0 && waiting[waiting.length - 1].firstLine <= line) {
      const merge = waiting.pop() as Merge;
      const cell = cells[merge.column] ?? '';
      if (merge.firstLine === line && cell !== '') open.push({ ...merge, cell });
    }
    onRow(cells, line, covering.length > 0 ? covering.map((merge) => merge.column) : undefined);
  };
}
