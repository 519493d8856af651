import { rulesByLine } from '../../assignment/line-rules.js';
import type { Appraisal, Change, RiderResponse } from '../../model/comparison.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Line } from '../../model/network/network.js';
import type { AppraisalPrices } from '../../model/settings/appraisal.js';
import type { VehicleRule } from '../../model/settings/congestion.js';

/** What one run earns and spends. */
export interface Operation {
  lines: Line[];
  vehicles: VehicleRule[];
  /** Null without fares. */
  revenue: number | null;
}

export interface ValuedClass {
  name: string;
  change: RiderResponse;
  valueOfTimePerHour: number | null;
}

/** Less than this many vehicle hours is rounding. */
const NOTICEABLE = 1e-6;
const NAMES_SHOWN = 5;

function changeOf(a: number, b: number): Change {
  return { a, b, change: b - a };
}

function hoursOf(line: Line): number {
  return (line.vehicleTrips * line.minutes) / 60;
}

function listed(names: string[]): string {
  return names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ' and others' : '');
}

/** Routes with no cost for an hour are left out if their hours stay the same. Otherwise the change is unknown. */
function runningCostOf(runs: Operation[], given: number | undefined, notes: string[]): Change | null {
  const [a, b] = runs.map(({ lines, vehicles }, side) => {
    const rules = rulesByLine(lines, vehicles);
    return lines.map((line, at) => ({ line, side, perHour: given ?? rules[at].costPerHour }));
  });
  const unpriced = [...a, ...b].filter(({ perHour }) => perHour === undefined);
  if (unpriced.length === a.length + b.length) return null;
  const changed = [...groupBy(unpriced, ({ line }) => line.routeId).values()].filter(
    (own) => Math.abs(sumOf(own, ({ line, side }) => (side ? 1 : -1) * hoursOf(line))) > NOTICEABLE,
  );
  if (changed.length > 0) {
    const routes = listed(changed.map(([{ line }]) => line.routeName));
    notes.push(`The running cost is unknown, since no row of \`vehicles\` gives a costPerHour for route ${routes}.`);
    return null;
  }
  const [before, after] = [a, b].map((own) => sumOf(own, ({ line, perHour = 0 }) => perHour * hoursOf(line)));
  return changeOf(before, after);
}

function benefitsOf(classes: ValuedClass[], given: number | undefined, notes: string[]): Appraisal['riderBenefit'] {
  const unvalued = classes.filter(({ valueOfTimePerHour }) => (given ?? valueOfTimePerHour) === null);
  if (unvalued.length > 0 && unvalued.length < classes.length) {
    const names = listed(unvalued.map(({ name }) => name));
    notes.push(`Minutes are not put into money, since class ${names} has no cost.valueOfTimePerHour.`);
  }
  if (unvalued.length > 0) return null;
  const [toExisting, toNew, toGone] = (['minutesToExisting', 'minutesToNew', 'minutesToGone'] as const).map((key) =>
    sumOf(classes, ({ change, valueOfTimePerHour }) => (change[key] / 60) * Number(given ?? valueOfTimePerHour)),
  );
  return { toExisting, toNew, toGone, total: toExisting + toNew + toGone };
}

/** Sets what riders gain beside what the operator earns and spends. Adds to `notes` what could not be valued. */
export function appraise(
  [a, b]: [Operation, Operation],
  classes: ValuedClass[],
  { valueOfTime, vehicleHourCost }: AppraisalPrices,
  notes: string[],
): Appraisal {
  const revenue = (a.revenue ?? b.revenue) === null ? null : changeOf(a.revenue ?? 0, b.revenue ?? 0);
  const riderBenefit = benefitsOf(classes, valueOfTime, notes);
  const runningCost = runningCostOf([a, b], vehicleHourCost, notes);
  const operatorBenefit = runningCost && (revenue?.change ?? 0) - runningCost.change;
  const sum = (key: keyof RiderResponse): number => sumOf(classes, ({ change }) => change[key]);
  return {
    tripsNew: sum('tripsNew'),
    tripsGone: sum('tripsGone'),
    minutesToExisting: sum('minutesToExisting'),
    minutesToNew: sum('minutesToNew'),
    minutesToGone: sum('minutesToGone'),
    vehicleHours: changeOf(sumOf(a.lines, hoursOf), sumOf(b.lines, hoursOf)),
    revenue,
    runningCost,
    riderBenefit,
    operatorBenefit,
    netBenefit: riderBenefit && operatorBenefit !== null ? riderBenefit.total + operatorBenefit : null,
  };
}
