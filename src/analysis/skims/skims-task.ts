import type { Riders } from '../../strategy/assignment-task.js';
import { LineSearch } from '../../strategy/line-search.js';
import { NO_PATH, OriginChoices } from '../../strategy/origins.js';
import { type LineGroups, Skimmer } from '../../strategy/skimmer.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { batchRange } from '../../strategy/trips.js';

export interface SkimsInput extends Omit<Riders, 'trips'> {
  graph: TransitGraph;
  /** The origins, which are the destinations too. */
  zones: Int32Array;
  groups: LineGroups;
  /** For each matrix: its position among a pair's skims, and what to multiply it by. */
  matrices: { skim: number; factor: number }[];
  missing: number;
  /** One for each batch that can be under way at once. It is filled by destination, then matrix, then origin. */
  slots: Float64Array[];
}

/** Skims a batch of destinations from every origin, and returns how many of those pairs have no path. */
export function createTask(input: SkimsInput): (batch: number, slot: number) => number {
  const { graph, costs, walks, zones, groups, matrices, missing, slots } = input;
  const search = new LineSearch(graph, costs);
  const origins = new OriginChoices(search, walks);
  const skimmer = new Skimmer(search, origins, groups);
  const { width } = skimmer;
  const skims = new Float64Array(zones.length * width);
  return (batch, slot) => {
    const out = slots[slot];
    let [end, withoutPath] = [0, 0];
    for (const destination of zones.subarray(...batchRange(zones.length, batch))) {
      search.solve(destination);
      origins.choose(destination, zones);
      skimmer.skim(zones.length, skims);
      for (let at = 0; at < zones.length; at++) if (origins.choice[at] === NO_PATH) withoutPath++;
      for (const { skim, factor } of matrices) {
        for (let at = skim; at < skims.length; at += width)
          out[end++] = Number.isNaN(skims[at]) ? missing : skims[at] * factor;
      }
    }
    return withoutPath;
  };
}
