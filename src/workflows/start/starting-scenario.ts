import { isAbsolute, relative, sep } from 'node:path';
import { Document, isMap, isScalar, type Node, type Pair, visit, type YAMLMap } from 'yaml';
import { SHORT_FORMS } from '../../model/settings/scenario.js';
import type { Suggestion } from '../../model/suggestion.js';
import { isTree, type Tree } from '../scenario/scenario-paths.js';

/** The keys in the order in which they are written, each with what a new user needs to know of it. */
const COMMENTS: Record<string, string> = {
  feeds: 'The timetables: GTFS zips, folders or URLs. Paths start from the folder of this file.',
  date: 'The day of service, and the hours of it that are modelled.',
  period: '',
  zones: 'The places between which people travel.',
  demand:
    'The trips of the whole period. `file` is a table of origin, destination and trips.\n `fitTo` names counts of riders, to which the trips are fitted. It needs no `file`.',
  counts: 'Observed riders, which each run is set against.',
  fares: '',
  network: 'How the timetable is turned into lines and walks.',
  cost: 'How riders weigh their time.',
  report: 'Each run writes a map here, to open in a browser.',
};

const VARIANT = `
# A variant is a what-if. To try this one, remove the # that begins each of its four lines.
# Then run again, and see: hyperpath compare base more-service
# variants:
#   more-service:
#     edits:
#       - scaleHeadway: { factor: 0.8 }
`;

/** A path from the scenario's folder, unless that would have to climb far. */
function fromFolder(path: string, folder: string): string {
  const near = relative(folder, path).split(sep).join('/') || '.';
  return near.startsWith('../../../') || isAbsolute(near) ? path : near;
}

function shortened(value: unknown, key: string, folder: string): unknown {
  if (typeof value === 'string') return isAbsolute(value) ? fromFolder(value, folder) : value;
  if (Array.isArray(value)) return value.map((item) => shortened(item, key, folder));
  if (!isTree(value)) return value;
  const entries = Object.entries(value).map(([name, inner]) => [name, shortened(inner, name, folder)]);
  const isShort =
    ['feeds', 'counts', 'fitTo'].includes(key) &&
    entries.length === 1 &&
    entries[0][0] === SHORT_FORMS[key as keyof typeof SHORT_FORMS];
  return isShort ? entries[0][1] : Object.fromEntries(entries);
}

function keyNode(document: Document, pair: Pair): Node {
  if (!isScalar(pair.key)) pair.key = document.createNode(pair.key);
  return pair.key as Node;
}

/** The text of a scenario with the given settings, and with each suggestion that they leave open. */
export function startingScenario(given: Tree, suggestions: Suggestion[], folder: string): string {
  const document = new Document(shortened(given, '', folder));
  const open: string[] = [];
  for (const { key, value, reason } of suggestions) {
    const path = key.split('.');
    if (document.hasIn(path)) continue;
    if (value === null) {
      open.push(`\n# ${reason}\n# ${key}:\n`);
      continue;
    }
    document.setIn(path, document.createNode(value, { flow: true }));
    const section = path.length > 1 ? document.getIn(path.slice(0, -1)) : document.contents;
    const pair = isMap(section) && section.items.at(-1);
    if (pair && reason) keyNode(document, pair).commentBefore = ` ${reason}`;
  }
  const order = Object.keys(COMMENTS);
  const rank = (pair: Pair): number => (order.indexOf(String(pair.key)) + 1 || order.length) - 1;
  for (const pair of (document.contents as YAMLMap).items.sort((a, b) => rank(a) - rank(b))) {
    const [key, comment] = [keyNode(document, pair), COMMENTS[String(pair.key)]];
    key.spaceBefore = String(key) !== 'period' && String(key) !== order[0];
    if (comment) key.commentBefore ??= ` ${comment}`;
  }
  visit(document, {
    Seq(_, list): void {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 0 }) + open.join('') + (given.variants ? '' : VARIANT);
}
