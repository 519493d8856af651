import { isAbsolute, relative, resolve, sep } from 'node:path';
import { parseDocument, type Scalar, visit } from 'yaml';
import { SHORT_FORMS } from '../../model/settings/scenario.js';
import { anchored, isTree, type Tree } from '../scenario/scenario-paths.js';
import { documentOf, editYaml, type YamlPath } from './edit-yaml.js';

/** A dotted key or a path of keys, and its new value. Undefined removes the key. */
export type ScenarioChange = [key: string | YamlPath, value: unknown];

/** Sections that are lists, though one item may be written bare. */
const LISTS: string[] = ['feeds', 'counts', 'skimFiles', 'fitTo'];
const MARK = '\0';

/** Writes out any short form on the way to a key, as `demand: trips.csv` is on the way to `demand.scale`. */
function withLongForms(text: string, path: YamlPath): string {
  let edited = text;
  let section: unknown = documentOf(text).toJS();
  for (const [depth, key] of path.slice(0, -1).entries()) {
    const given: unknown = isTree(section) ? section[key] : undefined;
    const isItem = LISTS.includes(String(path[depth - 1])) || path[depth - 1] === 'periods';
    const name = String(isItem ? path[depth - 1] : key).replace('fitTo', 'counts');
    section = given;
    if (LISTS.includes(String(key))) section = given && !Array.isArray(given) ? [given] : given;
    else if (typeof given === 'string' && name in SHORT_FORMS)
      section = { [SHORT_FORMS[name as keyof typeof SHORT_FORMS]]: given };
    if (section !== given) edited = editYaml(edited, path.slice(0, depth + 1), section);
  }
  return edited;
}

/** A scenario's text with each change made in turn. Its comments and all other keys stay as they were written. */
export function changedScenario(text: string, changes: ScenarioChange[]): string {
  return changes.reduce((edited, [key, value]) => {
    const path = typeof key === 'string' ? key.split('.') : key;
    return editYaml(value === undefined ? edited : withLongForms(edited, path), path, value);
  }, text);
}

/** The nodes that the scenario's reader takes for paths. It is asked, with each text marked, so no list is kept here. */
function pathNodes(text: string): [Scalar, string][] {
  const document = parseDocument(text, { merge: true });
  const nodes: [Scalar, string][] = [];
  visit(document, {
    Scalar(role, node): void {
      if (role === 'key' || typeof node.value !== 'string' || node.value === '') return;
      nodes.push([node, node.value]);
      node.value += MARK + (nodes.length - 1);
    },
  });
  const found = new Set<number>();
  JSON.stringify(anchored((document.toJS() ?? {}) as Tree, '.'), (_key, value) => {
    if (typeof value === 'string' && isAbsolute(value)) found.add(Number(value.split(MARK)[1]));
    return value;
  });
  return nodes.filter((_, at) => found.has(at));
}

/** A scenario's text as it must read in another folder. `isMoved` picks the paths to rewrite: by default, the relative. */
export function movedScenario(
  text: string,
  from: string,
  to: string,
  isMoved: (path: string) => boolean = (path) => !isAbsolute(path) && resolve(from) !== resolve(to),
): string {
  return pathNodes(text).reduceRight((moved, [node, path]) => {
    if (!isMoved(path)) return moved;
    const [start, end] = node.range as number[];
    const near = relative(to, resolve(from, path)).replaceAll(sep, '/') || '.';
    const isPlain = /^[\w./-]+$/.test(near) && parseDocument(near).toJS() === near;
    return moved.slice(0, start) + (isPlain ? near : JSON.stringify(near)) + moved.slice(end);
  }, text);
}
