import { sumOf } from '../model/grouping.js';
import { Skim, Total } from '../strategy/codes.js';
import { type Flows, total } from '../strategy/flows.js';
import { type Congestion, congested, type TransitCosts } from '../strategy/transit-costs.js';
import { type Block, batchCountOf, batchesOf, batchRange, blocksOf, columnOf } from '../strategy/trips.js';
import { Boardings } from './boardings.js';
import { ClassMix } from './class-mix.js';
import { frequencyFactor } from './effective-frequency.js';
import type { Method, Move, Problem } from './method.js';
import { Steering } from './steering.js';

/** More blocks converge sooner, but each has fewer batches to spread over the threads. */
const MOST_BLOCKS = 16;

/** How many equal blocks would move the loads as gently as these do. It is near 1 if one has most of the trips. */
function evenBlockCount({ classes }: Problem, blocks: Block[]): number {
  const sizes = blocks.map((block) =>
    sumOf(classes, ({ trips: { destinations, firstCell, trips } }) =>
      sumOf(batchesOf(destinations.length, block), (batch) => {
        const [from, to] = batchRange(destinations.length, batch);
        return total(trips.subarray(firstCell[from], firstCell[to]));
      }),
    ),
  );
  return sumOf(sizes, (size) => size) ** 2 / sumOf(sizes, (size) => size ** 2) || 1;
}

/**
 * Effective frequencies, solved by successive averages that weigh the later trials more. The destinations move one
 * block at a time, and each block meets the loads that the last one left. So a line that fills up turns riders away
 * before it is overrun, and the loads can settle within a few places of capacity.
 */
export class Capacitated implements Method {
  readonly flows: Flows[];
  shares: number[] = [1];
  private readonly boardings: Boardings;
  private readonly steering: Steering;

  private constructor(
    private readonly problem: Problem,
    private readonly blocks: Block[],
    private readonly mixes: ClassMix[],
  ) {
    const { assigner, capacity, settings } = problem;
    this.flows = mixes.map(({ flows }) => flows);
    this.boardings = new Boardings(assigner.graph, capacity);
    this.steering = new Steering(
      assigner.graph.boardings.member.length,
      settings.beta,
      evenBlockCount(problem, blocks),
    );
  }

  static async start(problem: Problem): Promise<Capacitated> {
    const { assigner, classes } = problem;
    const batchCounts = classes.map(({ trips }) => batchCountOf(trips.destinations.length));
    const blocks = blocksOf(Math.min(MOST_BLOCKS, Math.max(1, ...batchCounts)));
    const method = new Capacitated(
      problem,
      blocks,
      classes.map(() => new ClassMix(assigner.graph)),
    );
    for (const block of blocks) await method.moveBlock(block, {}, 1);
    for (const mix of method.mixes) mix.addUpAfresh();
    return method;
  }

  congestion(): Congestion {
    const boardings = this.boardings.under(this.flows);
    return {
      frequencyFactor: Float64Array.from(boardings, (each) => frequencyFactor(each, this.problem.settings.beta)),
    };
  }

  /** The trials are solved at steered costs, so the true labels take a pass of their own. It loads no one. */
  async price(costs: TransitCosts[]): Promise<void> {
    const { assigner, classes, signal } = this.problem;
    for (const [at, { walks, trips }] of classes.entries()) {
      this.mixes[at].priceWaiting(costs[at]);
      let labelCost = 0;
      const take = (position: number, minutes: Float64Array): void => {
        const counts = columnOf(trips, position).trips;
        let sum = 0;
        for (let cell = 0; cell < minutes.length; cell++)
          if (minutes[cell] < Infinity) sum += counts[cell] * minutes[cell];
        labelCost += sum;
      };
      await assigner.skim({ costs: costs[at], walks }, trips, { columns: [Skim.costMinutes], take }, { signal });
      this.flows[at].totals[Total.labelCost] = labelCost;
    }
  }

  async move(): Promise<Move> {
    const iteration = this.shares.length;
    const step = 2 / (iteration + 3);
    const solvedAt: Congestion[] = [];
    for (const block of this.blocks) {
      const congestion = {
        frequencyFactor: this.steering.next(this.boardings.under(this.flows), iteration, block.count),
      };
      await this.moveBlock(block, congestion, step);
      solvedAt.push(congestion);
    }
    for (const mix of this.mixes) mix.addUpAfresh();
    this.shares = [...this.shares.map((share) => share * (1 - step)), step];
    return { step, solvedAt };
  }

  private async moveBlock(block: Block, congestion: Congestion, step: number): Promise<void> {
    const { assigner, classes, signal } = this.problem;
    for (const [at, riders] of classes.entries()) {
      const costs = congested(riders.costs, congestion);
      const trial = await assigner.assign({ ...riders, costs }, { block, withBoardings: true, signal });
      this.mixes[at].move(block.index, trial, step);
    }
  }
}
