import type { LineDescription, Stop } from '../../model/network/network.js';
import type { NoticeKind } from '../../model/notices.js';

/** A trip on one ticket. */
export interface Journey {
  lines: LineDescription[];
  from: Stop;
  to: Stop;
  /** All its stops, for the few tariffs that ask. */
  passed: () => Stop[];
}

export interface Ticket {
  price: number;
  /** Whether a rule about zones or areas chose it. */
  isZonal: boolean;
  /** Its leg group, in Fares v2. */
  group?: string | null;
}

/** A line, with the ticket for an ordinary ride on it. */
export interface PricedLine {
  line: LineDescription;
  ticket: Ticket;
}

/** What a boarding costs after another ride: `plus`, on top of the usual fare for boarding if that is still due. */
export interface TransferFare {
  paysAgain: boolean;
  plus: number;
}

export const FULL_FARE: TransferFare = { paysAgain: true, plus: 0 };
export const FREE_TRANSFER: TransferFare = { paysAgain: false, plus: 0 };

/** One feed's fares for an adult, in either version of GTFS Fares. */
export interface Tariff {
  version: 1 | 2;
  currency: string | null;
  /** Those of all its tickets. */
  prices: number[];
  /** False if every ride on the line is sure to cost the same. */
  mayVary(line: LineDescription): boolean;
  ticketFor(journey: Journey): Ticket | undefined;
  /** Whether a trip over both lines is priced as one, from its first stop to its last. */
  joins(from: LineDescription, to: LineDescription): boolean;
  transferFare(from: PricedLine, to: PricedLine): TransferFare;
}

/** Hears what could not be taken at its word. A remark that is repeated counts once. */
export type Remark = (kind: NoticeKind, text: string) => void;

export function cheapest<T extends { price: number }>(choices: T[]): T | undefined {
  let best: T | undefined;
  for (const choice of choices) if (!best || choice.price < best.price) best = choice;
  return best;
}

/** Those with the highest rank. */
export function foremost<T>(choices: T[], rankOf: (choice: T) => number): T[] {
  const highest = choices.reduce((rank, choice) => Math.max(rank, rankOf(choice)), -Infinity);
  return choices.filter((choice) => rankOf(choice) === highest);
}
