import { findDemand } from '../../db/demand/find-demand.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import { classesOfRun, findRun } from '../../db/runs/runs.js';
import { reading } from '../../db/store.js';
import { ALL_RIDERS, BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import type { RunSettings } from '../../model/runs/results.js';
import type { Scenario, ScenarioInput } from '../../model/settings/scenario.js';

type StoredSettings = RunSettings & Pick<Scenario, 'feeds' | 'area' | 'zones'>;

/** The scenario that a stored run was made from. A run with edits becomes a variant of it. */
export function settingsOfRun(db: string, nameOrId?: string | number): Promise<ScenarioInput> {
  return reading(db, async (store) => {
    const { run_id, network_id, name, variant, date, period, settings } = await findRun(store, nameOrId);
    if (date === null || period === null)
      throw new InputError(`Run ${name} is on a link table, which has no routes or stops to edit.`, {
        remedy: 'Name a run on a feed with --run.',
      });
    const {
      feeds,
      area,
      zones,
      network,
      classes,
      vehicles,
      congestion,
      edits = [],
    }: StoredSettings = JSON.parse(settings);
    const ofRun = await classesOfRun(store, run_id);
    const riders: [string, object][] = [];
    for (const [at, { name: className, cost, demand, fares, modes }] of classes.entries()) {
      // A run that was made step by step names its inputs only in the rows that those steps stored.
      const isNamed = demand.file || demand.gravity || demand.fitTo?.length;
      const file = isNamed ? demand.file : (await findDemand(store, Number(ofRun[at].demand_id))).source;
      riders.push([className, { cost, demand: { ...demand, file }, fares, ...(modes && { modes }) }]);
    }
    const sources = new Set((await feedsOfNetwork(store, network_id)).map(({ source }) => source));
    const isOneClass = classes.length === 1 && classes[0].name === ALL_RIDERS && !classes[0].modes;
    return {
      db,
      feeds: feeds?.length ? feeds : [...sources],
      ...{ area, date, period, zones, network, vehicles, congestion },
      ...(isOneClass ? riders[0][1] : { classes: Object.fromEntries(riders) }),
      ...(edits.length > 0 && { variants: { [variant === BASE ? 'stored' : variant]: { edits } } }),
    };
  });
}
