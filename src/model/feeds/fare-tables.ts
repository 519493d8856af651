import type { Notice } from '../notices.js';

type Id = string | null;
type Count = number | null;

/** The rows of a feed's fare files, under the names of GTFS. Version 1 has the first two; times are seconds. */
export interface FareRows {
  fare_attributes: {
    fare_id: string;
    price: number;
    currency_type: Id;
    transfers: Count;
    agency_id: Id;
    transfer_duration: Count;
  };
  fare_rules: { fare_id: string; route_id: Id; origin_id: Id; destination_id: Id; contains_id: Id };
  fare_products: {
    fare_product_id: string;
    fare_product_name: Id;
    rider_category_id: Id;
    fare_media_id: Id;
    amount: number;
    currency: Id;
  };
  rider_categories: { rider_category_id: string; rider_category_name: Id; is_default_fare_category: Count };
  fare_leg_rules: {
    leg_group_id: Id;
    network_id: Id;
    from_area_id: Id;
    to_area_id: Id;
    from_timeframe_group_id: Id;
    to_timeframe_group_id: Id;
    fare_product_id: string;
    rule_priority: Count;
  };
  fare_leg_join_rules: { from_network_id: string; to_network_id: string; from_stop_id: Id; to_stop_id: Id };
  fare_transfer_rules: {
    from_leg_group_id: Id;
    to_leg_group_id: Id;
    transfer_count: Count;
    duration_limit: Count;
    fare_transfer_type: number;
    fare_product_id: Id;
  };
  stop_areas: { area_id: string; stop_id: string };
  route_networks: { network_id: string; route_id: string };
  timeframes: { timeframe_group_id: string; start_time: Count; end_time: Count; service_id: string };
}

export type FareTableName = keyof FareRows;

export const FARE_TABLE_NAMES: FareTableName[] = [
  'fare_attributes',
  'fare_rules',
  'fare_products',
  'rider_categories',
  'fare_leg_rules',
  'fare_leg_join_rules',
  'fare_transfer_rules',
  'stop_areas',
  'route_networks',
  'timeframes',
];

/** `notices` are the repairs of these files, which matter only to a run that uses them. */
export type FareTables = { [Name in FareTableName]: FareRows[Name][] } & { notices: Notice[] };

/** All that a feed says about its fares. */
export interface FeedFares {
  tables: FareTables;
  /** Whether release 1.0 imported it, and so kept none. */
  fromRelease1: boolean;
  stops: Map<string, { zoneId: Id; parentStation: Id }>;
  /** From `network_id` in routes.txt. */
  networkOfRoute: Map<string, Id>;
}
