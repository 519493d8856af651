import type { CriticalLink, CriticalRiders, CriticalSummary, RankedLink } from '../../model/explain/critical.js';
import type { NamedPlace } from '../../model/explain/explanation.js';
import { sumOf } from '../../model/grouping.js';
import type { Network, NetworkZone, Stop } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { type Router, type TesterLimits, testNetwork } from './network-tester.js';

/** How many links are ranked after those that the demon may pick. */
const RUNNERS_UP = 100;
/** A smaller chance is a trace of the solver's rounding. */
const LEAST_CHANCE = 1e-8;

export interface PlayedGame {
  summary: CriticalSummary;
  ranked: RankedLink[];
}

/** `trips` counts all the riders given to the router, whether or not they have a path. */
export async function playCritical(
  router: Router,
  riders: CriticalRiders & { trips: number },
  limits: TesterLimits,
): Promise<PlayedGame> {
  const tested = await testNetwork(router, limits);
  const { chance, volume, exposure, tripsUnassigned, gap, rounds, endReason } = tested;
  const all = router.links.map((link, target) => ({
    link,
    demonProbability: chance[target] > LEAST_CHANCE ? chance[target] : 0,
    volume: volume[target],
    exposureMinutes: exposure[target],
  }));
  const picked = sumOf(all, (link) => Number(link.demonProbability > 0));
  return {
    summary: {
      ...riders,
      trips: Math.max(0, riders.trips - tripsUnassigned),
      tripsUnassigned,
      valueMinutes: tested.value,
      lowerBoundMinutes: tested.lowerBound,
      gap,
      undisturbedMinutes: tested.undisturbed,
      rounds,
      endReason,
    },
    ranked: all
      .filter((link) => link.demonProbability > 0 || link.exposureMinutes > 0)
      .sort((a, b) => b.demonProbability - a.demonProbability || b.exposureMinutes - a.exposureMinutes)
      .slice(0, picked + RUNNERS_UP),
  };
}

function placeOf({ id, name, lat, lon }: Stop | NetworkZone): NamedPlace {
  return { id, name: name || id, at: lat === null || lon === null ? null : [lon, lat] };
}

/** Puts ranked links in terms of stops and lines, or of a link table's nodes, which are its zones. */
export function describeCritical(
  network: Network & { firstLink: number; firstLine: number },
  ranked: RankedLink[],
): CriticalLink[] {
  const { links, calls, lines, stops, zones } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  return ranked.map(({ link, ...figures }, at) => {
    const known = { rank: at + 1, linkId: network.firstLink + link };
    if (lines.length === 0) {
      const ends = { from: placeOf(zones[links.tail[link]]), to: placeOf(zones[links.head[link]]) };
      return { ...known, ...ends, lineId: null, routeId: null, routeName: null, headsign: null, ...figures };
    }
    const call = nodes.ownerOf(links.head[link]);
    const line = calls.firstOfLine.findLastIndex((first) => first <= call);
    const [from, to, end] = [call, call + 1, calls.firstOfLine[line + 1] - 1].map((each) =>
      placeOf(stops[calls.stop[each]]),
    );
    const { routeId, routeName, headsign } = lines[line];
    const service = { lineId: network.firstLine + line, routeId, routeName, headsign: headsign || end.name };
    return { ...known, from, to, ...service, ...figures };
  });
}
