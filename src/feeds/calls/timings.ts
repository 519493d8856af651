import {
  ARRIVAL_FIELD,
  DEPARTURE_FIELD,
  dropOffOf,
  FIELDS,
  pickupOf,
  RULES_FIELD,
  SEQUENCE_FIELD,
  STOP_FIELD,
  type TripCalls,
  UNTIMED,
} from './trip-calls.js';

export const MAX_CALLS_PER_TRIP = 20_000;

/** Numbers lists so that equal ones share a number. */
class DistinctLists<List extends Int32Array | Float64Array> {
  readonly lists: List[] = [];
  private readonly byHash: Map<number, number> = new Map();

  constructor(readonly draft: List) {}

  /** The number of the list that the draft starts with. */
  idOfDraft(length: number): number {
    const { draft } = this;
    let hash = length;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ draft[at], 0x2c1b3c6d);
    for (let key = hash >> 2; ; key++) {
      const id = this.byHash.get(key);
      if (id === undefined) {
        this.byHash.set(key, this.lists.length);
        return this.lists.push(draft.slice(0, length) as List) - 1;
      }
      const list = this.lists[id];
      let same = 0;
      if (list.length === length) while (same < length && list[same] === draft[same]) same++;
      if (same === list.length) return id;
    }
  }
}

/** What the times of a trip's timing count from: its first time. The calls must be sorted. */
export function startOf(calls: TripCalls): number {
  for (let call = 0; call < calls.count; call++) {
    if (calls.get(call, ARRIVAL_FIELD) !== UNTIMED) return calls.get(call, ARRIVAL_FIELD);
  }
  return 0;
}

function later(time: number, seconds: number): number {
  return time === UNTIMED ? UNTIMED : time + seconds;
}

function jsonUnlessAll(usual: number | null, values: (number | null)[]): string | null {
  return values.every((value) => value === usual) ? null : JSON.stringify(values);
}

/**
 * The calls of many trips, with what they share held once. A pattern is the stops, with their stop_sequence and their
 * rules for boarding and alighting. A timing is a pattern and its times after the start.
 */
export class Timings {
  private readonly patterns: DistinctLists<Float64Array> = new DistinctLists(new Float64Array(3 * MAX_CALLS_PER_TRIP));
  private readonly timings: DistinctLists<Int32Array> = new DistinctLists(new Int32Array(1 + 2 * MAX_CALLS_PER_TRIP));

  /** Sorts the calls, and returns the id of their timing. */
  add(calls: TripCalls): number {
    calls.sort();
    const { values, count } = calls;
    const start = startOf(calls);
    const pattern = this.patterns.draft;
    const timing = this.timings.draft;
    for (let call = 0, at = 0; call < count; call++, at += FIELDS) {
      pattern[3 * call] = values[at + SEQUENCE_FIELD];
      pattern[3 * call + 1] = values[at + STOP_FIELD];
      pattern[3 * call + 2] = values[at + RULES_FIELD];
      timing[2 * call + 1] = later(values[at + ARRIVAL_FIELD], -start);
      timing[2 * call + 2] = later(values[at + DEPARTURE_FIELD], -start);
    }
    timing[0] = this.patterns.idOfDraft(3 * count);
    return this.timings.idOfDraft(1 + 2 * count);
  }

  callsOf(timingId: number, start: number, into: TripCalls): TripCalls {
    const timing = this.timings.lists[timingId];
    const pattern = this.patterns.lists[timing[0]];
    into.clear();
    for (let at = 0, time = 1; at < pattern.length; at += 3, time += 2) {
      into.add(
        pattern[at],
        pattern[at + 1],
        pattern[at + 2],
        later(timing[time], start),
        later(timing[time + 1], start),
      );
    }
    return into;
  }

  /** The numbers of the stops that are called at. */
  stops(): Set<number> {
    const stops = new Set<number>();
    for (const pattern of this.patterns.lists) for (let at = 1; at < pattern.length; at += 3) stops.add(pattern[at]);
    return stops;
  }

  /** In the order of PATTERN_COLUMNS. */
  *patternRows(): Generator<(string | number | null)[]> {
    for (const [id, pattern] of this.patterns.lists.entries()) {
      const [sequences, stops, rules]: number[][] = [[], [], []];
      for (let at = 0; at < pattern.length; at += 3) {
        sequences.push(pattern[at]);
        stops.push(pattern[at + 1]);
        rules.push(pattern[at + 2]);
      }
      const skipped = jsonUnlessAll(
        0,
        sequences.map((sequence, call) => sequence - sequences[0] - call),
      );
      const types = [pickupOf, dropOffOf].map((typeOf) => jsonUnlessAll(null, rules.map(typeOf)));
      yield [id, JSON.stringify(stops), sequences[0], skipped, ...types];
    }
  }

  /** In the order of TIMING_COLUMNS. */
  *timingRows(): Generator<(string | number | null)[]> {
    for (const [id, timing] of this.timings.lists.entries()) {
      const [arrivals, dwells]: (number | null)[][] = [[], []];
      for (let at = 1; at < timing.length; at += 2) {
        arrivals.push(timing[at] === UNTIMED ? null : timing[at]);
        dwells.push(timing[at + 1] - timing[at]);
      }
      yield [id, timing[0], JSON.stringify(arrivals), jsonUnlessAll(0, dwells)];
    }
  }
}

export const PATTERN_COLUMNS: string[] = [
  'pattern_id',
  'stops',
  'first_sequence',
  'skipped_sequences',
  'pickup_types',
  'drop_off_types',
];
export const TIMING_COLUMNS: string[] = ['timing_id', 'pattern_id', 'arrivals', 'dwells'];
