/** In place of a time that is blank. */
export const UNTIMED: number = -(2 ** 31);
/** In place of the stop of a call that is left out. It is held for a while, since it has taken its stop_sequence. */
export const LEFT_OUT = -1;
/** In place of a pickup_type or drop_off_type that is blank. */
export const NO_RULE = 4;

export const [SEQUENCE_FIELD, STOP_FIELD, RULES_FIELD, ARRIVAL_FIELD, DEPARTURE_FIELD]: number[] = [0, 1, 2, 3, 4];
export const FIELDS = 5;

export function rulesCode(pickup: number, dropOff: number): number {
  return pickup * 8 + dropOff;
}

export function pickupOf(rules: number): number | null {
  return rules >> 3 === NO_RULE ? null : rules >> 3;
}

export function dropOffOf(rules: number): number | null {
  return (rules & 7) === NO_RULE ? null : rules & 7;
}

/** One trip's calls, as FIELDS numbers each. A call has both its times or neither. */
export class TripCalls {
  values: Int32Array | Float64Array = new Int32Array(8 * FIELDS);
  count: number = 0;
  highestSequence: number = -1;
  private isSorted: boolean = true;

  clear(): this {
    this.count = 0;
    this.highestSequence = -1;
    this.isSorted = true;
    return this;
  }

  /** Rows in order, as nearly all are, need no search. */
  has(sequence: number): boolean {
    if (sequence > this.highestSequence) return false;
    for (let at = 0; at < this.count * FIELDS; at += FIELDS) if (this.values[at] === sequence) return true;
    return false;
  }

  add(sequence: number, stop: number, rules: number, arrival: number, departure: number): void {
    const at = this.count++ * FIELDS;
    if (sequence >= 2 ** 31 && this.values instanceof Int32Array) this.values = Float64Array.from(this.values);
    if (at === this.values.length) this.grow();
    const { values } = this;
    values[at + SEQUENCE_FIELD] = sequence;
    values[at + STOP_FIELD] = stop;
    values[at + RULES_FIELD] = rules;
    values[at + ARRIVAL_FIELD] = arrival;
    values[at + DEPARTURE_FIELD] = departure;
    if (sequence > this.highestSequence) this.highestSequence = sequence;
    else this.isSorted = false;
  }

  get(call: number, field: number): number {
    return this.values[call * FIELDS + field];
  }

  set(call: number, field: number, value: number): void {
    this.values[call * FIELDS + field] = value;
  }

  sort(): void {
    if (this.isSorted) return;
    const unsorted = this.values.slice(0, this.count * FIELDS);
    const starts = Array.from({ length: this.count }, (_, call) => call * FIELDS);
    for (const [call, start] of starts.sort((a, b) => unsorted[a] - unsorted[b]).entries()) {
      for (let field = 0; field < FIELDS; field++) this.set(call, field, unsorted[start + field]);
    }
    this.isSorted = true;
  }

  keepOnly(isKept: (call: number) => boolean): void {
    let kept = 0;
    for (let call = 0; call < this.count; call++) {
      if (isKept(call)) this.values.copyWithin(kept++ * FIELDS, call * FIELDS, (call + 1) * FIELDS);
    }
    this.count = kept;
  }

  private grow(): void {
    const old = this.values;
    this.values = old instanceof Int32Array ? new Int32Array(old.length * 2) : new Float64Array(old.length * 2);
    this.values.set(old);
  }
}
