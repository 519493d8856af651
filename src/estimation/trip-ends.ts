import type { CountSite, PlacedCount } from '../model/counts.js';
import { sumOf } from '../model/grouping.js';
import { KIND, type Network, type NetworkZone } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';

/** By zone, in any unit. */
export interface TripEnds {
  starts: Float64Array;
  ends: Float64Array;
}

/** A stop's riders come from the zones around it, a factor of e fewer for each walk of this length. */
const WALK_DECAY_MINUTES = 5;
/** Where counted transfers are all of a stop's boardings or more, this share is still taken to start there. */
const LEAST_STARTING = 0.05;

function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** Works out the riders who start or end at each stop. NaN marks a stop of which the counts say nothing. */
class StopEnds {
  /** By call, then by stop: the vehicles that riders can use at this end. */
  private readonly ofCall: Float64Array;
  private readonly ofStop: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly counts: PlacedCount[],
    links: Int32Array,
  ) {
    const { calls, lines, stops } = network;
    this.ofCall = new Float64Array(links.length);
    this.ofStop = new Float64Array(stops.length);
    lines.forEach(({ vehicleTrips }, line) => {
      for (let call = calls.firstOfLine[line]; call < calls.firstOfLine[line + 1]; call++) {
        this.ofCall[call] = links[call] < 0 ? 0 : vehicleTrips;
        this.ofStop[calls.stop[call]] += this.ofCall[call];
      }
    });
  }

  /** Gates first; then all riders less transfers; then routes' totals; then the usual number for a stop's vehicles. */
  ridersOf(gates: CountSite['flow'], all: CountSite['flow']): Float64Array {
    const [gated, riders, transfers] = [gates, all, 'transfers' as const].map((flow) => this.spread(flow, true));
    const ofRoutes = this.spread(all, false);
    const known = gated.map((counted, stop) =>
      Number.isNaN(counted) ? Math.max(riders[stop] - (transfers[stop] || 0), LEAST_STARTING * riders[stop]) : counted,
    );
    const rates = [...known].map((each, stop) => each / this.ofStop[stop]).filter((rate) => rate > 0);
    const guesses = rates.length > 0 ? known : ofRoutes;
    const rate = median(rates) ?? median([...ofRoutes].map((each, stop) => each / this.ofStop[stop]).filter(Boolean));
    return guesses.map((each, stop) => (Number.isNaN(each) ? (rate ?? 1) * this.ofStop[stop] : each));
  }

  /** Shares each count among its stops by their vehicles, and extends it to the vehicles there that it leaves out. */
  private spread(flow: CountSite['flow'], isAtStop: boolean): Float64Array {
    const isByCall = flow === 'boardings' || flow === 'alightings';
    const vehicles = isByCall ? this.ofCall : this.ofStop;
    const [riders, covered] = [this.ofStop.map(() => 0), this.ofStop.map(() => 0)];
    for (const { site, observed, stop: named } of this.counts) {
      if (site.flow !== flow || (named !== null) !== isAtStop) continue;
      const whole = sumOf(site.positions, (at) => vehicles[at]);
      for (const at of whole > 0 ? site.positions : []) {
        const stop = isByCall ? this.network.calls.stop[at] : at;
        riders[stop] += (observed * vehicles[at]) / whole;
        covered[stop] += vehicles[at];
      }
    }
    return riders.map((each, stop) => (each / covered[stop]) * this.ofStop[stop]);
  }
}

function activityOf({ attributes }: NetworkZone): number {
  const columns = Object.entries(attributes ?? {}).filter(([name]) => /^(population|pop|jobs|employment)$/i.test(name));
  return sumOf(columns, ([, value]) => Math.max(0, value));
}

/** For each stop, the zones that its riders come from, each with a weight. */
export function catchmentsOf({ stops, zones, links }: Network): [zone: number, weight: number][][] {
  const ofPlace = new Map(
    zones.flatMap(({ feed, stopId }, zone) => (feed === null ? [] : [[`${feed}:${stopId}`, zone]])),
  );
  if (ofPlace.size > 0) {
    return stops.map(({ feed, id, parentStation }) => {
      const zone = ofPlace.get(`${feed}:${parentStation ?? id}`) ?? ofPlace.get(`${feed}:${id}`);
      return zone === undefined ? [] : [[zone, 1]];
    });
  }
  const activity = zones.map(activityOf);
  // Nobody lives or works in a park, but some go there.
  const least = 0.01 * (sumOf(activity, (each) => each) / zones.length) || 1;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const catchments: [number, number][][] = stops.map(() => []);
  // Egress links leave each stop itself, where access links may lead to a wait that several share.
  links.kind.forEach((kind, link) => {
    if (kind !== KIND.egress) return;
    const zone = nodes.ownerOf(links.head[link]);
    const weight = Math.max(activity[zone], least) * Math.exp(-links.minutes[link] / WALK_DECAY_MINUTES);
    catchments[nodes.ownerOf(links.tail[link])].push([zone, weight]);
  });
  return catchments;
}

/** A first guess at the trips from and to each zone. */
export function tripEndsOf(network: Network, counts: PlacedCount[]): TripEnds {
  const catchments = catchmentsOf(network);
  const byZone = (riders: Float64Array): Float64Array => {
    const trips = new Float64Array(network.zones.length);
    catchments.forEach((zones, stop) => {
      const whole = sumOf(zones, ([, weight]) => weight);
      for (const [zone, weight] of zones) trips[zone] += (riders[stop] * weight) / whole;
    });
    return trips;
  };
  const { boardLink, alightLink } = network.calls;
  return {
    starts: byZone(new StopEnds(network, counts, boardLink).ridersOf('entries', 'boardings')),
    ends: byZone(new StopEnds(network, counts, alightLink).ridersOf('exits', 'alightings')),
  };
}
