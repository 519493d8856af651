import { createRequire } from 'node:module';
import type { Highs, Model } from 'highs';
import type { Explanation } from '../../model/explain/explanation.js';
import type { Pair, PairFlow } from '../explain/pair-flow.js';

const TOLERANCE = 1e-9;

let solver: Promise<Highs> | undefined;

interface Vector {
  cost?: number;
  lower: number;
  upper: number;
  entries: [index: number, value: number][];
}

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

function field(vectors: Vector[], name: 'cost' | 'lower' | 'upper'): Float64Array {
  return Float64Array.from(vectors, (vector) => vector[name] ?? 0);
}

/**
 * The linear program of either game, over the links that it has been given so far: the least Σ c p + Σ w over unit
 * flows p, with p d ≤ w on each link that has a wait. There is a w for each demon, and the duals are its probabilities.
 */
export class GameProgram {
  private readonly linkColumns: Map<number, number> = new Map();
  private readonly demonColumns: Map<number, number> = new Map();
  private readonly nodeRows: Map<number, number> = new Map();
  private readonly delayRows: Map<number, number> = new Map();

  private constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly pair: Pair,
    private readonly game: Explanation['game'],
  ) {}

  static async with<T>(pair: Pair, game: Explanation['game'], work: (program: GameProgram) => Promise<T>): Promise<T> {
    solver ??= createRequire(import.meta.url)('highs')() as Promise<Highs>;
    const highs = await solver;
    return highs.withModel((model) => {
      model.options.set({
        output_flag: false,
        primal_feasibility_tolerance: TOLERANCE,
        dual_feasibility_tolerance: TOLERANCE,
      });
      return work(new GameProgram(highs, model, pair, game));
    });
  }

  /** Returns how many of the links are new. */
  add(links: number[]): number {
    const { model, linkColumns, demonColumns, nodeRows, delayRows } = this;
    const { graph, origin, destination } = this.pair;
    const upper = this.highs.infinity;
    const [rows, demons]: Vector[][] = [[], []];
    const added = links.filter((link) => !linkColumns.has(link));
    const firstRow = nodeRows.size + delayRows.size;
    const firstColumn = linkColumns.size + demonColumns.size;
    const nodeRow = (node: number): number => {
      const supply = Number(node === origin) - Number(node === destination);
      if (!nodeRows.has(node))
        nodeRows.set(node, firstRow + rows.push({ lower: supply, upper: supply, entries: [] }) - 1);
      return nodeRows.get(node) as number;
    };
    const delayRow = (link: number): number => {
      const [demon, target] = [this.game === 'single' ? 0 : graph.tail[link], this.targetOf(link)];
      if (!demonColumns.has(demon)) {
        demonColumns.set(demon, firstColumn + demons.push({ cost: 1, lower: 0, upper, entries: [] }) - 1);
      }
      if (!delayRows.has(target)) {
        const entries: Vector['entries'] = [[demonColumns.get(demon) as number, 1]];
        delayRows.set(target, firstRow + rows.push({ lower: 0, upper, entries }) - 1);
      }
      return delayRows.get(target) as number;
    };
    const flows = added.map((link): Vector => {
      const entries: Vector['entries'] = [];
      if (graph.tail[link] !== graph.head[link])
        entries.push([nodeRow(graph.tail[link]), 1], [nodeRow(graph.head[link]), -1]);
      if (graph.frequency[link] < Infinity) entries.push([delayRow(link), -1 / graph.frequency[link]]);
      return { cost: graph.cost[link], lower: 0, upper, entries };
    });
    for (const [at, link] of added.entries()) linkColumns.set(link, firstColumn + demons.length + at);

    this.addColumns(demons, firstRow);
    if (rows.length > 0) {
      const shape = { numRows: rows.length, numCols: firstColumn + demons.length };
      const matrix = { format: 'csr' as const, ...shape, ...packed(rows) };
      model.addRows({ lower: field(rows, 'lower'), upper: field(rows, 'upper'), matrix });
    }
    this.addColumns(flows, firstRow + rows.length);
    return added.length;
  }

  /** The links must hold a path. Every one of them is among the uses, even if no one takes it. */
  solve(): PairFlow {
    const { model } = this;
    model.run();
    const status = model.getModelStatus();
    if (status !== this.highs.constants.modelStatus.optimal) {
      throw new Error(`The linear program ended with HiGHS status ${status}.`);
    }
    const { colValue, rowDual } = model.getSolution();
    const { tail, head } = this.pair.graph;
    const clean = (value: number): number => (value > TOLERANCE ? Math.min(value, 1) : 0);
    const uses = [...this.linkColumns].map(([link, column]) => {
      const row = this.delayRows.get(this.targetOf(link));
      const demonProbability = row === undefined ? 0 : clean(rowDual[row]);
      return { link, tail: tail[link], head: head[link], probability: clean(colValue[column]), demonProbability };
    });
    return { costMinutes: model.getObjectiveValue(), uses };
  }

  /** What a demon delays when it delays this link. */
  targetOf(link: number): number {
    return this.game === 'single' ? (this.pair.storedLink?.[link] ?? link) : link;
  }

  private addColumns(columns: Vector[], numRows: number): void {
    if (columns.length === 0) return;
    this.model.addCols({
      cost: field(columns, 'cost'),
      lower: field(columns, 'lower'),
      upper: field(columns, 'upper'),
      matrix: { format: 'csc', numRows, numCols: columns.length, ...packed(columns) },
    });
  }
}
