import { resolve } from 'node:path';
import { DEMAND_PATH_KEYS } from '../../model/settings/demand.js';
import { isUrl } from '../../model/settings/feeds.js';
import { SHORT_FORMS } from '../../model/settings/scenario.js';
import { ZONES_PATH_KEYS } from '../../model/settings/zones.js';

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null;
}

function isSection(value: unknown): value is Tree {
  return isTree(value) && !Array.isArray(value);
}

/** Changes the values under the keys that a section has. Anything but a section is left for the schema to refuse. */
function changed(section: unknown, changes: Record<string, (value: unknown) => unknown>): unknown {
  if (!isSection(section)) return section;
  const change = ([key, value]: [string, unknown]): [string, unknown] => [
    key,
    value !== undefined && Object.hasOwn(changes, key) ? changes[key](value) : value,
  ];
  return Object.fromEntries(Object.entries(section).map(change));
}

function inFull(value: unknown, section: keyof typeof SHORT_FORMS): unknown {
  return typeof value === 'string' ? { [SHORT_FORMS[section]]: value } : value;
}

/** Writes out a scenario's short forms, and makes its paths absolute. */
export function anchored(scenario: Tree, folder: string): Tree {
  const path = (value: unknown): unknown =>
    typeof value === 'string' && value && !isUrl(value) ? resolve(folder, value) : value;
  const withPaths = (value: unknown, section: keyof typeof SHORT_FORMS, keys: readonly string[]): unknown =>
    changed(inFull(value, section), Object.fromEntries(keys.map((key) => [key, path])));
  // A name with nothing after it is an entry that changes nothing.
  const eachLayer = (entries: unknown, expand: (entry: unknown) => unknown = (entry) => entry): unknown =>
    isSection(entries)
      ? Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, changed(expand(entry ?? {}), layer)]))
      : entries;
  const counts = (files: unknown): unknown => [files].flat().map((each) => withPaths(each, 'counts', ['file']));
  const layer: Record<string, (value: unknown) => unknown> = {
    demand: (demand) =>
      changed(withPaths(demand, 'demand', DEMAND_PATH_KEYS), { fitTo: (files) => files && counts(files) }),
    counts,
    network: (network) => changed(network, { streets: path }),
    classes: eachLayer,
  };
  return changed(scenario, {
    ...layer,
    db: path,
    area: path,
    links: path,
    report: path,
    feeds: (feeds) => [feeds].flat().map((feed) => withPaths(feed, 'feeds', ['source'])),
    skimFiles: (files) => [files].flat().map((each) => withPaths(each, 'skimFiles', ['out'])),
    zones: (zones) => withPaths(zones, 'zones', ZONES_PATH_KEYS),
    periods: (periods) => eachLayer(periods, (period) => inFull(period, 'periods')),
    variants: eachLayer,
  }) as Tree;
}
