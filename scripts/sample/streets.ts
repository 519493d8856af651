import { PLACES, type PlaceId } from './places.js';
import { between, curveAfter, kmBetween, type Position } from './plane.js';
import type { Random } from './random.js';
import type { Route } from './routes.js';

export interface Stop {
  id: string;
  name: string;
  at: Position;
  isStation?: boolean;
  parent?: string;
}

/** The way from one stop to the next. */
export interface Hop {
  from: Stop;
  to: Stop;
  path: Position[];
}

const STOP_SPACING_KM = 0.47;
const STREET_NAMES: string[] =
  `Abbey Acorn Anchor Baker Barley Bell Birch Bramble Brewery Brook Canal Castle Cedar Chapel
  Cherry Clover Cobden Cooper Crown Dover Drovers Falcon Fleet Forge Fuller Garden Glebe Granary Hawthorn Heather Holly
  Ivy Juniper Lantern Laurel Lock Maple Mason Meadow Nelson Osier Park Pilgrim Plover Poplar Priory Quarry Queen Raven
  Rowan Sadler School Spring Swan Thistle Tithe Union Vine Warren Weaver Willow Windmill Wren`.split(/\s+/);
const STREET_KINDS: string[] = 'Street Street Road Road Lane Avenue Terrace Row Gardens Crescent Place Way'.split(' ');

export function reversed(hops: Hop[]): Hop[] {
  return hops.map((hop) => ({ from: hop.to, to: hop.from, path: hop.path.toReversed() })).reverse();
}

/** Lays streets, tunnels and their stops as routes ask for them. Routes between the same two places share a street. */
export class Streets {
  readonly stops: Map<string, Stop> = new Map();
  private readonly streets: Map<string, Hop[]> = new Map();

  constructor(private readonly random: Random) {}

  hopsOf(route: Route, places: PlaceId[]): Hop[] {
    const onStreet = route.vehicle === 'bus' || route.vehicle === 'tram';
    return places
      .slice(1)
      .flatMap((to, index) => (onStreet ? this.street(places[index], to) : this.ownWay(route, places[index], to)));
  }

  /** The way of the buses and trams from each stop to the next. */
  roads(): Position[][] {
    return [...this.streets.values()].flat().map((hop) => hop.path);
  }

  private stop(stop: Stop): Stop {
    if (!this.stops.has(stop.id)) this.stops.set(stop.id, stop);
    return this.stops.get(stop.id) as Stop;
  }

  private streetStop(id: PlaceId): Stop {
    return this.stop({ id: `${id}-S`, name: PLACES[id].name, at: PLACES[id].at });
  }

  private platform(route: Route, id: PlaceId): Stop {
    const { name, at } = PLACES[id];
    if (route.vehicle === 'ferry') {
      return this.stop({
        id: `${id}-F`,
        name: `${name} Pier`,
        at: [at[0] + 0.04, at[1] + (at[1] < -2 ? 0.15 : -0.15)],
      });
    }
    this.stop({ id, name, at, isStation: true });
    this.streetStop(id).parent = id;
    return this.stop({ id: `${id}-${route.id}`, name, at: [at[0] + 0.03, at[1] + 0.04], parent: id });
  }

  private ownWay(route: Route, from: PlaceId, to: PlaceId): Hop[] {
    const { places } = route.patterns[0];
    const platforms = places.map((id) => this.platform(route, id).at);
    const path = curveAfter(platforms, places.indexOf(from), 8);
    return [{ from: this.platform(route, from), to: this.platform(route, to), path }];
  }

  private street(from: PlaceId, to: PlaceId): Hop[] {
    if (from > to) return reversed(this.street(to, from));
    const key = `${from} ${to}`;
    if (!this.streets.has(key)) this.streets.set(key, this.layStreet(this.streetStop(from), this.streetStop(to)));
    return this.streets.get(key) as Hop[];
  }

  private layStreet(first: Stop, last: Stop): Hop[] {
    const count = Math.max(2, Math.round(kmBetween(first.at, last.at) / STOP_SPACING_KM));
    const bow = this.random.between(-0.42, 0.42);
    const stops = [first];
    for (let index = 1; index < count; index++) {
      const share = (index + this.random.between(-0.15, 0.15)) / count;
      const at = between(first.at, last.at, share, bow * share * (1 - share) + this.random.between(-0.022, 0.022));
      stops.push(this.stop({ id: String(1000 + this.stops.size), name: this.newName(), at }));
    }
    stops.push(last);
    const positions = stops.map((stop) => stop.at);
    return stops.slice(1).map((to, index) => ({ from: stops[index], to, path: curveAfter(positions, index, 3) }));
  }

  private newName(): string {
    const name = `${this.random.pick(STREET_NAMES)} ${this.random.pick(STREET_KINDS)}`;
    return [...this.stops.values()].some((stop) => stop.name === name) ? this.newName() : name;
  }
}
