import { inLaneOrder, laneBatchesOf, laneBatchSizeOf, positionsOfBatch } from '../strategy/batches.js';
import { Skim } from '../strategy/codes.js';
import { addSparseFlows, emptyFlows, type Flows } from '../strategy/flows.js';
import type { LineGroups } from '../strategy/kernel-skims.js';
import { type LinkValues, laidOut } from '../strategy/link-values.js';
import { createTask, type PassInput, type PassOutput } from '../strategy/pass-task.js';
import type { Prices, Riders } from '../strategy/riders.js';
import type { GroupBoardings } from '../strategy/search.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { type Block, originsOf, type Pairs, positionsOfBlock } from '../strategy/trips.js';
import type { Pool } from './pool.js';
import type { Task } from './task.js';

const PASS: Task<PassInput, PassOutput> = { module: 'src/strategy/pass-task.js', createTask };

export interface PassOptions {
  /** Only these destinations. */
  block?: Block;
  /** Or those at these positions, in this order. */
  order?: Int32Array;
  signal?: AbortSignal;
  onDone?: (done: number, total: number) => void;
}

/** Which skims are wanted of each pair, and who takes them. */
export interface WantedSkims {
  /** Values of Skim, or from `Skim.count` on the time on board each of `groups`. */
  columns: number[];
  /** Summed as `Skim.value`, in place of the fares. */
  values?: LinkValues;
  groups?: LineGroups;
  /**
   * Sees each destination once, in a fixed order that is not that of their positions. `rows` has the columns for each
   * origin, and holds only during the call. A pair that does not travel has no finite value.
   */
  take(position: number, rows: Float64Array): void;
}

export interface AssignOptions extends PassOptions {
  skims?: WantedSkims;
  withBoardings?: boolean;
}

/** One class, all on its best strategies at some costs. */
export interface Trial {
  flows: Flows;
  /** By group of destinations and taste, if asked for. */
  boardings: GroupBoardings[];
}

/** Runs passes of one class at a time over one graph, on a pool's threads. It costs nothing to make. */
export class Assigner {
  constructor(
    readonly graph: TransitGraph,
    private readonly pool: Pool,
  ) {}

  async assign(riders: Riders, options: AssignOptions = {}): Promise<Trial> {
    const trial: Trial = { flows: emptyFlows(this.graph), boardings: [] };
    await this.pass(riders, riders.trips, options, trial);
    return trial;
  }

  /** Loads no one. */
  skim(prices: Prices, pairs: Pairs, skims: WantedSkims, options: PassOptions = {}): Promise<void> {
    return this.pass(prices, pairs, { ...options, skims });
  }

  /** By cell: a trip's cost, or Infinity if it does not travel. */
  pairCosts(riders: Riders, options: PassOptions = {}): Promise<Float64Array> {
    return this.byCell(riders, { columns: [Skim.costMinutes] }, options);
  }

  /** By cell: the mean sum of the values that a trip passes, or NaN if it does not travel. */
  pairValues(riders: Riders, values: LinkValues, options: PassOptions = {}): Promise<Float64Array> {
    return this.byCell(riders, { columns: [Skim.value], values }, options);
  }

  private async byCell(riders: Riders, wanted: Omit<WantedSkims, 'take'>, options: PassOptions): Promise<Float64Array> {
    const { trips } = riders;
    const cells = new Float64Array(trips.trips.length);
    const take = (position: number, rows: Float64Array): void => cells.set(rows, trips.firstCell[position]);
    await this.skim(riders, trips, { ...wanted, take }, options);
    return cells;
  }

  private async pass({ costs, walks }: Prices, pairs: Pairs, options: AssignOptions, trial?: Trial): Promise<void> {
    const { graph, pool } = this;
    const { block, skims, withBoardings = false, signal, onDone } = options;
    const { destinations } = pairs;
    const order = options.order ?? inLaneOrder(graph, destinations, positionsOfBlock(destinations.length, block));
    const columns = skims?.columns ?? [];
    const skimming = { values: skims?.values && laidOut(graph, skims.values), groups: skims?.groups };
    const mostOrigins = order.reduce((most, position) => Math.max(most, originsOf(pairs, position).length), 0);
    const input = { graph, prices: { costs, walks }, pairs, order, skimming, columns, keepsBoardings: withBoardings };
    let done = 0;
    await pool.withSlots(columns.length * mostOrigins * laneBatchSizeOf(order.length), (slots) =>
      pool.run({
        task: PASS,
        input: { ...input, loads: trial !== undefined, slots },
        batches: laneBatchesOf(order),
        signal,
        take: ({ flows, boardings }, batch, slot) => {
          if (trial && flows) addSparseFlows(trial.flows, flows);
          trial?.boardings.push(...boardings);
          let end = 0;
          for (const position of positionsOfBatch(order, batch)) {
            const start = end;
            end += columns.length * originsOf(pairs, position).length;
            skims?.take(position, slots[slot].subarray(start, end));
            done++;
          }
          onDone?.(done, order.length);
        },
      }),
    );
  }
}
