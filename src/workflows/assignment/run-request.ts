import { hashOf } from '../../model/hash.js';
import type { RunSettings } from '../../model/runs/results.js';
import { VERSION } from '../../model/version.js';
import type { LoadedDemand } from '../demand/load-demand.js';
import type { BuiltNetwork } from '../network/build-network.js';

/** One variant on one date and period, with its inputs stored. */
export interface RunRequest {
  name: string;
  variant: string;
  periodName: string | null;
  network: BuiltNetwork;
  /** One for each of `settings.classes`. */
  demands: LoadedDemand[];
  /** Stored whole, so they may say more than RunSettings does, but no secret. */
  settings: RunSettings;
  threads: number | undefined;
  /** The seconds that the earlier steps took. */
  timings: Record<string, number>;
}

/** Covers all that can change the results, and no path. */
export function runHashOf({ network, demands, settings, variant, periodName }: RunRequest): string {
  const { classes, vehicles, congestion, skims } = settings;
  return hashOf({
    network: network.record.input_hash,
    classes: classes.map(({ name, cost, modes, demand, fares }, at) => [
      name,
      cost,
      modes,
      demands[at].inputHash,
      demand.unknownZones,
      // A feed's fares are no part of its network's contents.
      fares === 'feed' ? network.record.input_hash : fares,
    ]),
    version: VERSION,
    variant,
    periodName,
    vehicles,
    congestion,
    skims,
  });
}
