import { sharedFloats, sharedInts } from './shared-arrays.js';

/** How many orders of the quantiles there are. A hash of its ids gives each route, interchange and walk one of them. */
export const ORDER_COUNT = 4096;

export const TASTED = ['ride', 'dwell', 'onward', 'transfer', 'access', 'egress'] as const;
export type Tasted = (typeof TASTED)[number];

/** For one kind of link: the part of each one's cost that taste multiplies, and which of a draw's factors does. */
export interface TastedCosts {
  part: Float64Array;
  /** An order, plus ORDER_COUNT if the factor has the wider spread. */
  factor: Int32Array;
}

/** A class as equal parts, each with costs of its own. */
export interface Tastes extends Record<Tasted, TastedCosts> {
  draws: number;
  /** By draw, then by order: the quantile taken. */
  quantile: Int32Array;
  /** By quantile: the factor less 1, for rides and then for the wider spread of walks and transfers. */
  excess: Float64Array;
}

/** MurmurHash3's way of making every bit of a number depend on every other. */
function scrambled(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export function hashOfText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = scrambled(hash + text.charCodeAt(at) + 0x9e3779b9);
  return hash;
}

export function orderOf(hash: number, otherHash: number = 0): number {
  return scrambled(hash + scrambled(otherHash)) % ORDER_COUNT;
}

export function shuffledQuantiles(draws: number): Int32Array {
  const quantile = sharedInts(draws * ORDER_COUNT);
  for (let order = 0; order < ORDER_COUNT; order++) {
    for (let draw = 0; draw < draws; draw++) {
      const other = scrambled(scrambled(order + 1) + draw) % (draw + 1);
      quantile[draw * ORDER_COUNT + order] = quantile[other * ORDER_COUNT + order];
      quantile[other * ORDER_COUNT + order] = draw;
    }
  }
  return quantile;
}

/** Newton's method on the power series of the normal distribution function. From 0 it never overshoots. */
function normalQuantile(chance: number): number {
  let z = 0;
  for (let step = 0; step < 40; step++) {
    let series = 0;
    for (let term = z, odd = 3; series + term !== series; odd += 2) {
      series += term;
      term *= (z * z) / odd;
    }
    z -= series + (0.5 - chance) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
  }
  return z;
}

/** The evenly spaced quantiles of two lognormal factors, each scaled to a mean of exactly 1, less 1. */
export function excessesOf(spread: number, draws: number): Float64Array {
  const scores = Float64Array.from({ length: draws }, (_, at) => normalQuantile((at + 0.5) / draws));
  const excess = sharedFloats(2 * draws);
  for (const [kind, deviation] of [spread, 2 * spread].entries()) {
    const factors = scores.map((score) => Math.exp(deviation * score));
    const mean = factors.reduce((sum, factor) => sum + factor) / draws;
    for (let at = 0; at < draws; at++) excess[kind * draws + at] = factors[at] / mean - 1;
  }
  return excess;
}

/** By `TastedCosts.factor`: that factor in one draw, less 1. */
export function excessesOfDraw({ draws, quantile, excess }: Tastes, draw: number): Float64Array {
  const excesses = new Float64Array(2 * ORDER_COUNT);
  for (let order = 0; order < ORDER_COUNT; order++) {
    const taken = quantile[draw * ORDER_COUNT + order];
    excesses[order] = excess[taken];
    excesses[ORDER_COUNT + order] = excess[draws + taken];
  }
  return excesses;
}

/** Writes a draw's costs over the last ones, and returns how much less the volumes so far cost at the new ones. */
export function reprice(
  costs: Float64Array,
  means: Float64Array,
  { part, factor }: TastedCosts,
  excesses: Float64Array,
  volumes: Float64Array,
): number {
  let saving = 0;
  for (let at = 0; at < costs.length; at++) {
    const cost = means[at] + part[at] * excesses[factor[at]];
    if (cost < Infinity) saving += volumes[at] * (costs[at] - cost);
    costs[at] = cost;
  }
  return saving;
}
