import type { HeadwayPlan, RunHeadways } from '../../index.js';
import { sumOf } from '../../model/grouping.js';
import { counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { formatTable, largestChanges } from './table.js';

const LOSERS_SHOWN = 5;
const HELD: Record<string, string> = { fixed: 'fixed', fewest: 'at its fewest', most: 'at its most' };

function change(before: number, after: number, decimals: number): string {
  return `${formatNumber(before, decimals)} > ${formatNumber(after, decimals)}`;
}

/** One sentence on what the fleet buys. */
export function headwaysHeadline({ before, after }: Pick<HeadwayPlan, 'before' | 'after'>): string {
  const saved = before.costMinutes - after.costMinutes;
  const share = before.costMinutes > 0 ? ` (${formatPercent(Math.abs(saved) / before.costMinutes)})` : '';
  const fleet = `${counted(after.vehiclesUsed, 'vehicle')} in place of ${formatNumber(before.vehicles, 2)}`;
  return `With ${fleet}, riders ${saved < 0 ? 'lose' : 'save'} ${counted(Math.abs(saved), 'generalised minute')}${share}.`;
}

function routesTable({ routes }: HeadwayPlan, top: number): Promise<string> {
  const figures = ['headway', 'vehicles', 'boardings', 'peak load'];
  const shown = routes.slice(0, top);
  const isAnyHeld = shown.some((route) => route.heldBy);
  const rows = shown.map((route) => [
    route.routeName,
    change(route.headwayMinutesBefore, route.headwayMinutesAfter, 1),
    change(route.vehiclesBefore, route.vehiclesAfter, 2),
    change(route.boardingsBefore, route.boardingsAfter, 0),
    `${change(100 * route.maxLoadFactorBefore, 100 * route.maxLoadFactorAfter, 0)}%`,
    ...(isAnyHeld ? [HELD[route.heldBy ?? '']] : []),
  ]);
  return formatTable(['route', ...figures, ...(isAnyHeld ? [' '] : [])], rows, figures);
}

async function losersText({ losers }: HeadwayPlan): Promise<string> {
  if (losers.length === 0) return 'No trip costs more than before.';
  const [trips, minutes] = [sumOf(losers, (zone) => zone.trips), sumOf(losers, (zone) => zone.minutesLost)];
  const figures = ['trips', 'minutes lost'];
  const rows = losers
    .slice(0, LOSERS_SHOWN)
    .map((zone) => [zone.origin, zone.originName, formatNumber(zone.trips), formatNumber(zone.minutesLost)]);
  const heading = `Who loses: ${counted(trips, 'trip')}, by ${counted(minutes, 'minute')} in all. Most is lost from:`;
  return `${heading}\n${await formatTable(['zone', 'name', ...figures], rows, figures)}`;
}

async function curveText({ curve, before }: HeadwayPlan): Promise<string> {
  const figures = ['vehicles', 'cost', 'saved', 'for each vehicle more'];
  const rows = curve.map(({ vehicles, costMinutes }, at) => {
    const last = curve[at - 1];
    return [
      formatNumber(vehicles, 2),
      formatNumber(costMinutes),
      formatNumber(before.costMinutes - costMinutes),
      last && formatNumber((last.costMinutes - costMinutes) / (vehicles - last.vehicles)),
    ];
  });
  return `Generalised minutes by fleet\n${await formatTable(figures, rows, figures)}`;
}

export async function describeHeadways({ runName, plans }: RunHeadways, top: number): Promise<string> {
  const parts: string[] = [];
  for (const [at, plan] of plans.entries()) {
    const shown = plan.routes.length > top ? ` The ${largestChanges(top)} of ${plan.routes.length}:` : '';
    parts.push(
      printable(`Run ${runName}${plans.length > 1 ? `, step ${at + 1}` : ''}. ${headwaysHeadline(plan)}${shown}`),
      await routesTable(plan, top),
      await losersText(plan),
      ...(plan.curve.length > 1 ? [await curveText(plan)] : []),
    );
  }
  return parts.join('\n\n');
}
