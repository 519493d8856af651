/** The span that studies of riders' choices, or common sense, allow each setting. By the last part of its key. */
export const USUAL_RANGES: Record<string, [low: number, high: number]> = {
  headwayFraction: [0.25, 1],
  rideWeight: [0.5, 2],
  waitWeight: [0.5, 4],
  transferWaitWeight: [0.5, 4],
  walkWeight: [0.5, 4],
  boardingPenaltyMinutes: [0, 15],
  transferPenaltyMinutes: [0, 20],
  aboveMinutes: [5, 30],
  slope: [0, 1],
  spread: [0, 0.4],
  draws: [4, 64],
  valueOfTimePerHour: [2, 60],
  walkSpeedKmh: [3, 6.5],
  detour: [1, 1.8],
  transferRadiusMeters: [0, 800],
  accessRadiusMeters: [300, 1500],
  fallbackRadiusMeters: [0, 3000],
  stopRadiusMeters: [0, 400],
  walkOnlyMeters: [0, 2000],
  sharedStopMeters: [0, 60],
  minTransferMinutes: [0, 6],
  weight: [0, 4],
  exponent: [1.5, 8],
  seatedFactor: [0, 1],
  beta: [0.2, 8],
};

/** One setting as a search sees it: a position from 0 to 1 along its range. */
export class Axis {
  /** Weights and other positive settings act by their ratios. */
  private readonly isLogarithmic: boolean;

  constructor(
    readonly key: string,
    readonly low: number,
    readonly high: number,
    readonly start: number,
    private readonly isWhole: boolean = false,
  ) {
    this.isLogarithmic = low > 0 && high >= 4 * low;
  }

  /** Rounded to about a five-hundredth of the range, since the value is for people to read. */
  valueAt(position: number): number {
    const { low, high, start } = this;
    if (position === this.positionOf(start) && start >= low && start <= high) return start;
    const value = this.isLogarithmic ? low * (high / low) ** position : low + position * (high - low);
    const digits = Math.ceil(-Math.log10((this.isLogarithmic ? value : high - low) / 100));
    const rounded = Number(value.toFixed(this.isWhole ? 0 : Math.min(20, Math.max(0, digits))));
    return Math.min(high, Math.max(low, rounded));
  }

  positionOf(value: number): number {
    const { low, high } = this;
    const within = Math.min(high, Math.max(low, value));
    return this.isLogarithmic ? Math.log(within / low) / Math.log(high / low) : (within - low) / (high - low);
  }
}
