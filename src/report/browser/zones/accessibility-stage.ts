import type { GroupReach } from '../../../model/accessibility.js';
import type { AccessibilityMap } from '../../../model/report/zone-map.js';
import { type Child, h, isolated } from '../dom.js';
import { amount, maxOf, percent } from '../numbers.js';
import { table } from '../table.js';
import type { Landmarks } from './landmarks.js';
import { amountScale } from './shades.js';
import { measureChoices, type Shading, spreadTable, ZoneStage } from './zone-stage.js';

type Measure = AccessibilityMap['measures'][number];

/** A column's name as a heading would have it. */
export function inWords(column: string): string {
  return isolated(column.replaceAll('_', ' '));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function averagePerson(group: string): string {
  return /^(population|pop|residents)$/i.test(group)
    ? 'the average resident'
    : `the average person of “${inWords(group)}”`;
}

export function keyFigure(value: string, text: string): HTMLElement {
  return h('p', { class: 'key-figure' }, h('strong', {}, value), ' ', h('span', {}, text));
}

function groupsTable({ groups, total }: Measure): Child[] {
  const share = ({ reached }: GroupReach): number | null => (reached === null ? null : reached / total);
  const rows = table<GroupReach>(
    [
      { title: 'Group', value: (group) => inWords(group.name) },
      { title: 'People', value: (group) => group.people },
      { title: 'Reached', value: (group) => group.reached },
      { title: 'Of all', value: share, cell: (group) => percent(share(group)) },
    ],
    groups,
  );
  return groups.length > 0 ? [h('h3', {}, 'The mean for each group'), rows] : [];
}

function shadingOf({ groups, zones }: AccessibilityMap, measure: Measure): Shading {
  const { minutes, total, reached } = measure;
  const what = inWords(measure.opportunity);
  const scale = amountScale(maxOf(reached, (value) => value));
  const first = measure.groups.find((group) => group.reached !== null);
  const mean = first?.reached ?? measure.meanOfZones;
  const who = first ? averagePerson(first.name) : 'the average zone';
  const weights = groups.find(({ name }) => name === first?.name)?.people ?? zones.map(() => 1);
  const title = `${capitalised(what)} within ${minutes} minutes`;
  return {
    heading: title,
    title,
    scale,
    values: reached,
    tipRows: (zone) => [
      [title, amount(reached[zone])],
      ['Share of all', percent(reached[zone] / total)],
      ...groups.map(({ name, people }) => [capitalised(inWords(name)), amount(people[zone])]),
    ],
    details: [
      keyFigure(
        `${amount(mean)} ${what}`,
        `within ${minutes} minutes of ${who}, by transit or on foot. That is ${percent(mean / total)} of the ${amount(total)} in these zones.`,
      ),
      ...spreadTable(
        `Share of ${first ? inWords(first.name) : 'zones'}, by how much is in reach`,
        scale,
        reached,
        weights,
      ),
      ...groupsTable(measure),
    ],
  };
}

/** What each zone reaches. Put its `element` on the page, and then `open` it. */
export function accessibilityStage(baseMapUrl: string, map: AccessibilityMap, landmarks: Landmarks): ZoneStage {
  const stage = new ZoneStage('accessibility', baseMapUrl, map.zones, landmarks);
  stage.addControls(...measureChoices(map.measures, (measure) => stage.show(shadingOf(map, measure))));
  return stage;
}
