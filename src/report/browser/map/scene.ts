import type { Outline } from '../../../model/outline.js';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { Swatch } from '../colors.js';

/**
 * A line as wide as its `size`, drawn to the right of travel. Stacked bands all start at the middle of the street,
 * each over the wider ones of later layers, which leaves no gaps between them at bends.
 */
export interface Band {
  path: LonLat[];
  size: number;
  layer: number;
  color: string;
  style?: 'faded' | 'dotted';
  /** A band without one lets the pointer through to what lies under it. */
  tip?(): HTMLElement;
  pick?(): void;
}

/** The look of a band that only shows where the network runs. */
export const FADED = { size: 0.07, layer: 0, color: '#d5dae1', style: 'faded' } as const;

/** A circle whose area follows its `size`. The names of the largest are shown first. */
export interface Dot {
  at: LonLat;
  size: number;
  name: string;
  fill?: string;
  tip(): HTMLElement;
}

/** A shaded zone. */
export interface Area {
  outline: Outline;
  color: string;
  tip(): HTMLElement;
}

/** What a map shows. Sizes are shares of the largest, from 0 to 1. */
export interface Scene {
  bands: Band[];
  dots: Dot[];
  areas?: Area[];
  /** Faded bands under the others. They are not laid out again while scenes share the same list. */
  under?: Band[];
  legend: Legend;
}

export interface SizeKey {
  title: string;
  /** The quantity that a size of 1 stands for. */
  full: number;
  format(value: number): string;
}

export interface Legend {
  title: string;
  swatches: Swatch[];
  widths?: SizeKey;
  areas?: SizeKey;
}
