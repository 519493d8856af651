import type { AccessibilityChange, AccessibilityResult, TravelTimes } from '../model/accessibility.js';
import type { AccessibilityOptions } from '../workflows/accessibility/accessibility.js';
import type { ScenarioAccessibilityOptions } from '../workflows/accessibility/scenario.js';
import type { TravelTimesOptions } from '../workflows/accessibility/travel-times.js';
import { readScenario, type ScenarioInput, type ScenarioResult } from './run.js';

export type {
  AccessibilityChange,
  AccessibilityOptions,
  AccessibilityResult,
  ScenarioAccessibilityOptions,
  TravelTimes,
  TravelTimesOptions,
};

/** Stores what each zone of a stored run reaches within each time, and the mean for each group of people. */
export async function accessibility(db: string, options: AccessibilityOptions = {}): Promise<AccessibilityResult> {
  return (await import('../workflows/accessibility/accessibility.js')).accessibilityStep(db, options);
}

/** The same for each variant and period of a scenario, with no demand. Each run's is in its `accessibility`. */
export async function scenarioAccessibility(
  scenario: string | ScenarioInput,
  options: ScenarioAccessibilityOptions = {},
): Promise<ScenarioResult> {
  const { scenarioAccessibilityStep } = await import('../workflows/accessibility/scenario.js');
  return scenarioAccessibilityStep(await readScenario(scenario), options);
}

/** The time from one zone or stop of a stored run to every zone. */
export async function travelTimes(db: string, options: TravelTimesOptions): Promise<TravelTimes> {
  return (await import('../workflows/accessibility/travel-times.js')).travelTimesStep(db, options);
}
