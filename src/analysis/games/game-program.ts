import type { Explanation } from '../../model/explain/explanation.js';
import type { Pair, PairFlow } from '../explain/pair-flow.js';
import { cleanShare, LinearProgram, type Vector } from './linear-program.js';

export interface Rules {
  game: Explanation['game'];
  /** In the single game: how many links are delayed at once. */
  demons?: number;
}

/**
 * The linear program of a game, over the links that it has been given so far: the least Σ c p + Σ w over unit flows p,
 * with p d ≤ w on each link that has a wait. There is a w for each demon, and the duals are its probabilities.
 * The k largest p d add up to the least k w + Σ s with p d ≤ w + s, which is how k demons share one w.
 */
export class GameProgram {
  private readonly linkColumns: Map<number, number> = new Map();
  private readonly demonColumns: Map<number, number> = new Map();
  private readonly nodeRows: Map<number, number> = new Map();
  private readonly delayRows: Map<number, number> = new Map();

  private constructor(
    private readonly program: LinearProgram,
    private readonly pair: Pair,
    private readonly rules: Rules,
  ) {}

  static with<T>(pair: Pair, rules: Rules, work: (program: GameProgram) => Promise<T>): Promise<T> {
    return LinearProgram.with((program) => work(new GameProgram(program, pair, rules)));
  }

  /** Returns how many of the links are new. */
  add(links: number[]): number {
    const { program, linkColumns, demonColumns, nodeRows, delayRows } = this;
    const { graph, origin, destination } = this.pair;
    const { game, demons: count = 1 } = this.rules;
    const [rows, demons, excesses]: Vector[][] = [[], [], []];
    const added = links.filter((link) => !linkColumns.has(link));
    const nodeRow = (node: number): number => {
      const supply = Number(node === origin) - Number(node === destination);
      if (!nodeRows.has(node))
        nodeRows.set(node, program.rowCount + rows.push({ lower: supply, upper: supply, entries: [] }) - 1);
      return nodeRows.get(node) as number;
    };
    const delayRow = (link: number): number => {
      const [demon, target] = [game === 'single' ? 0 : graph.tail[link], this.targetOf(link)];
      if (!demonColumns.has(demon))
        demonColumns.set(demon, program.columnCount + demons.push({ cost: count, entries: [] }) - 1);
      if (!delayRows.has(target)) {
        const row = program.rowCount + rows.push({ entries: [[demonColumns.get(demon) as number, 1]] }) - 1;
        delayRows.set(target, row);
        if (count > 1) excesses.push({ cost: 1, entries: [[row, 1]] });
      }
      return delayRows.get(target) as number;
    };
    const flows = added.map((link): Vector => {
      const entries: Vector['entries'] = [];
      if (graph.tail[link] !== graph.head[link])
        entries.push([nodeRow(graph.tail[link]), 1], [nodeRow(graph.head[link]), -1]);
      if (graph.frequency[link] < Infinity) entries.push([delayRow(link), -1 / graph.frequency[link]]);
      return { cost: graph.cost[link], entries };
    });
    program.addColumns(demons);
    program.addRows(rows);
    for (const [at, link] of added.entries()) linkColumns.set(link, program.columnCount + at);
    program.addColumns([...flows, ...excesses]);
    return added.length;
  }

  /** The links must hold a path. Every one of them is among the uses, even if no one takes it. */
  solve(): PairFlow {
    const { value, columns, rowDuals } = this.program.solve();
    const { tail, head } = this.pair.graph;
    const uses = [...this.linkColumns].map(([link, column]) => {
      const row = this.delayRows.get(this.targetOf(link));
      const demonProbability = row === undefined ? 0 : cleanShare(rowDuals[row]);
      return { link, tail: tail[link], head: head[link], probability: cleanShare(columns[column]), demonProbability };
    });
    return { costMinutes: value, uses };
  }

  /** What a demon delays when it delays this link. */
  targetOf(link: number): number {
    return this.rules.game === 'single' ? (this.pair.storedLink?.[link] ?? link) : link;
  }
}
