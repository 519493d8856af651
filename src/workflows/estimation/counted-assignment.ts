import { pricesOfClass } from '../../assignment/pricing.js';
import { linkLoadsOf } from '../../assignment/totals.js';
import { FlowReader, valueAt } from '../../counts/flows.js';
import { type MixedPass, partsOfMix } from '../../equilibrium/mix.js';
import { type RunToSolve, type Solution, solveRun } from '../../equilibrium/solve-run.js';
import type { Assigned, CountedAssignment } from '../../estimation/fit-trips.js';
import type { LinearModel } from '../../estimation/targets.js';
import type { CountSite } from '../../model/counts.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { LinkLoads } from '../../model/runs/results.js';
import { Skim } from '../../strategy/codes.js';
import { sharedFloats } from '../../strategy/shared-arrays.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import type { Trips } from '../../strategy/trips.js';

/** An equilibrium mixes many passes. The few largest show well enough how new trips would spread. */
const MOST_PASSES = 4;

function largestOf(mix: MixedPass[]): MixedPass[] {
  const kept = mix.toSorted((a, b) => b.share - a.share).slice(0, MOST_PASSES);
  const whole = sumOf(kept, ({ share }) => share);
  return kept.map((pass) => ({ ...pass, share: pass.share / whole }));
}

/** Reads counts off link loads, and lays weights on counts along the links. */
export class CountReader {
  private readonly reader: FlowReader;

  constructor(
    network: Network,
    readonly sites: CountSite[],
  ) {
    this.reader = new FlowReader(network);
  }

  valuesOf({ volume, transferVolume }: LinkLoads): Float64Array {
    const flows = this.reader.flowsOf(volume, this.reader.transfersOf(volume, transferVolume));
    return Float64Array.from(this.sites, (site) => valueAt(flows, site));
  }

  linkValuesOf(weights: Float64Array): ReturnType<FlowReader['linkValuesOf']> {
    return this.reader.linkValuesOf(this.sites, weights);
  }
}

/** A run whose fitted classes take any trips on their cells. Those cells are numbered end to end, in class order. */
export class RunUnderFit {
  readonly cellCount: number;
  /** The fitted classes, each with its first cell. */
  readonly parts: { position: number; first: number; end: number }[] = [];
  private readonly trips: Trips[];
  private readonly shared: Float64Array;
  private readonly skimmed: Float64Array;

  constructor(
    private readonly run: RunToSolve & { graph: TransitGraph },
    isFitted: boolean[],
    private readonly counts: CountReader,
  ) {
    this.cellCount = 0;
    for (const [position, { origin }] of run.trips.entries()) {
      if (!isFitted[position]) continue;
      this.parts.push({ position, first: this.cellCount, end: this.cellCount + origin.length });
      this.cellCount += origin.length;
    }
    this.shared = sharedFloats(this.cellCount);
    this.skimmed = new Float64Array(this.cellCount);
    this.trips = [...run.trips];
    for (const { position, first, end } of this.parts)
      this.trips[position] = { ...run.trips[position], trips: this.shared.subarray(first, end) };
  }

  /** With `isEmpty`, vehicles are never crowded. */
  assignment(isEmpty: boolean = false): CountedAssignment {
    const { run, counts } = this;
    const congestion = { ...run.settings.congestion, ...(isEmpty && { model: 'none' as const }) };
    const assign = async (trips: Float64Array): Promise<Assigned> => {
      this.shared.set(trips);
      const settings = { ...run.settings, congestion };
      const solution = await solveRun({ ...run, settings, trips: this.trips, onProgress: undefined });
      return { trips, values: counts.valuesOf(solution.results.links), model: this.modelOf(solution) };
    };
    return { isCongested: congestion.model !== 'none', assign };
  }

  private modelOf({ assigner, mix }: Solution): LinearModel {
    const { run, counts, skimmed } = this;
    const { network, graph, settings, signal } = run;
    const passes = this.parts.flatMap(({ position, first }) => {
      const { costs: empty, walks } = pricesOfClass(network, graph, settings, settings.classes[position]);
      return [...partsOfMix(empty, largestOf(mix))].map(({ share, block, costs }) => ({
        ...{ share, first, options: { block, signal } },
        riders: { costs, walks, trips: this.trips[position] },
      }));
    });
    return {
      load: async (trips) => {
        this.shared.set(trips);
        const sum = new Float64Array(counts.sites.length);
        for (const { share, riders, options } of passes) {
          const values = counts.valuesOf(linkLoadsOf(graph, (await assigner.assign(riders, options)).flows));
          for (let at = 0; at < sum.length; at++) sum[at] += share * values[at];
        }
        return sum;
      },
      skim: async (weights) => {
        const values = counts.linkValuesOf(weights);
        skimmed.fill(0);
        for (const { share, first, riders, options } of passes) {
          const take = (position: number, rows: Float64Array): void => {
            const start = first + riders.trips.firstCell[position];
            for (let at = 0; at < rows.length; at++) skimmed[start + at] += share * rows[at] || 0;
          };
          await assigner.skim(riders, riders.trips, { columns: [Skim.value], values, take }, options);
        }
        return skimmed;
      },
    };
  }
}
