import type { NetworkRecord } from '../db/network-records.js';
import { ALL_RIDERS } from '../model/defaults.js';
import type { RunSettings } from '../model/results.js';
import { costSettings } from '../model/settings/cost.js';
import { withoutSecrets } from '../model/settings/feeds.js';
import type { Scenario } from '../model/settings/scenario.js';

/** All the settings behind a run, as they are stored with it. Those of its network are the stored network's. */
export function runSettingsOf(scenario: Scenario, network: NetworkRecord): RunSettings {
  const { feeds, demand, vehicles, congestion, skims } = scenario;
  const cost = costSettings(scenario.cost);
  return {
    feeds: feeds.map(withoutSecrets),
    date: network.date,
    period: network.period,
    ...JSON.parse(network.settings),
    cost,
    classes: [{ name: ALL_RIDERS, cost, modes: null, demand }],
    vehicles,
    congestion,
    skims,
  };
}
