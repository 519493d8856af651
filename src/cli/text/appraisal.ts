import { appraisalRows, type Comparison } from '../../index.js';
import { formatNumber } from '../../model/text/wording.js';
import { formatTable } from './table.js';

export function signedAmount(value: number | null): string {
  if (value === null) return '';
  const text = formatNumber(value, Math.abs(value) < 100 ? 2 : 0);
  return value > 0 && text !== '0' ? `+${text}` : text;
}

/** Nothing where there is neither a change in trips nor any money to show. */
export async function describeAppraisal({ appraisal }: Comparison): Promise<string> {
  const rows = appraisalRows(appraisal);
  const hasMoney = rows.some((row) => row.money !== null);
  if (!hasMoney && appraisal.tripsNew + appraisal.tripsGone === 0) return '';
  const figures = ['trips', 'minutes saved', ...(hasMoney ? ['money'] : [])];
  const cells = rows.map(({ label, isSum, trips, minutes, money }) => [
    isSum ? label : `  ${label}`,
    ...[trips, minutes, money].slice(0, figures.length).map(signedAmount),
  ]);
  const missing = [!appraisal.riderBenefit && '--value-of-time', !appraisal.runningCost && '--vehicle-hour-cost'];
  const hint =
    appraisal.netBenefit === null ? `\nFor both sides in money, give ${missing.filter(Boolean).join(' and ')}.` : '';
  return `Gains and losses\n${await formatTable([' ', ...figures], cells, figures)}${hint}`;
}
