import type { GroupChange } from '../../../model/accessibility.js';
import type { AccessibilityChangeMap } from '../../../model/report/zone-map.js';
import { h } from '../dom.js';
import { amount, percent, signed } from '../numbers.js';
import { table } from '../table.js';
import { averagePerson, capitalised, inWords, keyFigure } from './accessibility-stage.js';
import type { Landmarks } from './landmarks.js';
import { changeScale } from './shades.js';
import { measureChoices, type Shading, spreadTable, ZoneStage } from './zone-stage.js';

const BY_COST =
  'Riders choose routes by weighted cost, not by the clock. So a cut can bring small gains, and a new line small losses.';

function percentChange({ percentChange }: GroupChange): string {
  return signed(percent(percentChange === null ? null : percentChange / 100, 1));
}

function groupTables(groups: GroupChange[]): HTMLElement[] {
  const name = { title: 'Group', value: (row: GroupChange) => inWords(row.group) };
  return [
    h('h3', {}, 'The mean for each group'),
    table<GroupChange>(
      [
        name,
        { title: 'Before', value: (row) => row.a },
        { title: 'After', value: (row) => row.b },
        { title: 'Change', value: (row) => row.percentChange, cell: percentChange },
      ],
      groups,
    ),
    h('h3', {}, 'People who gain or lose, however little'),
    table<GroupChange>(
      [name, { title: 'Gain', value: (row) => row.peopleGaining }, { title: 'Lose', value: (row) => row.peopleLosing }],
      groups,
    ),
  ];
}

function shadingOf(map: AccessibilityChangeMap, measure: AccessibilityChangeMap['measures'][number]): Shading {
  const { opportunity, minutes, before, after } = measure;
  const changes = after.map((value, zone) => (value === null || before[zone] === null ? null : value - before[zone]));
  const scale = changeScale(changes.filter((change) => change !== null));
  const groups = map.groups.filter((row) => row.opportunity === opportunity && row.minutes === minutes);
  const title = `${inWords(opportunity)} within ${minutes} minutes`;
  const [first] = groups;
  return {
    heading: 'Who gains and who loses',
    title: `Change in ${title}`,
    scale,
    values: changes,
    tipRows: (zone) => [
      ['', 'Before', 'After', 'Change'],
      [capitalised(inWords(opportunity)), amount(before[zone]), amount(after[zone]), signed(amount(changes[zone]))],
    ],
    details: [
      first &&
        keyFigure(
          `${signed(amount(first.change))} ${inWords(opportunity)}`,
          `within ${minutes} minutes of ${averagePerson(first.group)}, a change of ${percentChange(first)}.`,
        ),
      ...(first ? groupTables(groups) : []),
      ...spreadTable(
        'Share of zones',
        scale,
        changes,
        changes.map((change) => (change === null ? 0 : 1)),
      ),
      ...[...map.notes, BY_COST].map((note) => h('p', { class: 'lead' }, note)),
    ],
  };
}

/** How much more or less each zone reaches. Put its `element` on the page, and then `open` it. */
export function changeStage(baseMapUrl: string, map: AccessibilityChangeMap, landmarks: Landmarks): ZoneStage {
  const stage = new ZoneStage('accessibility', baseMapUrl, map.zones, landmarks);
  stage.addControls(...measureChoices(map.measures, (measure) => stage.show(shadingOf(map, measure))));
  return stage;
}
