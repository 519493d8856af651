import { pricesOfClass } from '../../assignment/pricing.js';
import { countedFlowsOf, transfersOf } from '../../counts/flows.js';
import { type MixedPass, mixOf, partsOfMix } from '../../equilibrium/mix.js';
import { type RunToSolve, type Solution, solveRun } from '../../equilibrium/solve-run.js';
import type { Assigned, CountedAssignment } from '../../estimation/fit-trips.js';
import { RecordedModel, type SharedPass } from '../../estimation/replay/recorded-model.js';
import { type CountSite, valueAt } from '../../model/counts.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import { inLaneOrder } from '../../strategy/batches.js';
import { shareFloats } from '../../strategy/shared-arrays.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { positionsOfBlock, type Trips } from '../../strategy/trips.js';

/** An equilibrium mixes many passes. The few largest show well enough how new trips would spread. */
const MOST_PASSES = 6;

function largestOf(mix: MixedPass[]): MixedPass[] {
  const kept = mix.toSorted((a, b) => b.share - a.share).slice(0, MOST_PASSES);
  const whole = sumOf(kept, ({ share }) => share);
  return kept.map((pass) => ({ ...pass, share: pass.share / whole }));
}

/** What each count sees of a solved run. */
export function countsOf(network: Network, sites: CountSite[], { results: { links } }: Solution): Float64Array {
  const flows = countedFlowsOf(network, links.volume, transfersOf(network, links));
  return Float64Array.from(sites, (site) => valueAt(flows, site));
}

/** A run whose fitted classes take any trips on their cells. Those cells are numbered end to end, in class order. */
export class RunUnderFit implements CountedAssignment {
  readonly isCongested: boolean;
  readonly cellCount: number = 0;
  /** The fitted classes, each with its cells. */
  readonly parts: { position: number; first: number; end: number }[] = [];
  /** On empty vehicles: the strategies, and what the counts see of the classes that are not fitted. */
  private empty: { model: RecordedModel; others: Float64Array } | undefined;

  constructor(
    private readonly run: RunToSolve & { graph: TransitGraph; sites: CountSite[] },
    private readonly isFitted: boolean[],
  ) {
    this.isCongested = run.settings.congestion.model !== 'none';
    for (const [position, { origin }] of run.trips.entries()) {
      if (!isFitted[position]) continue;
      this.parts.push({ position, first: this.cellCount, end: this.cellCount + origin.length });
      this.cellCount += origin.length;
    }
  }

  /** By class: its trips, from those of all fitted cells. */
  tripsOf(fitted: Float64Array): Trips[] {
    const trips = [...this.run.trips];
    for (const { position, first, end } of this.parts)
      trips[position] = { ...trips[position], trips: fitted.subarray(first, end) };
    return trips;
  }

  async assign(trips: Float64Array): Promise<Assigned> {
    if (!this.isCongested) return this.assignEmpty(trips);
    const { run } = this;
    this.empty = undefined;
    const solution = await solveRun({ ...run, trips: this.tripsOf(shareFloats(trips)), onProgress: undefined });
    return { trips, values: countsOf(run.network, run.sites, solution), model: this.modelOf(largestOf(solution.mix)) };
  }

  /** As if vehicles were never crowded. */
  async assignEmpty(trips: Float64Array): Promise<Assigned> {
    this.empty ??= { model: this.modelOf(mixOf(this.run.graph, 'none')), others: await this.countsOfOthers() };
    const { model, others } = this.empty;
    return { trips, model, values: (await model.load(trips)).map((value, at) => value + others[at]) };
  }

  private async countsOfOthers(): Promise<Float64Array> {
    const { run } = this;
    const others = <T>(byClass: T[]): T[] => byClass.filter((_, at) => !this.isFitted[at]);
    const [classes, trips] = [others(run.settings.classes), others(run.trips)];
    if (classes.length === 0) return new Float64Array(run.sites.length);
    const settings = { ...run.settings, classes, congestion: { ...run.settings.congestion, model: 'none' as const } };
    return countsOf(run.network, run.sites, await solveRun({ ...run, settings, trips }));
  }

  private modelOf(mix: MixedPass[]): RecordedModel {
    const { network, graph, settings, trips } = this.run;
    const passes = this.parts.flatMap(({ position, first }) => {
      const { costs: empty, walks } = pricesOfClass(network, graph, settings, settings.classes[position]);
      const pairs = trips[position];
      return [...partsOfMix(empty, mix)].map(({ share, block, costs }): SharedPass => {
        const order = inLaneOrder(graph, pairs.destinations, positionsOfBlock(pairs.destinations.length, block));
        return { share, firstCell: first, pass: { graph, prices: { costs, walks }, pairs, order } };
      });
    });
    return new RecordedModel(this.run, passes, this.cellCount);
  }
}
