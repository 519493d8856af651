import type { Appraisal } from '../comparison.js';

/** A line of the account of a change. Gains are positive. Null is a figure that has no meaning or is unknown. */
export interface AppraisalRow {
  label: string;
  trips: number | null;
  minutes: number | null;
  money: number | null;
  isSum?: boolean;
}

/** The account as the command line and the report both show it. */
export function appraisalRows(appraisal: Appraisal): AppraisalRow[] {
  const { riderBenefit: money, revenue, runningCost, operatorBenefit, netBenefit } = appraisal;
  const { tripsNew, tripsGone, minutesToExisting, minutesToNew, minutesToGone } = appraisal;
  const row = (label: string, trips: number | null, minutes: number | null, money?: number | null): AppraisalRow => ({
    label,
    trips,
    minutes,
    money: money ?? null,
  });
  const sum = (each: AppraisalRow): AppraisalRow => ({ ...each, isSum: true });
  const minutes = minutesToExisting + minutesToNew + minutesToGone;
  return [
    row('Existing riders', null, minutesToExisting, money?.toExisting),
    tripsNew > 0 && row('New riders', tripsNew, minutesToNew, money?.toNew),
    tripsGone > 0 && row('Riders who leave', -tripsGone, minutesToGone, money?.toGone),
    sum(row('All riders', tripsNew - tripsGone, minutes, money?.total)),
    revenue && row('Revenue', null, null, revenue.change),
    runningCost && row('Running cost', null, null, -runningCost.change),
    operatorBenefit !== null && sum(row('The operator', null, null, operatorBenefit)),
    netBenefit !== null && sum(row('Both together', null, null, netBenefit)),
  ].filter((each) => each !== false && each !== null);
}
