import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Document, isNode, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../model/errors.js';
import { DEMAND_PATH_KEYS } from '../model/settings/demand.js';
import { explainIssue } from '../model/settings/explain-issue.js';
import { isUrl } from '../model/settings/feeds.js';
import { type Scenario, type ScenarioInput, scenarioSchema } from '../model/settings/scenario.js';
import { ZONES_PATH_KEYS } from '../model/settings/zones.js';

type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null;
}

/** Writes out the short forms, and makes paths absolute. */
function anchored(scenario: Tree, folder: string): Tree {
  const withPaths = (value: unknown, shortKey: string, keys: readonly string[]): unknown => {
    const section = typeof value === 'string' ? { [shortKey]: value } : value;
    if (!isTree(section) || Array.isArray(section)) return section;
    const paths = keys.filter((key) => typeof section[key] === 'string' && section[key] && !isUrl(section[key]));
    return { ...section, ...Object.fromEntries(paths.map((key) => [key, resolve(folder, String(section[key]))])) };
  };
  const { feeds, zones, demand } = scenario;
  return {
    ...(withPaths(scenario, '', ['db']) as Tree),
    feeds: feeds === undefined ? feeds : [feeds].flat().map((feed) => withPaths(feed, 'source', ['source'])),
    zones: withPaths(zones, 'file', ZONES_PATH_KEYS),
    demand: withPaths(demand, 'file', DEMAND_PATH_KEYS),
  };
}

function readYaml(file: string, lineCounter: LineCounter): Document {
  let text: string;
  try {
    const bytes = readFileSync(file);
    text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw new InputError(`The scenario cannot be read (${messageOf(error)}).`, { file, remedy: 'Check the path.' });
  }
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error || !isTree(document.toJS() ?? {})) {
    throw new InputError(`This is not a scenario in YAML${error ? `: ${error.message}` : ''}.`, {
      file,
      line: error && lineCounter.linePos(error.pos[0]).line,
      remedy: 'Write `key: value` lines, indented with spaces. A feed is given with --feed.',
    });
  }
  return document;
}

function setAt(scenario: Tree, key: string, value: unknown): void {
  const path = key.split('.');
  if (path.some((name) => name === '' || name in Object.prototype)) {
    throw new InputError(`There is no setting ${key}.`, { remedy: 'Write a key such as cost.waitWeight.' });
  }
  let section = scenario;
  path.slice(0, -1).forEach((name, at) => {
    if (!isTree(section[name])) section[name] = /^\d+$/.test(path[at + 1]) ? [] : {};
    section = section[name] as Tree;
  });
  section[path[path.length - 1]] = value;
}

/** Reads the value of a `KEY=VALUE` as YAML would, and as text where YAML cannot. */
export function parseOverride(text: string): [string, unknown] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InputError(`"${text}" is not KEY=VALUE.`, { remedy: 'Write, say, cost.waitWeight=2.5.' });
  const value = text.slice(equals + 1);
  const document = parseDocument(value);
  return [text.slice(0, equals).trim(), document.errors.length > 0 ? value : document.toJS()];
}

/** Checks a scenario file or object, with each override over it in turn. */
export function readScenario(source: string | ScenarioInput, overrides: [string, unknown][] = []): Scenario {
  const lines = new LineCounter();
  const document = typeof source === 'string' ? readYaml(source, lines) : undefined;
  const file = typeof source === 'string' ? source : undefined;
  let scenario = anchored(document ? (document.toJS() ?? {}) : structuredClone(source), dirname(file ?? '.'));
  for (const [key, value] of overrides) {
    setAt(scenario, key, value);
    scenario = anchored(scenario, '.');
  }
  const checked = scenarioSchema.safeParse(scenario, { reportInput: true });
  if (checked.success) return { ...checked.data, db: resolve(checked.data.db) };
  const { path, cause, remedy } = explainIssue(scenarioSchema, checked.error.issues[0]);
  const node = document?.getIn(path, true);
  const isOverridden = overrides.some(([key]) => `${path.join('.')}.`.startsWith(`${key}.`));
  const line = isNode(node) && node.range ? lines.linePos(node.range[0]).line : undefined;
  throw new InputError(cause, isOverridden ? { remedy } : { file, line, remedy });
}
