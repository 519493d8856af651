import { sql } from 'kysely';
import type { AccessibilityChange, GroupChange, ZoneChange } from '../../model/accessibility.js';
import type { Store } from '../store.js';
import { accessibilitySettingsOf } from './results.js';

const FIGURES = ['opportunity', 'minutes', 'reached_a as a', 'reached_b as b', 'reached_change as change'] as const;

export function loadGroupChanges({ db }: Store, a: number, b: number): Promise<GroupChange[]> {
  return db
    .selectFrom('compare_group_accessibility')
    .select([
      'group_name as group',
      ...FIGURES,
      'percent_change as percentChange',
      'people_gaining as peopleGaining',
      'people_losing as peopleLosing',
    ])
    .where(({ and }) => and({ run_id_a: a, run_id_b: b }))
    .where('reached_change', 'is not', null)
    .orderBy('opportunity')
    .orderBy('minutes')
    .orderBy('group_name')
    .execute();
}

function loadZoneChanges({ db }: Store, a: number, b: number): Promise<ZoneChange[]> {
  return db
    .selectFrom('compare_zone_accessibility')
    .select(['zone_id as zoneId', 'zone_name as zoneName', ...FIGURES])
    .where(({ and }) => and({ run_id_a: a, run_id_b: b }))
    .where(sql<boolean>`abs(reached_change) > 1e-9 * reached_a`)
    .orderBy('reached_change')
    .orderBy('zone_id')
    .execute();
}

/** Null if neither run has any accessibility stored. */
export async function compareAccessibility(store: Store, a: number, b: number): Promise<AccessibilityChange | null> {
  const [first, second] = [await accessibilitySettingsOf(store, a), await accessibilitySettingsOf(store, b)];
  if (!first && !second) return null;
  const share = (key: 'opportunities' | 'minutes'): boolean =>
    (first?.[key] ?? []).some((each) => second?.[key].some((other) => other === each));
  if (!share('opportunities') || !share('minutes')) {
    const cause =
      first && second ? 'The runs have accessibility in different measures' : 'Only one run has accessibility';
    return { groups: [], zones: [], notes: [`${cause}. Give both the same with \`hyperpath accessibility --run\`.`] };
  }
  return {
    groups: await loadGroupChanges(store, a, b),
    zones: await loadZoneChanges(store, a, b),
    notes: first?.class === second?.class ? [] : [`Accessibility is for class ${first?.class}, then ${second?.class}.`],
  };
}
