import type { NetworkRecord } from '../../db/network/records.js';
import type { RunSettings } from '../../model/runs/results.js';
import { costSettings } from '../../model/settings/cost.js';
import { withoutSecrets } from '../../model/settings/feeds.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunPlan } from './plan-runs.js';

/** All the settings behind a run, as they are stored with it. Those of its network are the stored network's. */
export function runSettingsOf(
  scenario: Scenario,
  network: NetworkRecord,
  { cost, classes, vehicles, congestion }: RunPlan,
): RunSettings {
  return {
    feeds: scenario.feeds.map(withoutSecrets),
    ...(scenario.area && { area: scenario.area }),
    date: network.date,
    period: network.period,
    ...JSON.parse(network.settings),
    cost: costSettings(cost),
    classes,
    vehicles,
    congestion,
    skims: scenario.skims ?? false,
  };
}
