import type { FareRows, FareTables, FeedFares } from '../../model/feeds/fare-tables.js';
import { groupBy } from '../../model/grouping.js';
import type { LineDescription, Stop } from '../../model/network/network.js';
import { FARES_NOT_EXPRESSED } from '../notices.js';
import { adultProducts, type Product } from './adult-fares.js';
import { remarkOnUnknownIds } from './references.js';
import { RuleIndex } from './rule-index.js';
import {
  cheapest,
  FREE_TRANSFER,
  FULL_FARE,
  foremost,
  type Journey,
  type PricedLine,
  type Remark,
  type Tariff,
  type Ticket,
  type TransferFare,
} from './tariff.js';

type LegRule = FareRows['fare_leg_rules'] & Product;
type TransferRule = FareRows['fare_transfer_rules'] & { price: number };

/** The values of fare_transfer_type: the first leg and the transfer; both legs and the transfer; the transfer alone. */
const [FIRST_AND_TRANSFER, BOTH_AND_TRANSFER]: number[] = [0, 1];

function countGiven(...values: (string | null)[]): number {
  return values.filter((value) => value !== null).length;
}

function namesArea(rule: FareRows['fare_leg_rules']): boolean {
  return countGiven(rule.from_area_id, rule.to_area_id) > 0;
}

function checkReferences(tables: FareTables, remark: Remark): void {
  const { fare_leg_rules: legs, fare_transfer_rules: transfers } = tables;
  const products = tables.fare_products.map((row) => row.fare_product_id);
  const bought = [...legs, ...transfers].map((rule) => rule.fare_product_id);
  remarkOnUnknownIds(bought, 'fare_products.txt', products, remark);
  const groups = tables.timeframes.map((row) => row.timeframe_group_id);
  const times = legs.flatMap((rule) => [rule.from_timeframe_group_id, rule.to_timeframe_group_id]);
  remarkOnUnknownIds(times, 'timeframes.txt', groups, remark);
}

/** fare_products.txt, with its rules for legs and transfers. `timeframes` are the groups that hold in the period. */
export class TariffV2 implements Tariff {
  readonly version: 2 = 2;
  readonly currency: string | null;
  readonly prices: number[] = [];
  private readonly index: RuleIndex<LegRule> = new RuleIndex();
  private readonly zonalNetworks: Set<string | null> = new Set();
  private readonly hasPriorities: boolean;
  private readonly transfers: TransferRule[];
  private readonly networks: Map<string, string | null>;
  private readonly areas: Map<string, string[]>;

  constructor(
    private readonly feed: FeedFares,
    timeframes: Set<string>,
    private readonly remark: Remark,
  ) {
    const { tables } = feed;
    checkReferences(tables, remark);
    const { products, currency } = adultProducts(tables, remark);
    this.currency = currency;
    this.hasPriorities = tables.fare_leg_rules.some((rule) => rule.rule_priority !== null);
    for (const rule of tables.fare_leg_rules) {
      const product = products.get(rule.fare_product_id);
      const isInTime = [rule.from_timeframe_group_id, rule.to_timeframe_group_id].every(
        (id) => id === null || timeframes.has(id),
      );
      if (!product || !isInTime) continue;
      this.index.add(rule.network_id, rule.from_area_id, rule.to_area_id, { ...rule, ...product });
      if (!product.isConcession) this.prices.push(product.price);
      if (namesArea(rule)) this.zonalNetworks.add(rule.network_id);
    }
    this.transfers = tables.fare_transfer_rules.flatMap((rule) => {
      const product =
        rule.fare_product_id === null ? { price: 0, isConcession: false } : products.get(rule.fare_product_id);
      return product && !product.isConcession ? [{ ...rule, price: product.price }] : [];
    });
    this.networks = new Map([
      ...feed.networkOfRoute,
      ...tables.route_networks.map((row) => [row.route_id, row.network_id] as const),
    ]);
    const areas = groupBy(tables.stop_areas, (row) => row.stop_id);
    this.areas = new Map([...areas].map(([stop, rows]) => [stop, rows.map((row) => row.area_id)]));
  }

  mayVary(line: LineDescription): boolean {
    return this.zonalNetworks.has(null) || this.zonalNetworks.has(this.networkOf(line));
  }

  ticketFor({ lines, from, to }: Journey): Ticket | undefined {
    const network = this.networkOf(lines[0]);
    const shared = lines.every((line) => this.networkOf(line) === network) ? network : null;
    const rules = foremost(this.index.find(shared, this.areasOf(from), this.areasOf(to)), (rule) => this.rankOf(rule));
    const ordinary = foremost(rules, ({ isConcession }) => (isConcession ? 0 : 1));
    const rule = cheapest(ordinary);
    if (ordinary.some(({ price }) => price !== rule?.price))
      this.remark(FARES_NOT_EXPRESSED, 'some rides have several products, and the cheapest was taken');
    return rule && { price: Math.max(0, rule.price), isZonal: namesArea(rule), group: rule.leg_group_id };
  }

  joins(from: LineDescription, to: LineDescription): boolean {
    const rules = this.feed.tables.fare_leg_join_rules.filter(
      (rule) => rule.from_network_id === this.networkOf(from) && rule.to_network_id === this.networkOf(to),
    );
    if (rules.length > 0 && rules.every((rule) => rule.from_stop_id !== null)) {
      this.remark(FARES_NOT_EXPRESSED, 'legs that are joined only at some stops were joined at all');
    }
    return rules.length > 0;
  }

  transferFare(from: PricedLine, to: PricedLine): TransferFare {
    if (this.joins(from.line, to.line)) return FREE_TRANSFER;
    const fits = (wanted: string | null, { group }: Ticket): boolean => wanted === null || wanted === group;
    const rules = this.transfers.filter(
      (rule) => fits(rule.from_leg_group_id, from.ticket) && fits(rule.to_leg_group_id, to.ticket),
    );
    const named = foremost(rules, (rule) => countGiven(rule.from_leg_group_id, rule.to_leg_group_id));
    // Of rules for successive transfers, that for the first is the one that most riders meet.
    const rule = cheapest(
      foremost(named, ({ transfer_count: count }) => (count !== null && count > 0 ? -count : -Infinity)),
    );
    if (!rule) return FULL_FARE;
    if (Number(rule.transfer_count) > 0)
      this.remark(FARES_NOT_EXPRESSED, 'limits on the number of transfers were not applied');
    if (rule.duration_limit) this.remark(FARES_NOT_EXPRESSED, 'time limits on transfers were not applied');
    if (rule.fare_transfer_type === BOTH_AND_TRANSFER) return { paysAgain: true, plus: rule.price };
    const paid = rule.fare_transfer_type === FIRST_AND_TRANSFER ? 0 : from.ticket.price;
    return { paysAgain: false, plus: rule.price - paid };
  }

  /** Without priorities, a blank stands only for what no other rule names. */
  private rankOf(rule: LegRule): number {
    if (this.hasPriorities) return rule.rule_priority ?? 0;
    const inTime = countGiven(rule.from_timeframe_group_id, rule.to_timeframe_group_id);
    return 9 * countGiven(rule.network_id) + 3 * countGiven(rule.from_area_id, rule.to_area_id) + inTime;
  }

  private networkOf({ routeId }: LineDescription): string | null {
    return this.networks.get(routeId) ?? null;
  }

  private areasOf({ id, parentStation }: Stop): string[] {
    return this.areas.get(id) ?? this.areas.get(parentStation ?? '') ?? [];
  }
}
