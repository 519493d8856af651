import type { FareRows, FeedFares } from '../../model/feeds/fare-tables.js';
import type { LineDescription, Stop } from '../../model/network/network.js';
import { FARES_AMBIGUOUS, FARES_NOT_EXPRESSED } from '../notices.js';
import { namesConcession } from './adult-fares.js';
import { RuleIndex } from './rule-index.js';
import {
  cheapest,
  FULL_FARE,
  foremost,
  type Journey,
  type PricedLine,
  type Remark,
  type Tariff,
  type Ticket,
  type TransferFare,
} from './tariff.js';
import { type Fare, faresOfVersion1, isValidOn, namesZone } from './v1-rules.js';

interface Match {
  fare: Fare;
  rule: FareRows['fare_rules'];
}

function isZonal(fare: Fare): boolean {
  return fare.rules.some(namesZone);
}

function ordinary(fares: Fare[]): Fare | undefined {
  return cheapest(fares.length > 1 ? foremost(fares, (fare) => (namesConcession(fare.fare_id) ? 0 : 1)) : fares);
}

/** fare_attributes.txt and fare_rules.txt. A journey costs the cheapest fare whose rules it meets. */
export class TariffV1 implements Tariff {
  readonly version: 1 = 1;
  readonly currency: string | null;
  readonly prices: number[];
  private readonly index: RuleIndex<Match> = new RuleIndex();
  private readonly zonal: Fare[];
  private readonly flat: Fare[];
  private readonly withoutRules: Fare[];
  private readonly ofRoutes: Map<string, Record<'zonal' | 'through' | 'flat', Fare[]>> = new Map();

  constructor(
    private readonly feed: FeedFares,
    private readonly remark: Remark,
  ) {
    const { fares, currency } = faresOfVersion1(feed.tables, remark);
    this.currency = currency;
    this.prices = fares.map((fare) => fare.price);
    this.zonal = fares.filter(isZonal);
    this.flat = fares.filter((fare) => fare.rules.length > 0 && !isZonal(fare));
    this.withoutRules = fares.filter((fare) => fare.rules.length === 0);
    for (const fare of fares) {
      for (const rule of fare.rules) this.index.add(rule.route_id, rule.origin_id, rule.destination_id, { fare, rule });
    }
  }

  mayVary(line: LineDescription): boolean {
    return this.validOn(line).zonal.length > 0;
  }

  ticketFor(journey: Journey): Ticket | undefined {
    const { lines, from, to } = journey;
    const [starts, ends] = [this.zonesOf(from), this.zonesOf(to)];
    const byLine = lines.map((line) =>
      this.index.find(line.routeId, starts, ends).filter(({ fare }) => isValidOn(fare, line)),
    );
    const matches = byLine[0].filter(
      ({ fare }) =>
        (lines.length === 1 || fare.transfers !== 0) &&
        byLine.every((others) => others.some((other) => other.fare === fare)) &&
        this.passesItsZones(fare, byLine, journey),
    );
    const fare =
      ordinary(matches.map((match) => match.fare)) ?? (lines.length === 1 ? this.fallback(lines[0]) : undefined);
    if (fare && lines.length > 1) this.remarkOnLimits(fare);
    return (
      fare && { price: fare.price, isZonal: matches.some((match) => match.fare === fare && namesZone(match.rule)) }
    );
  }

  joins(from: LineDescription, to: LineDescription): boolean {
    return this.validOn(from).through.some((fare) => isValidOn(fare, to));
  }

  transferFare(from: PricedLine, to: PricedLine): TransferFare {
    const forBoth = this.validOn(from.line).flat.filter(
      (fare) => fare.transfers !== 0 && this.validOn(to.line).flat.includes(fare),
    );
    const fare = ordinary(forBoth);
    if (!fare || fare.price >= from.ticket.price + to.ticket.price) return FULL_FARE;
    this.remarkOnLimits(fare);
    return { paysAgain: false, plus: Math.max(0, fare.price - from.ticket.price) };
  }

  private validOn(line: LineDescription): Record<'zonal' | 'through' | 'flat', Fare[]> {
    let valid = this.ofRoutes.get(line.routeId);
    if (valid) return valid;
    const [zonal, flat, general] = [this.zonal, this.flat, this.withoutRules].map((fares) =>
      fares.filter((fare) => isValidOn(fare, line)),
    );
    valid = { zonal, through: zonal.filter((fare) => fare.transfers !== 0), flat: flat.length > 0 ? flat : general };
    this.ofRoutes.set(line.routeId, valid);
    return valid;
  }

  /** A fare without rules. Several of them beside a table of zones say nothing about the pairs that it lacks. */
  private fallback(line: LineDescription): Fare | undefined {
    const { zonal, flat } = this.validOn(line);
    const fare = ordinary(flat);
    const rivals = flat.filter((other) => other.transfers === fare?.transfers && other.price !== fare.price);
    if (fare && rivals.length > 0 && zonal.length > 0) return undefined;
    if (fare && rivals.length > 0) {
      this.remark(
        FARES_AMBIGUOUS,
        `"${fare.fare_id}" and "${rivals[0].fare_id}" have no rules, and the first was taken`,
      );
    }
    return fare;
  }

  /** A fare with `contains_id` is for journeys through exactly those zones. */
  private passesItsZones(fare: Fare, matches: Match[][], journey: Journey): boolean {
    const wanted = new Set<string>();
    for (const ofLine of matches)
      for (const { fare: other, rule } of ofLine) if (other === fare && rule.contains_id) wanted.add(rule.contains_id);
    if (wanted.size === 0) return true;
    const passed = new Set(journey.passed().flatMap((stop) => this.zonesOf(stop)));
    return passed.size === wanted.size && [...passed].every((zone) => wanted.has(zone));
  }

  private zonesOf({ id, parentStation }: Stop): string[] {
    const zone = this.feed.stops.get(id)?.zoneId ?? this.feed.stops.get(parentStation ?? '')?.zoneId;
    return zone ? [zone] : [];
  }

  private remarkOnLimits({ transfers, transfer_duration: seconds }: Fare): void {
    if (transfers) this.remark(FARES_NOT_EXPRESSED, 'limits on the number of transfers were not applied');
    if (seconds) this.remark(FARES_NOT_EXPRESSED, 'time limits on transfers were not applied');
  }
}
