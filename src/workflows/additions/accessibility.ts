import { loadGroupChanges } from '../../db/accessibility/changes.js';
import { accessibilitySettingsOf } from '../../db/accessibility/results.js';
import { lastPassedRunId } from '../../db/checks/verdicts.js';
import { BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import type { AccessibilitySettings } from '../../model/settings/accessibility.js';
import { LOSS_CHECK, lossCheck } from '../../planning/accessibility/loss-check.js';
import { accessibilityOfRun } from '../accessibility/accessibility.js';
import { loadZoneColumns } from '../accessibility/zone-columns.js';
import type { RunRequest } from '../assignment/run-request.js';
import { positionOfClass } from '../runs/analysed-run.js';
import type { BaseRun, Outputs, RunContext, RunHooks } from './hooks.js';

/** A variant's loss is that against its base, and the base's is that against its last passing run. */
export function accessibilityHooks(
  settings: AccessibilitySettings | null,
  maxLoss: number | null,
  variant: string,
): RunHooks {
  let base: BaseRun | undefined;
  const noteBase = async ({ request }: RunContext, given: BaseRun | undefined): Promise<RunRequest> => {
    base = given;
    return request;
  };
  return {
    prepare: maxLoss !== null && variant !== BASE ? noteBase : undefined,
    async vet({ store, plan, request }): Promise<void> {
      if (settings) positionOfClass(plan.classes, settings.class);
      const networkId = request.network.record.network_id;
      const groups = settings ? (await loadZoneColumns(store, networkId, settings, new NoticeLog())).groups : [];
      if (maxLoss === null || groups.length > 0) return;
      throw new InputError(`The check ${LOSS_CHECK} has no group of people to judge.`, {
        remedy: 'Give accessibility.groups, or set the check to null.',
      });
    },
    async store({ store, plan, effort }, runId): Promise<Outputs> {
      const accessibility = await accessibilityOfRun(store, runId, settings as AccessibilitySettings, effort);
      const outputs = { accessibility, notices: accessibility.reused ? [] : accessibility.notices };
      if (maxLoss === null) return outputs;
      const earlier = base?.runId ?? (await lastPassedRunId(store, plan.name));
      if (earlier === null || !(base || (await accessibilitySettingsOf(store, earlier)))) {
        return { ...outputs, checks: [lossCheck(maxLoss, null, [])] };
      }
      const changes = await loadGroupChanges(store, earlier, runId);
      return { ...outputs, checks: [lossCheck(maxLoss, `run ${base?.request.name ?? earlier}`, changes)] };
    },
  };
}
