import {
  SKIM_COLUMNS,
  type SkimSaver,
  saveSkimZones,
  skimSaver,
} from '../../../migrations/0002-format-2/packed/skims.js';
import type { UnassignedPair } from '../../model/runs/results.js';
import { BulkInsert } from '../bulk.js';
import type { Store } from '../store.js';
import { type RunResults, resultsOfRun } from './shared-results.js';

/** Skims of up to this many pairs keep every digit, for a few megabytes. Rounding larger ones saves over half. */
export const MOST_EXACT_PAIRS = 100_000;

const FINER: string[] = ['cost_minutes', 'choice_cost_minutes', 'boardings'];
/** Five decimals for costs and boardings, and four for the rest. */
const SCALES: number[] = SKIM_COLUMNS.map((name) => (FINER.includes(name) ? 1e5 : 1e4));

/** Trips span many orders of size, so they keep seven digits and not a number of decimals. */
function roundTrips(trips: Float64Array): void {
  if (trips.every((value) => Math.round(value * 1e6) / 1e6 === value)) return;
  for (let at = 0; at < trips.length; at++) trips[at] = Math.fround(trips[at]) || trips[at];
}

function round(lists: Float64Array[]): void {
  roundTrips(lists[0]);
  for (let column = 1; column < lists.length; column++) {
    const [list, scale] = [lists[column], SCALES[column]];
    for (let at = 0; at < list.length; at++) list[at] = Math.floor(list[at] * scale + 0.5) / scale;
  }
}

/** Streams one class's rows by pair, which are too many to hold. */
export class PairWriter {
  private readonly run: RunResults;
  private readonly unassigned: BulkInsert<'stored_unassigned_pairs'>;
  private readonly save: SkimSaver;
  private readonly origins: Int32Array;
  private readonly lists: Float64Array[];
  private destination: number = -1;
  private count: number = 0;
  private pairs: number = 0;
  /** The destinations that wait until it is known whether they will be rounded. */
  private held: Parameters<SkimSaver>[] = [];
  private lacksZones: boolean;

  constructor(
    private readonly store: Store,
    runId: number,
    private readonly slot: number,
  ) {
    this.run = resultsOfRun(store, runId);
    const columns = ['results_id', 'slot', 'destination', 'origin', 'trips', 'reason'] as const;
    this.unassigned = new BulkInsert(store, 'stored_unassigned_pairs', columns);
    this.save = skimSaver(store.connection, this.run.resultsId, slot);
    this.origins = new Int32Array(this.run.zoneCount);
    this.lists = SKIM_COLUMNS.map(() => new Float64Array(this.run.zoneCount));
    this.lacksZones = this.run.withSkims;
  }

  /** Returns their trips. */
  addUnassigned(pairs: Iterable<UnassignedPair>): number {
    let total = 0;
    for (const { destination, origin, trips, reason } of pairs) {
      this.unassigned.add(this.run.resultsId, this.slot, destination, origin, trips, reason);
      total += trips;
    }
    return total;
  }

  /**
   * Takes `width` values from `skims[at]` on, in the order of the view's columns, with NaN for NULL. Destinations may
   * come in any order, but each with all its pairs together.
   */
  addSkims(
    destination: number,
    origin: number,
    trips: number,
    skims: Float64Array,
    at: number,
    width: number = 11,
  ): void {
    if (destination !== this.destination) this.endDestination();
    const { lists, count } = this;
    this.destination = destination;
    this.origins[count] = origin;
    lists[0][count] = trips;
    for (let column = 1; column < lists.length; column++) {
      lists[column][count] = column <= width ? skims[at + column - 1] : Number.NaN;
    }
    this.count++;
  }

  /** Call it after each pass. The pairs of unknown zones must have been added before the first call. */
  finish(): void {
    this.unassigned.finish();
    this.endDestination();
    this.saveHeld();
    if (this.lacksZones) saveSkimZones(this.store.connection, this.run.resultsId, this.slot, this.run.networkId);
    this.lacksZones = false;
  }

  private endDestination(): void {
    const { count } = this;
    if (count === 0) return;
    let origins = this.origins.slice(0, count);
    let lists = this.lists.map((list) => list.slice(0, count));
    if (origins.some((origin, at) => origin < origins[at - 1])) {
      const order = Int32Array.from(origins.keys()).sort((a, b) => origins[a] - origins[b]);
      lists = lists.map((list) => list.map((_, at) => list[order[at]]));
      origins = origins.toSorted();
    }
    this.held.push([this.destination, origins, lists]);
    this.pairs += count;
    this.count = 0;
    if (this.pairs > MOST_EXACT_PAIRS) this.saveHeld();
  }

  private saveHeld(): void {
    for (const [destination, origins, lists] of this.held.splice(0)) {
      if (this.pairs > MOST_EXACT_PAIRS) round(lists);
      this.save(destination, origins, lists);
    }
  }
}
