import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError, type InputErrorDetails } from '../../model/errors.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import { explainIssue } from '../../model/settings/describe-fault.js';
import { type Scenario, type ScenarioInput, scenarioSchema } from '../../model/settings/scenario.js';
import { anchored, isTree, type Tree } from './scenario-paths.js';
import { parseOverride, readScenarioFile, writtenOut } from './scenario-yaml.js';

/** A value for a dotted key of the scenario: `['cost.waitWeight', 2.5]`, or as text, `'cost.waitWeight=2.5'`. */
export type Override = string | [key: string, value: unknown];

/** Where a checked scenario came from. */
interface Origin {
  /** The place of a setting in its file. Empty if it came from elsewhere. */
  locate(path: PropertyKey[]): Pick<InputErrorDetails, 'file' | 'line'>;
  notices: Notice[];
}

const ORIGINS = new WeakMap<object, Origin>();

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

function unquoted(text: string, expected: string): number | boolean | undefined {
  if (expected === 'boolean')
    return /^(true|yes|on)$/i.test(text) || (/^(false|no|off)$/i.test(text) ? false : undefined);
  const isNumber = ['number', 'int'].includes(expected) && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isNumber ? Number(text) : undefined;
}

/** Reads "2.5" and "true" as what they say, where the setting takes no text. Says whether it found any. */
function unquote(section: unknown, issues: z.core.$ZodIssue[], above: PropertyKey[] = []): boolean {
  const mend = (issue: z.core.$ZodIssue): boolean => {
    const path = [...above, ...issue.path].map(String);
    if (issue.code === 'invalid_union') return issue.errors.some((faults) => unquote(section, faults, path));
    const parent = path.slice(0, -1).reduce((inner, key) => (isTree(inner) ? inner[key] : undefined), section);
    const key = String(path.at(-1));
    if (issue.code !== 'invalid_type' || !isTree(parent) || typeof parent[key] !== 'string') return false;
    const value = unquoted(parent[key].trim(), issue.expected);
    if (value !== undefined) parent[key] = value;
    return value !== undefined;
  };
  return issues.map(mend).includes(true);
}

/** A key with nothing under it: `variants` and `edits` then have none, and `optimiseHeadways` has its defaults. */
function fillBlanks(scenario: Tree): void {
  if (scenario.variants === null) delete scenario.variants;
  for (const variant of isTree(scenario.variants) ? Object.values(scenario.variants).filter(isTree) : []) {
    if (variant.edits === null) delete variant.edits;
    for (const edit of Array.isArray(variant.edits) ? variant.edits.filter(isTree) : [])
      if (edit.optimiseHeadways === null) edit.optimiseHeadways = {};
  }
}

function checked(scenario: Tree, { locate }: Origin): Scenario {
  fillBlanks(scenario);
  for (;;) {
    const { data, error } = scenarioSchema.safeParse(scenario, { reportInput: true });
    if (!error) return { ...data, db: resolve(data.db) };
    if (unquote(scenario, error.issues)) continue;
    const { path, cause, remedy } = explainIssue(scenarioSchema, ...error.issues);
    throw new InputError(cause, { ...locate(path), remedy });
  }
}

/** A fault in a setting, with its file and line where they are known. */
export function settingError(scenario: Scenario, path: PropertyKey[], cause: string, remedy?: string): InputError {
  return new InputError(cause, { ...ORIGINS.get(scenario)?.locate(path), remedy });
}

/** What was guessed in reading the scenario's file. */
export function scenarioNotices(scenario: Scenario): Notice[] {
  return ORIGINS.get(scenario)?.notices ?? [];
}

function contentOf(source: string | ScenarioInput): [Tree, Origin] {
  if (typeof source !== 'string') {
    return [anchored(writtenOut(source) as Tree, '.'), ORIGINS.get(source) ?? { locate: () => ({}), notices: [] }];
  }
  const log = new NoticeLog();
  const { content, lineOf } = readScenarioFile(source, log);
  return [
    anchored(content, dirname(source)),
    { locate: (path) => ({ file: source, line: lineOf(path) }), notices: log.list() },
  ];
}

function overridden(source: string | ScenarioInput, given: Override[]): [Tree, Origin] {
  const overrides = given.map((each) => (typeof each === 'string' ? parseOverride(each) : each));
  let [content, { locate, notices }] = contentOf(source);
  for (const [key, value] of overrides) {
    setAt(content, key, writtenOut(value));
    content = anchored(content, '.');
  }
  const isOverridden = (path: PropertyKey[]): boolean =>
    overrides.some(([key]) => `${path.join('.')}.`.startsWith(`${key}.`));
  return [content, { locate: (path) => (isOverridden(path) ? {} : locate(path)), notices }];
}

/** Just the settings that were given, unchecked and without defaults. */
export function settingsGiven(source: string | ScenarioInput, overrides: Override[] = []): Tree {
  return overridden(source, overrides)[0];
}

/** Checks a scenario file or object, with each override over it in turn. */
export function readScenario(source: string | ScenarioInput, overrides: Override[] = []): Scenario {
  const [content, origin] = overridden(source, overrides);
  const scenario = checked(content, origin);
  ORIGINS.set(scenario, origin);
  return scenario;
}
