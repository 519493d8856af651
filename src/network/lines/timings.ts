import type { FeedCall, FeedTrip, Timetable } from '../../model/feeds/timetable.js';
import type { NoticeKind } from '../../model/notices.js';
import { isLocated, type LocatedPlace, type Place } from '../service.js';
import { TIMES_INTERPOLATED, TRIP_TOO_SHORT } from './notices.js';
import { arrivalAt, departureAt, timeCalls } from './trip-times.js';

const NOT_AVAILABLE = 1;
const BY_TELEPHONE = 2;
/** Whether riders may board, and whether they may alight. */
const RULES = ['00', '01', '10', '11'];

export interface PatternCall {
  stop: LocatedPlace;
  canBoard: boolean;
  canAlight: boolean;
}

/** A sequence of calls. The trips of one feed that make the same calls share one object. */
export interface Pattern {
  key: string;
  calls: PatternCall[];
}

/** What the trips have in common that differ only in when they start. */
export interface Timing {
  pattern: Pattern;
  /** After the first departure. Read them with `arrivalAt` and `departureAt`. */
  seconds: number[];
  /** From a trip's `startSeconds` to its first departure. */
  leadSeconds: number;
  /** From the first departure to the last arrival. */
  durationSeconds: number;
  /** Whether most of its pick-ups must be booked. */
  mustBeBooked: boolean;
  /** By call, where the feed left any untimed. */
  isBlank?: boolean[];
}

interface Reading {
  timing: Timing | null;
  findings: NoticeKind[];
}

interface ReadPattern extends Pick<Timing, 'pattern' | 'mustBeBooked'> {
  stops: LocatedPlace[];
}

const NO_CALLS: Reading = { timing: null, findings: [TRIP_TOO_SHORT] };

/** Reads each of a feed's timings and patterns once, however many trips share it. */
export class Timings {
  private readonly readings: Map<number, Reading> = new Map();
  private readonly patternById: Map<number, ReadPattern> = new Map();
  private readonly patternByKey: Map<string, Pattern> = new Map();

  constructor(
    private readonly timetable: Timetable,
    private readonly places: Map<string, Place>,
  ) {}

  /** The timing is null if the trip cannot be used. The findings are its repairs and faults. */
  of({ timingId }: FeedTrip): Reading {
    if (timingId === null) return NO_CALLS;
    const reading = this.readings.get(timingId) ?? this.read(timingId);
    this.readings.set(timingId, reading);
    return reading;
  }

  private read(timingId: number): Reading {
    const { patternId, calls: rows } = this.timetable.timing(timingId);
    const known = this.patternById.get(patternId) ?? this.patternOf(rows);
    this.patternById.set(patternId, known);
    const { pattern, stops, mustBeBooked } = known;
    const findings: NoticeKind[] = [];
    const calls = stops.length === rows.length ? rows : rows.filter((row) => isLocated(this.places.get(row[0])));
    const seconds = timeCalls(calls, stops, findings);
    if (!seconds) return { timing: null, findings };
    const leadSeconds = seconds[departureAt(0)];
    for (let at = 0; at < seconds.length; at++) seconds[at] -= leadSeconds;
    const durationSeconds = seconds[arrivalAt(stops.length - 1)];
    const isBlank = findings.includes(TIMES_INTERPOLATED) ? calls.map((row) => (row[1] ?? row[2]) === null) : undefined;
    return { timing: { pattern, seconds, leadSeconds, durationSeconds, mustBeBooked, isBlank }, findings };
  }

  private patternOf(rows: FeedCall[]): ReadPattern {
    const stops: LocatedPlace[] = [];
    const calls: PatternCall[] = [];
    let booked = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const stop = this.places.get(row[0]);
      if (!isLocated(stop)) continue;
      const canBoard = row[3] !== NOT_AVAILABLE;
      if (canBoard && at < rows.length - 1) booked += row[3] === BY_TELEPHONE ? 1 : -1;
      calls.push({ stop, canBoard, canAlight: row[4] !== NOT_AVAILABLE && stops.length > 0 });
      stops.push(stop);
    }
    if (calls.length > 0) calls[calls.length - 1].canBoard = false;
    const key = calls
      .map((call) => RULES[2 * Number(call.canBoard) + Number(call.canAlight)] + call.stop.id)
      .join('\0');
    const pattern = this.patternByKey.get(key) ?? { key, calls };
    this.patternByKey.set(key, pattern);
    return { pattern, stops, mustBeBooked: booked > 0 };
  }
}
