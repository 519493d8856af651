import type { CountKind } from './counts.js';

/** A dotted key of the scenario, and the range in which to search. A bound that is left out has its default. */
export interface SettingRange {
  key: string;
  low?: number;
  high?: number;
}

/** What the counts say of one setting. */
export interface CalibratedSetting extends Required<SettingRange> {
  start: number;
  value: number;
  /** The least and the greatest value that was tried with nearly as good a fit, the other settings being free. */
  nearlyAsGood: [low: number, high: number];
  /** False if values far apart fit nearly as well. */
  pinned: boolean;
  /** False if the trials ran out first, so that `pinned` proves nothing. */
  tested: boolean;
  /** Whether the value is at an end of its range that could be widened, so that a better one may lie beyond. */
  atLimit: boolean;
}

/** The percent RMSE of each kind of count, and their mean, which is what a calibration lowers. */
export interface CalibrationScore {
  mean: number;
  kinds: Partial<Record<CountKind, number>>;
}
