import { createRequire } from 'node:module';
import type { Highs, Model } from 'highs';

/** What the solver takes for zero. */
export const TOLERANCE = 1e-9;

/** A row or a column. Its bounds default to 0 and no limit. */
export interface Vector {
  cost?: number;
  lower?: number;
  upper?: number;
  entries: [index: number, value: number][];
}

export interface Optimum {
  value: number;
  columns: ArrayLike<number>;
  rowDuals: ArrayLike<number>;
}

let solver: Promise<Highs> | undefined;

/** Rows or columns in the solver's sparse form. */
function packed(vectors: Vector[]): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
  const starts = new Int32Array(vectors.length + 1);
  for (const [at, { entries }] of vectors.entries()) starts[at + 1] = starts[at] + entries.length;
  const entries = vectors.flatMap((vector) => vector.entries);
  return {
    starts,
    indices: Int32Array.from(entries, ([index]) => index),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** A program to be minimised by HiGHS. It may grow between solutions, and each starts from the last. */
export class LinearProgram {
  rowCount: number = 0;
  columnCount: number = 0;

  private constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {}

  static async with<T>(work: (program: LinearProgram) => Promise<T>): Promise<T> {
    solver ??= createRequire(import.meta.url)('highs')() as Promise<Highs>;
    const highs = await solver;
    return highs.withModel((model) => {
      model.options.set({
        output_flag: false,
        primal_feasibility_tolerance: TOLERANCE,
        dual_feasibility_tolerance: TOLERANCE,
      });
      return work(new LinearProgram(highs, model));
    });
  }

  addRows(rows: Vector[]): void {
    if (rows.length === 0) return;
    const shape = { numRows: rows.length, numCols: this.columnCount };
    this.model.addRows({ ...this.boundsOf(rows), matrix: { format: 'csr', ...shape, ...packed(rows) } });
    this.rowCount += rows.length;
  }

  addColumns(columns: Vector[]): void {
    if (columns.length === 0) return;
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost = 0 }) => cost),
      ...this.boundsOf(columns),
      matrix: { format: 'csc', numRows: this.rowCount, numCols: columns.length, ...packed(columns) },
    });
    this.columnCount += columns.length;
  }

  /** Later columns move up. */
  deleteColumns(columns: number[]): void {
    if (columns.length === 0) return;
    this.model.deleteCols({ kind: 'set', indices: Int32Array.from(columns) });
    this.columnCount -= columns.length;
  }

  solve(): Optimum {
    const { model } = this;
    const { optimal } = this.highs.constants.modelStatus;
    if (model.run().modelStatus !== optimal) {
      // A basis that has been carried through many changes can lose its accuracy.
      model.clearSolver();
      const status = model.run().modelStatus;
      if (status !== optimal) throw new Error(`The linear program ended with HiGHS status ${status}.`);
    }
    const { colValue, rowDual } = model.getSolution();
    return { value: model.getObjectiveValue(), columns: colValue, rowDuals: rowDual };
  }

  private boundsOf(vectors: Vector[]): { lower: Float64Array; upper: Float64Array } {
    return {
      lower: Float64Array.from(vectors, ({ lower = 0 }) => lower),
      upper: Float64Array.from(vectors, ({ upper = this.highs.infinity }) => upper),
    };
  }
}

/** A share or a probability from the solver, without its rounding. */
export function cleanShare(value: number): number {
  return value > TOLERANCE ? Math.min(value, 1) : 0;
}
