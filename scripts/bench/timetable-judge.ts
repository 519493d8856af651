import type { Timetable } from '../../src/model/feeds/timetable.js';
import { groupBy } from '../../src/model/grouping.js';
import { KIND, type Network } from '../../src/model/network/network.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { NoticeLog } from '../../src/model/notices.js';
import { networkSchema } from '../../src/model/settings/network.js';
import type { Period } from '../../src/model/time.js';
import type { Zone } from '../../src/model/zones.js';
import { buildLinks } from '../../src/network/build-links.js';
import { buildService } from '../../src/network/build-service.js';
import { startsIn } from '../../src/network/departures.js';
import { FeedTrips } from '../../src/network/lines/feed-trips.js';
import { arrivalAt, departureAt } from '../../src/network/lines/trip-times.js';

/** A pair is judged only if every rider arrives within this long. */
const LONGEST_JOURNEY_SECONDS = 4 * 3600;
const STEP_SECONDS = 60;

/** One vehicle from a call to the next. A stop is -1 where riders may not board, or alight. */
interface Hop {
  vehicle: number;
  from: number;
  to: number;
  departure: number;
  arrival: number;
}

type Walks = Map<number, { head: number; seconds: number }[]>;

/** A stop's departures that are worth taking, latest first, each with its arrival at the destination. */
class Profile {
  private readonly departures: number[] = [];
  private readonly arrivals: number[] = [];

  offer(departure: number, arrival: number): void {
    if (arrival >= (this.arrivals.at(-1) ?? Infinity)) return;
    this.departures.push(departure);
    this.arrivals.push(arrival);
  }

  arrivalFrom(seconds: number): number {
    let at = this.departures.length - 1;
    while (at >= 0 && this.departures[at] < seconds) at--;
    return this.arrivals[at] ?? Infinity;
  }
}

/** Door-to-door times of riders who know every departure, by scanning the timetable backwards. They walk as the model's do. */
export class TimetableJudge {
  private readonly hops: Hop[] = [];
  private readonly network: Network;
  private readonly access: Walks;
  private readonly transfers: Walks;
  private readonly egress: Walks;

  constructor(
    timetable: Timetable,
    date: string,
    private readonly period: Period,
    zones: Zone[],
  ) {
    const margin = LONGEST_JOURNEY_SECONDS;
    const wide = { startSeconds: period.startSeconds - margin, endSeconds: period.endSeconds + margin };
    const settings = networkSchema.parse({ sharedStops: false });
    const request = { date, period: wide, settings, notices: new NoticeLog() };
    this.network = buildLinks(buildService([timetable], request), { zones, connectors: [] }, settings, request.notices);
    this.access = this.walksOf(KIND.access);
    this.transfers = this.walksOf(KIND.transfer);
    this.egress = this.walksOf(KIND.egress);
    const numbers = new Map(this.network.stops.map((stop, at) => [stop.id, at]));
    let vehicle = 0;
    for (const { series, timing } of new FeedTrips(timetable, request).nearPeriod()) {
      const { calls } = timing.pattern;
      for (const start of startsIn(series, wide)) {
        for (let call = calls.length - 2; call >= 0; call--) {
          const [from, to] = [calls[call], calls[call + 1]];
          this.hops.push({
            vehicle,
            from: from.canBoard ? Number(numbers.get(from.stop.id)) : -1,
            to: to.canAlight ? Number(numbers.get(to.stop.id)) : -1,
            departure: start + timing.seconds[departureAt(call)],
            arrival: start + timing.seconds[arrivalAt(call + 1)],
          });
        }
        vehicle++;
      }
    }
    this.hops = this.hops.filter((hop) => hop.departure >= period.startSeconds);
    this.hops.sort((a, b) => b.departure - a.departure || b.arrival - a.arrival);
  }

  /** By origin: the mean minutes of riders who set out evenly over the period, or null if some do not arrive. */
  minutesTo(destination: number): (number | null)[] {
    const profiles = this.network.stops.map(() => new Profile());
    const onBoard: number[] = [];
    const afterWalk = (walks: Walks, from: number, seconds: number): number =>
      (walks.get(from) ?? []).reduce(
        (best, walk) => Math.min(best, profiles[walk.head].arrivalFrom(seconds + walk.seconds)),
        Infinity,
      );
    for (const { vehicle, from, to, departure, arrival } of this.hops) {
      const walk = this.egress.get(to)?.find(({ head }) => head === destination)?.seconds ?? Infinity;
      const best = Math.min(onBoard[vehicle] ?? Infinity, arrival + walk, afterWalk(this.transfers, to, arrival));
      onBoard[vehicle] = best;
      profiles[from]?.offer(departure, best);
    }
    const { startSeconds, endSeconds } = this.period;
    const count = (endSeconds - startSeconds) / STEP_SECONDS;
    const starts = Array.from({ length: count }, (_, at) => startSeconds + (at + 0.5) * STEP_SECONDS);
    return this.network.zones.map((_, origin) => {
      const journeys = starts.map((start) => afterWalk(this.access, origin, start) - start);
      if (origin === destination || Math.max(...journeys) > LONGEST_JOURNEY_SECONDS) return null;
      return journeys.reduce((total, seconds) => total + seconds) / count / 60;
    });
  }

  private walksOf(kind: number): Walks {
    const { links, stops, zones } = this.network;
    const nodes = new NodeNumbers(stops.length, zones.length);
    const walks = [...links.kind.keys()]
      .filter((link) => links.kind[link] === kind)
      .map((link) => ({
        tail: nodes.ownerOf(links.tail[link]),
        head: nodes.ownerOf(links.head[link]),
        seconds: 60 * links.minutes[link],
      }));
    return groupBy(walks, (walk) => walk.tail);
  }
}
