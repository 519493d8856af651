import { greatCircleMeters } from '../../model/geography.js';
import { formatNumber } from '../../model/text/wording.js';
import type { Service, TransferRule } from '../service.js';
import { PATHWAYS_USED, TRANSFERS_TAKE_NO_TIME } from './notices.js';
import { PathwayGraph } from './pathways.js';
import type { ServedStops } from './served-stops.js';
import type { Surroundings } from './surroundings.js';
import { inStopOrder, type Walk, type WalksToStops, walkOf, walksByStop } from './walks.js';

/** Under a second. */
const NO_TIME_MINUTES = 1 / 60;
/** Of the transfers between different platforms. */
const MANY = 0.1;

/** By stop, the rule of transfers.txt that holds towards each other stop. */
function winningRules(stops: ServedStops, rules: TransferRule[]): Map<number, Map<number, TransferRule>> {
  const winners = new Map<number, Map<number, TransferRule>>();
  // A later rule overwrites an earlier one, so the winners go last: those that name platforms, then the first rows.
  const platformsNamed = (rule: TransferRule): number =>
    Number(stops.numberOf(rule.from) >= 0) + Number(stops.numberOf(rule.to) >= 0);
  for (const rule of rules.toReversed().sort((a, b) => platformsNamed(a) - platformsNamed(b))) {
    for (const from of stops.platformsOf(rule.from)) {
      const ofStop = winners.get(from) ?? new Map<number, TransferRule>();
      for (const to of stops.platformsOf(rule.to)) ofStop.set(to, rule);
      winners.set(from, ofStop);
    }
  }
  return winners;
}

/** Finds the transfers out of each served stop. */
class Transfers {
  private readonly rules: Map<number, Map<number, TransferRule>>;
  private readonly pathways: PathwayGraph;
  private platformChanges: number = 0;
  private readonly instantChanges: [from: number, to: number][] = [];

  constructor(
    { transferRules, pathways = [] }: Service,
    private readonly waitOfStop: Int32Array,
    private readonly around: Surroundings,
  ) {
    this.rules = winningRules(around.stops, transferRules);
    this.pathways = new PathwayGraph(pathways);
  }

  outOf(from: number): WalksToStops {
    const { stops, walker, settings } = this.around;
    const stop = stops.list[from];
    let walks = walker.within(stop, settings.transferRadiusMeters);
    let given: Map<number, number> | undefined;
    if (stop.parentStation || this.rules.has(from) || this.pathways.leaves(stop)) {
      walks = this.withStationAndRules(from, walks);
      given = this.timesInFeed(from, walks.stops);
    }
    const shortWalk = walkOf(settings.stopRadiusMeters, settings).km;
    for (let at = 0; at < walks.stops.length; at++) {
      const to = walks.stops[at];
      const minutes = given?.get(to);
      if (minutes !== undefined) walks.minutes[at] = minutes;
      if (this.waitOfStop[to] === this.waitOfStop[from]) continue;
      if (walks.km[at] <= shortWalk) this.platformChanges++;
      if (minutes !== undefined) continue;
      walks.minutes[at] = Math.max(walks.minutes[at], settings.minTransferMinutes);
      if (walks.minutes[at] < NO_TIME_MINUTES) this.instantChanges.push([from, to]);
    }
    return walks;
  }

  reportInstantChanges(): void {
    const { stops, notices } = this.around;
    if (this.instantChanges.length < MANY * this.platformChanges) return;
    for (const [from, to] of this.instantChanges) {
      const { feed, id } = stops.list[from];
      notices.add(TRANSFERS_TAKE_NO_TIME, { file: feed, text: `${id} to ${stops.list[to].id}` });
    }
  }

  private withStationAndRules(from: number, outdoors: WalksToStops): WalksToStops {
    const { stops, walker, settings } = this.around;
    const stop = stops.list[from];
    const walks: Map<number, Walk> = walksByStop(outdoors);
    for (const to of stops.inStation(stop.feed, stop.parentStation)) {
      walks.set(to, walkOf(greatCircleMeters(stop, stops.list[to]), settings));
    }
    for (const [to, rule] of this.rules.get(from) ?? []) {
      if (rule.forbidden) walks.delete(to);
      else if (!walks.has(to)) walks.set(to, walker.between(stop, stops.list[to]));
    }
    return inStopOrder(walks);
  }

  /** The minutes to those of the stops for which transfers.txt, or else pathways.txt, has any. */
  private timesInFeed(from: number, targets: number[]): Map<number, number> {
    const { stops, notices } = this.around;
    const stop = stops.list[from];
    const indoors = this.pathways.minutesFrom(stop, new Set(targets.map((to) => stops.list[to])));
    const times = new Map<number, number>();
    for (const to of targets) {
      const ruled = this.rules.get(from)?.get(to)?.minutes ?? null;
      const minutes = ruled ?? indoors.get(stops.list[to]);
      if (minutes === undefined) continue;
      times.set(to, minutes);
      if (ruled !== null) continue;
      const text = `${stop.id} to ${stops.list[to].id}: ${formatNumber(minutes, 1)} min`;
      notices.add(PATHWAYS_USED, { file: stop.feed, text });
    }
    return times;
  }
}

/** The transfers out of each served stop. */
export function transfersOf(service: Service, waitOfStop: Int32Array, around: Surroundings): WalksToStops[] {
  const transfers = new Transfers(service, waitOfStop, around);
  const walks = around.stops.list.map((_, from) => transfers.outOf(from));
  transfers.reportInstantChanges();
  return walks;
}
