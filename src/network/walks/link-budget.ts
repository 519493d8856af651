import { InputError } from '../../model/errors.js';
import type { Point } from '../../model/geography.js';
import { sumOf } from '../../model/grouping.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import { formatNumber } from '../../model/text/wording.js';
import type { ServedStops } from './served-stops.js';

/** Access, egress and transfer links together. Mexico City has a quarter of a million. */
const MOST_WALK_LINKS = 10_000_000;
const POINTS_SAMPLED = 200;

type Radius = Extract<keyof NetworkSettings, `${string}RadiusMeters`>;

/** Counts a network's walk links before any is made, so that an absurd radius is refused while memory is free. */
export class LinkBudget {
  private total: number = 0;
  private largest: { links: number; cause: string; remedy: string } = { links: 0, cause: '', remedy: '' };

  constructor(
    private readonly stops: ServedStops,
    private readonly settings: NetworkSettings,
  ) {}

  /** Judges from an even sample of the centres. A zone's walk makes two links, one each way. */
  reserveRadius(setting: Radius, centers: Point[], linksPerWalk: 1 | 2): void {
    const radiusMeters = this.settings[setting];
    const stride = Math.ceil(centers.length / POINTS_SAMPLED);
    const sample = centers.filter((_, at) => at % stride === 0);
    const found = sumOf(sample, (center) => this.stops.near(center, radiusMeters).stops.length);
    this.reserve(
      (linksPerWalk * found * centers.length) / Math.max(1, sample.length),
      `network.${setting} of ${formatNumber(radiusMeters)}`,
      'Choose a smaller radius. It is in metres.',
    );
  }

  /** Every two platforms of a station are joined, whatever the radius. */
  reserveStations(): void {
    for (const platforms of this.stops.stations()) {
      if (platforms.length < POINTS_SAMPLED) continue;
      const { feed, parentStation } = this.stops.list[platforms[0]];
      this.reserve(
        platforms.length ** 2,
        `The ${formatNumber(platforms.length)} platforms of station "${parentStation}" in ${feed}`,
        'Correct parent_station in stops.txt.',
      );
    }
  }

  /** Timed transfers are counted as they are found. */
  reserveTimed(links: number): void {
    this.total += links;
    if (this.total <= MOST_WALK_LINKS) return;
    const limit = `the limit of ${formatNumber(MOST_WALK_LINKS)} links for all walks together`;
    throw new InputError(`network.timedTransfers would pass ${limit}.`, {
      remedy: 'Choose a smaller network.transferRadiusMeters, or an area.',
    });
  }

  private reserve(links: number, cause: string, remedy: string): void {
    this.total += links;
    if (links > this.largest.links) this.largest = { links, cause, remedy };
    if (this.total <= MOST_WALK_LINKS) return;
    const made = `${this.largest.cause} would make about ${formatNumber(this.largest.links)} links`;
    const limit = `the limit for all walks together is ${formatNumber(MOST_WALK_LINKS)}`;
    throw new InputError(`${made}, and ${limit}.`, { remedy: this.largest.remedy });
  }
}
