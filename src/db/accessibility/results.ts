import type { Measure, MeasureSummary, ZoneColumn, ZoneReach } from '../../model/accessibility.js';
import type { AccessibilitySettings } from '../../model/settings/accessibility.js';
import { BulkInsert } from '../bulk.js';
import type { Store } from '../store.js';

const TABLES = [
  'stored_accessibility',
  'stored_opportunities',
  'stored_zone_accessibility',
  'stored_zone_groups',
  'stored_group_accessibility',
] as const;

/** The settings of a run's stored accessibility, with the class and the groups that they came to. */
export interface HeldSettings extends Required<AccessibilitySettings> {
  /** The key of the street map, on which walks between zones depend even where the network's links do not. */
  streets: string | null;
}

export interface ComputedAccessibility {
  settings: HeldSettings;
  zoneIds: string[];
  groups: ZoneColumn[];
  reaches: ZoneReach[];
}

export async function accessibilitySettingsOf({ db }: Store, runId: number): Promise<HeldSettings | undefined> {
  const query = db.selectFrom('stored_accessibility').select('settings').where('run_id', '=', runId);
  const row = await query.executeTakeFirst();
  return row && JSON.parse(row.settings);
}

function saveZoneRows(store: Store, runId: number, { zoneIds, groups, reaches }: ComputedAccessibility): void {
  const rows = new BulkInsert(store, 'stored_zone_accessibility', [
    'run_id',
    'opportunity',
    'minutes',
    'zone_id',
    'reached',
  ]);
  for (const { opportunity, minutes, reached } of reaches) {
    for (const [zone, id] of zoneIds.entries()) rows.add(runId, opportunity, minutes, id, reached[zone]);
  }
  rows.finish();
  const sizes = new BulkInsert(store, 'stored_zone_groups', ['run_id', 'group_name', 'zone_id', 'people']);
  for (const { name, values } of groups) {
    for (const [zone, id] of zoneIds.entries()) if (values[zone] > 0) sizes.add(runId, name, id, values[zone]);
  }
  sizes.finish();
}

/** Takes the place of any that the run has. */
export async function saveAccessibility(store: Store, runId: number, computed: ComputedAccessibility): Promise<void> {
  const { db } = store;
  const { settings, groups, reaches } = computed;
  for (const table of TABLES) await db.deleteFrom(table).where('run_id', '=', runId).execute();
  const row = { run_id: runId, class: settings.class, settings: JSON.stringify(settings) };
  await db.insertInto('stored_accessibility').values(row).execute();
  saveZoneRows(store, runId, computed);
  for (const { opportunity, minutes, total, reached } of reaches) {
    await db.replaceInto('stored_opportunities').values({ run_id: runId, opportunity, total }).execute();
    for (const { name, values } of groups) {
      const people = values.reduce((sum, value) => sum + value, 0);
      const mean = people > 0 ? values.reduce((sum, value, zone) => sum + value * reached[zone], 0) / people : null;
      await db
        .insertInto('stored_group_accessibility')
        .values({ run_id: runId, opportunity, minutes, group_name: name, people, reached: mean })
        .execute();
    }
  }
}

/** In the order of the settings. There are none if the run has no accessibility. */
export async function loadMeasures(store: Store, runId: number): Promise<MeasureSummary[]> {
  const settings = await accessibilitySettingsOf(store, runId);
  if (!settings) return [];
  const measures = await store.db
    .selectFrom('stored_zone_accessibility as v')
    .innerJoin('stored_opportunities as t', (join) =>
      join.onRef('t.run_id', '=', 'v.run_id').onRef('t.opportunity', '=', 'v.opportunity'),
    )
    .select(({ fn }) => ['v.opportunity', 'v.minutes', 't.total', fn.avg<number>('v.reached').as('meanOfZones')])
    .where('v.run_id', '=', runId)
    .groupBy(['v.opportunity', 'v.minutes'])
    .orderBy('v.minutes')
    .execute();
  const means = await store.db
    .selectFrom('stored_group_accessibility')
    .selectAll()
    .where('run_id', '=', runId)
    .execute();
  return settings.opportunities
    .flatMap((name) => measures.filter(({ opportunity }) => opportunity === name))
    .map((measure) => ({
      ...measure,
      groups: settings.groups.flatMap((name) =>
        means
          .filter(
            (row) =>
              row.group_name === name && row.opportunity === measure.opportunity && row.minutes === measure.minutes,
          )
          .map(({ people, reached }) => ({ name, people, reached })),
      ),
    }));
}

/** What each of these zones reaches, or null for one that the run lacks. */
export async function loadReached(
  { db }: Store,
  runId: number,
  { opportunity, minutes }: Measure,
  zoneIds: string[],
): Promise<(number | null)[]> {
  const rows = await db
    .selectFrom('stored_zone_accessibility')
    .select(['zone_id', 'reached'])
    .where(({ and }) => and({ run_id: runId, opportunity, minutes }))
    .execute();
  const byZone = new Map(rows.map((row) => [row.zone_id, row.reached]));
  return zoneIds.map((id) => byZone.get(id) ?? null);
}

/** The people of a group in each of these zones. */
export async function loadGroupSizes(
  { db }: Store,
  runId: number,
  group: string,
  zoneIds: string[],
): Promise<number[]> {
  const rows = await db
    .selectFrom('stored_zone_groups')
    .select(['zone_id', 'people'])
    .where(({ and }) => and({ run_id: runId, group_name: group }))
    .execute();
  const byZone = new Map(rows.map((row) => [row.zone_id, row.people]));
  return zoneIds.map((id) => byZone.get(id) ?? 0);
}
