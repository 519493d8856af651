import { type AssignedBatch, type AssignmentInput, createTask, type Riders } from '../strategy/assignment-task.js';
import { addFlows, emptyFlows, type Flows } from '../strategy/flows.js';
import type { SparseBoardings } from '../strategy/sparse-boardings.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { type Block, batchesOf, batchRange } from '../strategy/trips.js';
import type { Pool } from './pool.js';
import type { Task } from './task.js';

const ASSIGNMENT: Task<AssignmentInput, AssignedBatch> = { module: 'src/strategy/assignment-task.js', createTask };

export interface PassOptions {
  /** Only these destinations. */
  block?: Block;
  withSkims?: boolean;
  withBoardings?: boolean;
  /** Sees each batch in order, with the positions of its destinations: from the first up to the second. */
  onBatch?: (batch: AssignedBatch, destinations: [number, number]) => void;
  signal?: AbortSignal;
}

/** One class, all on its best strategies at some costs. */
export interface Trial {
  flows: Flows;
  /** By batch of destinations, if asked for. */
  boardings: SparseBoardings[];
}

/** Assigns one class at a time to one graph, on a pool's threads. */
export class Assigner {
  private readonly slots: Flows[];

  constructor(
    readonly graph: TransitGraph,
    private readonly pool: Pool,
  ) {
    this.slots = Array.from({ length: pool.slotCount }, () => emptyFlows(graph, true));
  }

  async assign(riders: Riders, { block, withSkims, withBoardings, onBatch, signal }: PassOptions = {}): Promise<Trial> {
    const { graph, slots } = this;
    const { costs, walks, trips } = riders;
    const destinationCount = trips.destinations.length;
    const sum = emptyFlows(graph);
    const boardings: SparseBoardings[] = [];
    await this.pool.run({
      task: ASSIGNMENT,
      input: { graph, costs, walks, trips, slots, withSkims, withBoardings },
      batches: batchesOf(destinationCount, block),
      signal,
      take: (output, batch, slot) => {
        addFlows(sum, slots[slot]);
        if (output.boardings) boardings.push(output.boardings);
        onBatch?.(output, batchRange(destinationCount, batch));
      },
    });
    return { flows: sum, boardings };
  }
}
