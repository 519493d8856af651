import type { FareRows, FareTableName } from '../../model/feeds/fare-tables.js';
import { amountFrom, codeUpTo, SECONDS, TIME, type ValueKind } from '../row.js';

export interface FareColumn {
  /** Text if absent. */
  kind?: ValueKind;
  /** A row without it is left out. */
  needed?: true;
  /** Part of the primary key. */
  key?: true;
  /** The package refuses a blank here, but we can do without. */
  filled?: true;
}

const TEXT: FareColumn = {};
const KEY: FareColumn = { key: true };
const ID: FareColumn = { key: true, needed: true };
const FILLED: FareColumn = { filled: true };
const DURATION: ValueKind = { ...SECONDS, min: 0 };

export const FARE_COLUMNS: { [Name in FareTableName]: Record<keyof FareRows[Name], FareColumn> } = {
  fare_attributes: {
    fare_id: ID,
    price: { kind: amountFrom(0, 'an amount of money, 0 or more'), needed: true },
    currency_type: FILLED,
    transfers: { kind: codeUpTo(2) },
    agency_id: TEXT,
    transfer_duration: { kind: DURATION },
  },
  fare_rules: { fare_id: ID, route_id: KEY, origin_id: KEY, destination_id: KEY, contains_id: KEY },
  fare_products: {
    fare_product_id: ID,
    fare_product_name: TEXT,
    rider_category_id: KEY,
    fare_media_id: KEY,
    amount: { kind: amountFrom(-Infinity, 'an amount of money'), needed: true },
    currency: FILLED,
  },
  rider_categories: {
    rider_category_id: ID,
    rider_category_name: FILLED,
    is_default_fare_category: { kind: codeUpTo(1) },
  },
  fare_leg_rules: {
    leg_group_id: TEXT,
    network_id: KEY,
    from_area_id: KEY,
    to_area_id: KEY,
    from_timeframe_group_id: KEY,
    to_timeframe_group_id: KEY,
    fare_product_id: ID,
    rule_priority: { kind: codeUpTo(1e9) },
  },
  fare_leg_join_rules: { from_network_id: ID, to_network_id: ID, from_stop_id: KEY, to_stop_id: KEY },
  fare_transfer_rules: {
    from_leg_group_id: KEY,
    to_leg_group_id: KEY,
    transfer_count: { kind: codeUpTo(1e9, -1), key: true },
    duration_limit: { kind: DURATION, key: true },
    fare_transfer_type: { kind: codeUpTo(2), needed: true },
    fare_product_id: KEY,
  },
  stop_areas: { area_id: ID, stop_id: ID },
  route_networks: { network_id: { needed: true }, route_id: ID },
  timeframes: {
    timeframe_group_id: ID,
    start_time: { kind: TIME, key: true },
    end_time: { kind: TIME, key: true },
    service_id: ID,
  },
};

/** The package does not know fare_leg_join_rules.txt. */
export type StagedFareTable = Exclude<FareTableName, 'fare_leg_join_rules'>;
