import type { FareRows, FareTables } from '../../model/feeds/fare-tables.js';
import { groupBy } from '../../model/grouping.js';
import type { LineDescription } from '../../model/network/network.js';
import { FARES_AMBIGUOUS } from '../notices.js';
import { inMainCurrency, namesConcession } from './adult-fares.js';
import { remarkOnUnknownIds } from './references.js';
import { cheapest, type Remark } from './tariff.js';

type RuleRow = FareRows['fare_rules'];

/** A fare of version 1, with its rows of fare_rules.txt. */
export type Fare = FareRows['fare_attributes'] & {
  /** Null if it is valid on all. */
  routes: Set<string> | null;
  /** Empty if it has none, and so applies wherever no other fare does. */
  rules: RuleRow[];
};

export function namesZone(rule: RuleRow): boolean {
  return (rule.origin_id ?? rule.destination_id ?? rule.contains_id) !== null;
}

export function isValidOn({ agency_id: agency, routes }: Fare, line: LineDescription): boolean {
  return (agency === null || line.agencyId === null || agency === line.agencyId) && (routes?.has(line.routeId) ?? true);
}

function withRules(attributes: FareRows['fare_attributes'], all: RuleRow[]): Fare {
  const rules = all.filter((rule) => rule.route_id !== null || namesZone(rule));
  const routes = new Set(rules.flatMap((rule) => rule.route_id ?? []));
  if (rules.every((rule) => rule.route_id !== null))
    return { ...attributes, routes: routes.size > 0 ? routes : null, rules };
  // Rows of routes alone, beside rows of zones alone, are two conditions that must both hold.
  const zonal = rules.filter(namesZone);
  return { ...attributes, routes: zonal.length < rules.length ? routes : null, rules: zonal };
}

/** Fares that nothing but their price tells apart must be for different riders, or ways of paying. */
function ordinaryOf(alike: Fare[], remark: Remark): Fare {
  const full = alike.filter((fare) => !namesConcession(fare.fare_id));
  const chosen = cheapest(full.length > 0 ? full : alike) as Fare;
  if (alike.some((fare) => fare.price !== chosen.price)) {
    const listed = alike.slice(0, 4).map((fare) => `"${fare.fare_id}" (${fare.price})`);
    remark(FARES_AMBIGUOUS, `${listed.join(', ')} apply to the same trips, and "${chosen.fare_id}" was taken`);
  }
  return chosen;
}

export function faresOfVersion1(tables: FareTables, remark: Remark): { fares: Fare[]; currency: string | null } {
  const { rows, currency } = inMainCurrency(tables.fare_attributes, (row) => row.currency_type, remark);
  const rulesOf = groupBy(tables.fare_rules, (rule) => rule.fare_id);
  const known = tables.fare_attributes.map((row) => row.fare_id);
  remarkOnUnknownIds([...rulesOf.keys()], 'fare_attributes.txt', known, remark);
  const conditionsOf = ({ agency_id, transfers, transfer_duration, routes, rules }: Fare): string => {
    const places = rules.map((rule) => [rule.route_id, rule.origin_id, rule.destination_id, rule.contains_id].join());
    return JSON.stringify([agency_id, transfers, transfer_duration, [...(routes ?? [])].sort(), places.sort()]);
  };
  const fares = rows.map((row) => withRules(row, rulesOf.get(row.fare_id) ?? []));
  // Beside a table, fares without rules are mostly leftovers, which are told of only if one is used.
  const isTable = fares.some((fare) => fare.rules.length > 0);
  const distinct = [...groupBy(fares, conditionsOf).values()].flatMap((alike) =>
    isTable && alike[0].rules.length === 0 ? alike : [ordinaryOf(alike, remark)],
  );
  return { fares: distinct, currency };
}
