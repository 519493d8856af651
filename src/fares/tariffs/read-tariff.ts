import type { FareOverview } from '../../model/fares.js';
import type { FareTables, FeedFares } from '../../model/feeds/fare-tables.js';
import { formatClock, type Period, SECONDS_PER_DAY } from '../../model/time.js';
import { FARES_NOT_EXPRESSED } from '../notices.js';
import type { Remark, Tariff } from './tariff.js';
import { TariffV1 } from './v1.js';
import { TariffV2 } from './v2.js';

export interface FareTime {
  period: Period;
  /** The services that run so many days after the network's date. */
  servicesAfter: (days: number) => Set<string>;
}

function timeframesAt({ timeframes }: FareTables, seconds: number, { servicesAfter }: FareTime): string[] {
  const services = servicesAfter(Math.floor(seconds / SECONDS_PER_DAY));
  const clock = seconds % SECONDS_PER_DAY;
  const holding = timeframes.filter(
    (row) =>
      services.has(row.service_id) && (row.start_time ?? 0) <= clock && clock < (row.end_time ?? SECONDS_PER_DAY),
  );
  return [...new Set(holding.map((row) => row.timeframe_group_id))].sort();
}

/** A run has one set of fares: that of the middle of its period. */
function timeframesOf(tables: FareTables, time: FareTime, remark: Remark): Set<string> {
  const { startSeconds, endSeconds } = time.period;
  const middle = Math.floor((startSeconds + endSeconds) / 2);
  const groups = timeframesAt(tables, middle, time);
  const changes = tables.timeframes
    .flatMap((row) => [row.start_time ?? 0, row.end_time ?? 0])
    .flatMap((seconds) => [seconds, seconds + SECONDS_PER_DAY])
    .filter((seconds) => seconds > startSeconds && seconds < endSeconds);
  if (
    [...new Set([startSeconds, ...changes])].some(
      (seconds) => timeframesAt(tables, seconds, time).join() !== groups.join(),
    )
  ) {
    remark(FARES_NOT_EXPRESSED, `fares change within the period, and those of ${formatClock(middle)} were taken`);
  }
  return new Set(groups);
}

/** Version 2 where a feed has both, and nothing if it has neither. Without a `time`, all timeframes hold. */
export function tariffOf(feed: FeedFares, remark: Remark, time?: FareTime): Tariff | undefined {
  const { tables } = feed;
  if (tables.fare_leg_rules.length === 0 || tables.fare_products.length === 0) {
    return tables.fare_attributes.length > 0 ? new TariffV1(feed, remark) : undefined;
  }
  const timeframes = time
    ? timeframesOf(tables, time, remark)
    : new Set(tables.timeframes.map((row) => row.timeframe_group_id));
  return new TariffV2(feed, timeframes, remark);
}

export function fareOverview(feed: FeedFares): FareOverview | null {
  const tariff = tariffOf(feed, () => undefined);
  const prices = Float64Array.from(tariff?.prices ?? []).sort();
  if (!tariff || prices.length === 0) return null;
  return { version: tariff.version, currency: tariff.currency, lowest: prices[0], highest: prices[prices.length - 1] };
}
