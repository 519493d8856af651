import fc from 'fast-check';
import { costsOf, zoneWalksOf } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { NoticeLog } from '../../src/model/notices.js';
import { costSettings } from '../../src/model/settings/cost.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { buildLinks } from '../../src/network/build-links.js';
import type { ServiceLine } from '../../src/network/service.js';
import { shareFloats, shareInts } from '../../src/strategy/shared-arrays.js';

export const seeds = fc.noBias(fc.integer({ min: 1, max: 2_000_000_000 }));

export interface Shape {
  stops: number;
  lines: number;
  /** Round times, zero costs and stops at one spot, so that ties and free cycles abound. */
  ties: boolean;
  /** The stops line one street, each with a zone, and lines run along it. So many transfers are needless. */
  street?: boolean;
}

/** A seeded network with loops, stops that are called at twice, stay-seated links and one-way calls, and its riders. */
export function randomNetwork(seed: number, shape: Shape) {
  let state = seed;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
  const either = (round: number[], least: number, most: number) =>
    shape.ties ? pick(round) : least + (most - least) * random();
  const side = 0.004 * Math.sqrt(shape.stops);
  const point = (at: number) =>
    shape.street
      ? { lat: 0, lon: 0.0012 * at }
      : {
          lat: either([0, side / 2, side], 0, side),
          lon: either([0, side / 3, side / 2, side], 0, side),
        };
  const places = Array.from({ length: shape.stops }, (_, at) => ({
    ...point(at),
    feed: 'f',
    id: `s${at}`,
    name: null,
    locationType: 0,
    parentStation: null,
  }));
  const stopsOfLine = () => {
    if (!shape.street) return () => pick(places);
    const [start, step] = [Math.floor(random() * shape.stops), pick([1, 1, 2, shape.stops - 1])];
    return (call: number) => places[(start + call * step) % shape.stops];
  };
  const lines = Array.from({ length: shape.lines }, stopsOfLine).map((stopAt, at) => ({
    feed: 'f',
    routeId: `r${at >> 1}`,
    routeName: `r${at >> 1}`,
    directionId: 0,
    mode: pick(['bus', 'bus', 'tram']),
    vehicleTrips: either([0.01, 2, 4, 6, 12], 0.5, 20),
    calls: Array.from({ length: 2 + Math.floor(random() * 6) }, (_, call) => ({
      stop: stopAt(call),
      canBoard: random() < 0.9,
      canAlight: random() < 0.9,
      dwellMinutes: either([0, 0, 1], 0, 1),
      rideMinutes: either([0, 0, 5, 10], 0.1, 12) * (shape.street ? 0.2 : 1),
    })),
  })) as ServiceLine[];
  for (const line of lines)
    if (random() < 0.3) line.continuations = [{ line: pick(lines), layoverMinutes: either([0, 0, 5], 0, 5) }];
  const zones = Array.from({ length: shape.street ? shape.stops : 2 + (shape.stops >> 2) }, (_, at) => ({
    ...point(at),
    id: `z${at}`,
    name: null,
    attributes: {},
  }));
  const settings = networkSchema.parse({
    accessRadiusMeters: shape.street ? 50 : 500,
    transferRadiusMeters: pick([0, 300, 600]),
  });
  const service = { periodMinutes: 60, places, lines, transferRules: [] };
  const network = buildLinks(service, { zones, connectors: [] }, settings, new NoticeLog());
  const graph = transitGraphOf(network);

  const ridersOf = () => {
    const cost = costSettings({
      headwayFraction: pick([0.5, 1]),
      rideWeight: either([0.01, 1, 1, 2], 0.5, 2),
      waitWeight: either([1e-4, 1, 2], 0.5, 3),
      transferWaitWeight: random() < 0.5 ? undefined : either([1, 3], 0.5, 3),
      walkWeight: either([0, 0, 2], 0.5, 3),
      boardingPenaltyMinutes: pick([0, 0, 2]),
      transferPenaltyMinutes: pick([0, 0, 0.1, 5, 500]),
      longHeadway: random() < 0.2 ? { aboveMinutes: 15, slope: 0.4 } : null,
    });
    const count = zones.length;
    return {
      costs: costsOf(network, graph, cost, random() < 0.2 ? ['bus'] : null),
      walks: zoneWalksOf(network, settings, cost),
      trips: {
        destinations: shareInts(zones.map((_, at) => at)),
        firstCell: shareInts(Array.from({ length: count + 1 }, (_, at) => at * count)),
        origin: shareInts(Array.from({ length: count * count }, (_, cell) => cell % count)),
        trips: shareFloats(Array.from({ length: count * count }, () => 0.1 + 10 * random())),
      },
    };
  };
  return { network, graph, ridersOf, random };
}
