import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Document, isMap, isNode, isPair, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { InputError, type InputErrorDetails, messageOf } from '../../model/errors.js';
import { explainIssue } from '../../model/settings/describe-fault.js';
import { type Scenario, type ScenarioInput, scenarioSchema } from '../../model/settings/scenario.js';
import { anchored, isTree, type Tree } from './scenario-paths.js';

/** The place of a setting in a scenario's file. Empty if it came from elsewhere. */
type Locator = (path: PropertyKey[]) => Pick<InputErrorDetails, 'file' | 'line'>;

const LOCATORS = new WeakMap<object, Locator>();
const ID_KEYS: string[] = ['route', 'routes', 'agency', 'feed', 'stop', 'stops', 'from', 'to', 'id', 'name', 'periods'];

/** YAML reads the route `01` as 1, and the stop `12.10` as 12.1. */
function keepIdsAsWritten(document: Document): void {
  visit(document, {
    Scalar(role, node, ancestors): void {
      const key = ancestors.findLast(isPair)?.key;
      const isId = role === 'key' || (isScalar(key) && ID_KEYS.includes(String(key.value)));
      if (isId && typeof node.value === 'number') node.value = node.source;
    },
  });
}

function contentOf(document: Document, file?: string): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`, { file, remedy: 'Put text that begins with * or & in quotes.' });
  }
}

function readYaml(file: string, lineCounter: LineCounter): Document {
  let text: string;
  try {
    const bytes = readFileSync(file);
    text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw new InputError(`The scenario cannot be read (${messageOf(error)}).`, { file, remedy: 'Check the path.' });
  }
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  keepIdsAsWritten(document);
  const [error] = document.errors;
  if (error || !isTree(contentOf(document, file) ?? {})) {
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
  const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1)];
  const document = parseDocument(value);
  keepIdsAsWritten(document);
  const isId = ID_KEYS.includes(String(key.split('.').at(-1))) && isScalar(document.contents);
  if (document.errors.length > 0) return [key, value];
  const parsed = contentOf(document);
  return [key, isId && typeof parsed === 'number' ? value.trim() : parsed];
}

/** The line of the deepest part of a path that the document has. */
function lineOf(document: Document, lines: LineCounter, path: PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? lines.linePos(node.range[0]).line : lineOf(document, lines, path.slice(0, -1));
}

/** A fault in a setting, with its file and line where they are known. */
export function settingError(scenario: Scenario, path: PropertyKey[], cause: string, remedy?: string): InputError {
  return new InputError(cause, { ...LOCATORS.get(scenario)?.(path), remedy });
}

/** Checks a scenario file or object, with each override over it in turn. */
export function readScenario(source: string | ScenarioInput, overrides: [string, unknown][] = []): Scenario {
  const lines = new LineCounter();
  const file = typeof source === 'string' ? source : undefined;
  const document = file === undefined ? undefined : readYaml(file, lines);
  let scenario = anchored(
    (document ? (contentOf(document) ?? {}) : structuredClone(source)) as Tree,
    dirname(file ?? '.'),
  );
  for (const [key, value] of overrides) {
    setAt(scenario, key, value);
    scenario = anchored(scenario, '.');
  }
  const locate: Locator = (path) => {
    if (overrides.some(([key]) => `${path.join('.')}.`.startsWith(`${key}.`))) return {};
    return document ? { file, line: lineOf(document, lines, path) } : (LOCATORS.get(source as object)?.(path) ?? {});
  };
  const { data, error } = scenarioSchema.safeParse(scenario, { reportInput: true });
  if (error) {
    const { path, cause, remedy } = explainIssue(scenarioSchema, ...error.issues);
    throw new InputError(cause, { ...locate(path), remedy });
  }
  const checked = { ...data, db: resolve(data.db) };
  LOCATORS.set(checked, locate);
  return checked;
}
