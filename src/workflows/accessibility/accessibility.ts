import {
  accessibilitySettingsOf,
  type HeldSettings,
  loadMeasures,
  saveAccessibility,
} from '../../db/accessibility/results.js';
import { replaceNotices } from '../../db/checks/verdicts.js';
import { findRun } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { streetsKeyOf } from '../../db/streets/network-streets.js';
import type { AccessibilityResult, ZoneColumn, ZoneReach } from '../../model/accessibility.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { RunSettings } from '../../model/runs/results.js';
import {
  type AccessibilityInput,
  type AccessibilitySettings,
  accessibilitySchema,
} from '../../model/settings/accessibility.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import { layered } from '../../model/settings/overrides.js';
import { ACCESSIBILITY_CELL_BLANK } from '../../planning/accessibility/notices.js';
import { ReachTally } from '../../planning/accessibility/reach.js';
import { WalkTimes } from '../../planning/accessibility/walk-times.js';
import { congested } from '../../strategy/transit-costs.js';
import {
  addingToRun,
  classOf,
  type Effort,
  openTransitRun,
  positionOfClass,
  type RunChoice,
} from '../runs/analysed-run.js';
import { streetsOfNetwork } from '../streets/stored-streets.js';
import { streamClockMinutes } from './clock-minutes.js';
import { loadZoneColumns } from './zone-columns.js';

/** Whose accessibility to store. What is left out is as the run has it already, or else has its default. */
export interface AccessibilityOptions extends AccessibilityInput, RunChoice, Effort {}

async function reachesOf(
  store: Store,
  runId: number,
  settings: HeldSettings,
  opportunities: ZoneColumn[],
  effort: Effort,
): Promise<ZoneReach[]> {
  const run = await openTransitRun(store, runId);
  const { network, graph } = run;
  const { costs, walks } = classOf(run, settings.class);
  const onFoot = new WalkTimes(network.zones, run.settings.network, await streetsOfNetwork(store, network.networkId));
  const tally = new ReachTally(opportunities, settings.minutes, onFoot);
  await streamClockMinutes(
    { network, graph, walks, costs: congested(costs, run.finalCongestion) },
    { origins: [...network.zones.keys()], destinations: tally.destinations() },
    effort,
    (destination, minutes) => tally.add(destination, minutes),
  );
  return tally.finish();
}

/** Stores a run's accessibility, unless it has the same already. Runs in the caller's transaction. */
export async function accessibilityOfRun(
  store: Store,
  runId: number,
  asked: AccessibilitySettings,
  effort: Effort,
): Promise<AccessibilityResult> {
  const record = await findRun(store, runId);
  const log = new NoticeLog();
  const { zoneIds, opportunities, groups } = await loadZoneColumns(store, record.network_id, asked, log);
  const { classes }: RunSettings = JSON.parse(record.settings);
  const settings: HeldSettings = {
    opportunities: opportunities.map(({ name }) => name),
    minutes: [...new Set(asked.minutes)].sort((a, b) => a - b),
    groups: groups.map(({ name }) => name),
    class: classes[positionOfClass(classes, asked.class)].name,
    streets: await streetsKeyOf(store, record.network_id),
  };
  const reused = hashOf(settings) === hashOf((await accessibilitySettingsOf(store, runId)) ?? null);
  if (!reused) {
    const reaches = await reachesOf(store, runId, settings, opportunities, effort);
    await saveAccessibility(store, runId, { settings, zoneIds, groups, reaches });
    await replaceNotices(store, runId, [ACCESSIBILITY_CELL_BLANK.code], log.list());
  }
  const measures = await loadMeasures(store, runId);
  return { runId, runName: record.name, class: settings.class, reused, measures, notices: log.list() };
}

export function accessibilityStep(
  db: string,
  { run, threads, signal, onProgress, ...options }: AccessibilityOptions,
): Promise<AccessibilityResult> {
  const defaults = checkedOptions(accessibilitySchema, options);
  const effort = { threads, signal, onProgress };
  return addingToRun(db, run, effort, async (store, runId) => {
    const held = await accessibilitySettingsOf(store, runId);
    const given = Object.entries(defaults).filter(([key]) => options[key as keyof typeof options] !== undefined);
    return accessibilityOfRun(store, runId, layered(defaults, held, Object.fromEntries(given)), effort);
  });
}
