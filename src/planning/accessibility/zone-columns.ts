import type { ZoneColumn } from '../../model/accessibility.js';
import { InputError } from '../../model/errors.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { NoticeLog } from '../../model/notices.js';
import type { AccessibilitySettings } from '../../model/settings/accessibility.js';
import { mostSimilar, namedAs } from '../../model/text/similar.js';
import { ACCESSIBILITY_CELL_BLANK } from './notices.js';

const USUAL_GROUP = 'population';
const COLUMNS_SHOWN = 12;

function unknownColumn(name: string, headings: string[]): InputError {
  const shown = headings.slice(0, COLUMNS_SHOWN).join(', ') + (headings.length > COLUMNS_SHOWN ? ' and more' : '');
  const remedy =
    headings.length > 0
      ? `Did you mean "${mostSimilar(name, headings)}"? They have ${shown}.`
      : 'Give a zones file with a column for each opportunity and group, such as jobs and population.';
  return new InputError(`The zones have no column of numbers called "${name}".`, { remedy });
}

function columnOf(zones: NetworkZone[], headings: string[], name: string, notices: NoticeLog): ZoneColumn {
  const heading = headings.includes(name) ? name : headings.find(namedAs(name));
  if (heading === undefined) throw unknownColumn(name, headings);
  const values = Float64Array.from(zones, ({ id, attributes }) => {
    if (!attributes || !Object.hasOwn(attributes, heading)) {
      notices.add(ACCESSIBILITY_CELL_BLANK, { text: `${heading} of zone ${id}` });
      return 0;
    }
    if (attributes[heading] >= 0) return attributes[heading];
    throw new InputError(`Zone "${id}" has ${attributes[heading]} in the column "${heading}".`, {
      remedy: 'Opportunities and people cannot be negative. Leave the cell empty if the value is not known.',
    });
  });
  if (Number.isFinite(values.reduce((sum, value) => sum + value, 0))) return { name, values };
  throw new InputError(`The column "${heading}" is too large to add up.`, { remedy: 'Check its cells.' });
}

/** The columns that the settings name, in any case. */
export function zoneColumnsOf(
  zones: NetworkZone[],
  { opportunities, groups }: AccessibilitySettings,
  notices: NoticeLog,
): Record<'opportunities' | 'groups', ZoneColumn[]> {
  const headings = [...new Set(zones.flatMap(({ attributes }) => Object.keys(attributes ?? {})))];
  const named = (names: string[]): ZoneColumn[] =>
    [...new Set(names)].map((name) => columnOf(zones, headings, name, notices));
  return {
    opportunities: named(opportunities),
    groups: named(groups ?? (headings.some(namedAs(USUAL_GROUP)) ? [USUAL_GROUP] : [])),
  };
}
