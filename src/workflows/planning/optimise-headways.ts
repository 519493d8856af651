import { OriginTally } from '../../analysis/compare/origins.js';
import type { CostedTrips } from '../../analysis/compare/pairs.js';
import { curveOf } from '../../equilibrium/curves.js';
import { type RunToSolve, type Solution, solveRun } from '../../equilibrium/solve-run.js';
import { sumOf } from '../../model/grouping.js';
import type { Line, Network } from '../../model/network/network.js';
import type { HeadwayPlan, LosingOrigin } from '../../model/planning/headways.js';
import { linesToOptimise } from '../../network/edits/select.js';
import { type Assessor, findHeadways } from '../../planning/headways/optimise.js';
import type { Assessment } from '../../planning/headways/outcome.js';
import type { ChosenLines, HeadwaySettings } from '../../planning/headways/routes.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { effortOf } from '../assignment/threads.js';

/** A run in memory, on a warm pool. */
export interface RunToOptimise
  extends Pick<RunToSolve, 'pool' | 'network' | 'settings' | 'trips' | 'signal' | 'onProgress'> {
  periodMinutes: number;
}

const TYPICAL_ITERATIONS = 10;
/** The share by which a load is nudged, for the slope of its curve. */
const NUDGE = 1e-4;

/** Throws an EditFault if the edit names a route that does not run. */
export function chosenLinesOf(network: Network, periodMinutes: number, edit: HeadwaySettings): ChosenLines {
  const positions = new Map(network.lines.map((line, at) => [line, at]));
  const positionsOf = (lines: Line[]): number[] => lines.map((line) => Number(positions.get(line)));
  const { chosen, fixed } = linesToOptimise(network, edit);
  return { network, periodMinutes, chosen: positionsOf(chosen), fixed: positionsOf(fixed) };
}

/** About the links times the destinations that one solution searches. */
export function workOf({ network, settings, trips }: Pick<RunToSolve, 'network' | 'settings' | 'trips'>): number {
  const passes = sumOf(trips.keys(), (at) => trips[at].destinations.length * effortOf(settings.classes[at].cost));
  return network.links.kind.length * passes * (settings.congestion.model === 'none' ? 1 : TYPICAL_ITERATIONS);
}

/** More vehicles also thin out the crowd, which saves x g′(x) for each weighted minute on board. */
function crowdingReliefOf({ calls, lines, links }: Network, run: RunToOptimise, { results }: Solution): number[] {
  const curve = curveOf(run.settings.congestion);
  const { classes } = run.settings;
  const rideWeight = sumOf(classes, ({ cost }) => cost.rideWeight) / classes.length;
  return results.lines.map(({ seats, places }, line) =>
    sumOf(calls.rideLink.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1] - 1), (link) => {
      const volume = results.links.volume[link];
      const load = volume / (lines[line].vehicleTrips * places);
      const slope = (curve(load * (1 + NUDGE), seats / places) - curve(load, seats / places)) / NUDGE;
      return volume * links.minutes[link] * rideWeight * slope;
    }),
  );
}

function assessorOf(run: RunToOptimise): Assessor {
  const { pool, settings, trips, signal } = run;
  // Networks that differ only in their frequencies share their links' kinds, and so a graph.
  const graphs = new Map<Uint8Array, TransitGraph>();
  const solve = async (network: Network): Promise<Solution> => {
    const solution = await solveRun({ pool, network, graph: graphs.get(network.links.kind), settings, trips, signal });
    graphs.set(network.links.kind, solution.graph);
    return solution;
  };
  const costed = async (network: Network): Promise<CostedTrips[]> => {
    const { assigner, classes } = await solve(network);
    const all: CostedTrips[] = [];
    for (const riders of classes)
      all.push({ zones: network.zones, trips: riders.trips, minutes: await assigner.pairCosts(riders, { signal }) });
    return all;
  };
  return {
    cost: settings.classes[0].cost,
    work: workOf(run),
    async assess(network: Network): Promise<Assessment> {
      const solution = await solve(network);
      const isCrowded = settings.congestion.model === 'crowded';
      return {
        results: solution.results,
        crowdingRelief: isCrowded ? crowdingReliefOf(network, run, solution) : undefined,
      };
    },
    async losers(before: Network, after: Network): Promise<LosingOrigin[]> {
      const [old, now, tally] = [await costed(before), await costed(after), new OriginTally()];
      for (const at of old.keys()) tally.addClass(old[at], now[at]);
      return tally
        .origins(new Map(before.zones.map(({ id, name }) => [id, name])))
        .filter(({ tripsWorseOff }) => tripsWorseOff > 0)
        .map(({ origin, originName, tripsWorseOff, minutesLost }) => ({
          origin,
          originName,
          trips: tripsWorseOff,
          minutesLost,
        }))
        .sort((a, b) => b.minutesLost - a.minutesLost);
    },
  };
}

/** Carries out the edit `optimiseHeadways` with no database. Throws an EditFault if it does not fit the network. */
export async function optimiseHeadways(run: RunToOptimise, edit: HeadwaySettings): Promise<HeadwayPlan> {
  return findHeadways(chosenLinesOf(run.network, run.periodMinutes, edit), edit, assessorOf(run), run);
}
