import type { Flows } from './flows.js';
import { LineSearch } from './line-search.js';
import { Loader } from './loader.js';
import { NO_PATH, OriginChoices, type StraightWalks } from './origins.js';
import { Skimmer } from './skimmer.js';
import { BoardingRecorder, type SparseBoardings } from './sparse-boardings.js';
import type { TransitCosts } from './transit-costs.js';
import type { TransitGraph } from './transit-graph.js';
import { batchRange, columnOf, type Trips } from './trips.js';

/** One class of riders: what they pay, how they may walk, and where they go. */
export interface Riders {
  costs: TransitCosts;
  walks: StraightWalks;
  trips: Trips;
}

export interface AssignmentInput extends Riders {
  graph: TransitGraph;
  /** Where a batch leaves its flows: one for each batch that can be under way at once. */
  slots: Flows[];
  withSkims?: boolean;
  withBoardings?: boolean;
}

export interface AssignedBatch {
  /** The cells of the demand that have no strategy. */
  unassignedCells: number[];
  /** SKIM_COUNT values for each of the batch's cells; empty unless asked for. */
  skims: Float64Array;
  boardings: SparseBoardings | undefined;
}

/** Solves and loads one batch of destinations at each call. Scratch space is allocated once. */
export function createTask(input: AssignmentInput): (batch: number, slot: number) => AssignedBatch {
  const { graph, costs, walks, trips, slots, withSkims, withBoardings } = input;
  const search = new LineSearch(graph, costs);
  const origins = new OriginChoices(search, walks);
  const loader = new Loader(search, origins);
  const skimmer = withSkims ? new Skimmer(search, origins) : undefined;
  const recorder = withBoardings ? new BoardingRecorder(search, loader) : undefined;
  return (batch, slot) => {
    const [from, to] = batchRange(trips.destinations.length, batch);
    const width = skimmer?.width ?? 0;
    const skims = new Float64Array(width * (trips.firstCell[to] - trips.firstCell[from]));
    const unassignedCells: number[] = [];
    for (let position = from; position < to; position++) {
      const column = columnOf(trips, position);
      const firstCell = trips.firstCell[position];
      search.solve(column.destination);
      origins.choose(column.destination, column.origins);
      loader.load(column.trips);
      recorder?.record();
      skimmer?.skim(column.origins.length, skims.subarray(width * (firstCell - trips.firstCell[from])));
      for (let at = 0; at < column.origins.length; at++) {
        if (origins.choice[at] === NO_PATH) unassignedCells.push(firstCell + at);
      }
    }
    loader.drainInto(slots[slot]);
    return { unassignedCells, skims, boardings: recorder?.take() };
  };
}
