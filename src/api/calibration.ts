import type { CalibratedSetting, CalibrationScore, SettingRange } from '../model/calibration.js';
import type { ScenarioInput } from '../model/settings/scenario.js';
import type { CalibrationOptions, CalibrationResult } from '../workflows/calibration/calibrate.js';

export type { CalibratedSetting, CalibrationOptions, CalibrationResult, CalibrationScore, SettingRange };

/** Searches settings for the best fit to the scenario's counts, and stores the base's run with the best alone. */
export async function calibrate(
  scenario: string | ScenarioInput,
  options: CalibrationOptions = {},
): Promise<CalibrationResult> {
  return (await import('../workflows/calibration/calibrate.js')).calibrateScenario(scenario, options);
}
