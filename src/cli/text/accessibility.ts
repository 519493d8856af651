import type { AccessibilityChange, AccessibilityResult } from '../../index.js';
import { formatNumber, formatPercent, TIMES_ARE_MEANS } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { formatTable } from './table.js';

const ZONES_SHOWN = 5;

export function amountReached(value: number | null): string {
  return value === null ? '' : formatNumber(value, Math.abs(value) < 100 ? 2 : 0);
}

function signed(text: string): string {
  return /^[\d.,]*[1-9]/.test(text) ? `+${text}` : text;
}

export async function describeAccessibility(results: AccessibilityResult[]): Promise<string> {
  const rows = results.flatMap(({ runName, measures }) =>
    measures.flatMap(({ opportunity, minutes, total, meanOfZones, groups }) =>
      (groups.length > 0 ? groups : [{ name: '(each zone alike)', reached: meanOfZones }]).map(({ name, reached }) => [
        runName,
        opportunity,
        minutes,
        name,
        amountReached(reached),
        reached === null || total === 0 ? '' : formatPercent(reached / total),
      ]),
    ),
  );
  const table = await formatTable(['run', 'opportunity', 'minutes', 'group', 'reached', 'of all'], rows, [
    'reached',
    'of all',
  ]);
  return `${table}\n\n${TIMES_ARE_MEANS}\nAll rows: the views zone_accessibility and group_accessibility.`;
}

export async function describeAccessibilityChange(
  { groups, zones, notes }: AccessibilityChange,
  runNames: string[],
): Promise<string> {
  const figures = [...runNames, 'change'];
  const cells = ({ a, b, change }: Record<'a' | 'b' | 'change', number>): string[] => [
    amountReached(a),
    amountReached(b),
    signed(amountReached(change)),
  ];
  const groupColumns = [...figures, '%', 'people gaining', 'people losing'];
  const groupRows = groups.map((row) => [
    row.group,
    row.opportunity,
    row.minutes,
    ...cells(row),
    row.percentChange === null ? '' : signed(formatPercent(row.percentChange / 100)),
    amountReached(row.peopleGaining),
    amountReached(row.peopleLosing),
  ]);
  const zoneTable = async (title: string, rows: typeof zones): Promise<string> => {
    const shown = rows
      .slice(0, ZONES_SHOWN)
      .map((row) => [row.zoneName ?? row.zoneId, row.opportunity, row.minutes, ...cells(row)]);
    return shown.length > 0
      ? `${title}\n${await formatTable(['zone', 'opportunity', 'minutes', ...figures], shown, figures)}`
      : '';
  };
  const groupTable = await formatTable(['group', 'opportunity', 'minutes', ...groupColumns], groupRows, groupColumns);
  return [
    groups.length > 0 && `What each group reaches, on average\n${groupTable}`,
    await zoneTable(
      'Zones that lose most',
      zones.filter(({ change }) => change < 0),
    ),
    await zoneTable('Zones that gain most', zones.filter(({ change }) => change > 0).reverse()),
    groups.length > 0 && zones.length === 0 && 'No zone reaches more or less.',
    [...notes.map(printable), ...(groups.length + zones.length > 0 ? [TIMES_ARE_MEANS] : [])].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
