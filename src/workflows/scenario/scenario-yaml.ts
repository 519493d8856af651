import { type Document, isMap, isNode, isPair, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { InputError, messageOf } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import { isTree, type Tree } from './scenario-paths.js';
import { scenarioText } from './scenario-text.js';

export interface ScenarioFile {
  content: Tree;
  /** The line of the deepest part of a path that the file has. */
  lineOf(path: PropertyKey[]): number | undefined;
}

const ID_KEYS: string[] = 'route routes fixed agency feed stop stops from to id name periods'.split(' ');
/** Several times the depth of the deepest setting. */
const DEEPEST = 40;
/** Anchors that use anchors can make a few lines stand for more values than the memory holds. */
const MOST_VALUES = 1_000_000;
const MOST_USES_OF_ANCHOR = 20_000;

const TOO_DEEP = [
  `The settings are nested more than ${DEEPEST} levels deep, or an anchor is used inside itself.`,
  'Check the brackets, the indentation and the anchors.',
];
const TOO_MANY = [
  'Its anchors stand for too many values once they are written out.',
  'Use fewer anchors inside other anchors.',
];

function refusal([cause, remedy]: string[], file?: string, line?: number): InputError {
  return new InputError(cause, { file, line, remedy });
}

/** YAML reads the route `01` as 1, and the stop `12.10` as 12.1. */
export function keepIdsAsWritten(document: Document): void {
  visit(document, {
    Scalar(role, node, ancestors): void {
      const key = ancestors.findLast(isPair)?.key;
      const isId = role === 'key' || (isScalar(key) && ID_KEYS.includes(String(key.value)));
      if (isId && typeof node.value === 'number') node.value = node.source;
    },
  });
}

/** A copy in which no two places share a section, so that an override changes only the place that it names. */
export function writtenOut(content: unknown, file?: string): unknown {
  let values = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++values > MOST_VALUES) throw refusal(TOO_MANY, file);
    if (!isTree(value) || value instanceof Date) return value;
    if (depth > DEEPEST) throw refusal(TOO_DEEP, file);
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  };
  return copy(content, 0);
}

function contentOf(document: Document, file?: string): unknown {
  try {
    keepIdsAsWritten(document);
    return writtenOut(document.toJS({ maxAliasCount: MOST_USES_OF_ANCHOR }), file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof RangeError) throw refusal(TOO_DEEP, file);
    if (/excessive alias/i.test(messageOf(error))) throw refusal(TOO_MANY, file);
    throw refusal([`${messageOf(error)}.`, 'Put text that begins with * or & in quotes.'], file);
  }
}

function lineOf(document: Document, lines: LineCounter, path: PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? lines.linePos(node.range[0]).line : lineOf(document, lines, path.slice(0, -1));
}

function parse(text: string, file?: string, lineCounter?: LineCounter): Document {
  try {
    return parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' });
  } catch (error) {
    throw error instanceof RangeError ? refusal(TOO_DEEP, file) : error;
  }
}

const YAML_REMEDIES: Record<string, string> = {
  BAD_DQ_ESCAPE: 'Put a Windows path in single quotes or in none, or write it with / in place of \\.',
  DUPLICATE_KEY: 'Give each key once in its section.',
  MULTIPLE_DOCS: 'Keep one scenario in a file, and remove the line of three dashes between them.',
};

export function readScenarioFile(file: string, notices: NoticeLog): ScenarioFile {
  const lines = new LineCounter();
  const document = parse(scenarioText(file, notices), file, lines);
  const error = document.errors.find(({ code }) => code === 'RESOURCE_EXHAUSTION') ?? document.errors.at(0);
  const line = error && lines.linePos(error.pos[0]).line;
  if (error?.code === 'RESOURCE_EXHAUSTION') throw refusal(TOO_DEEP, file, line);
  const content = error ? undefined : (contentOf(document, file) ?? {});
  if (isTree(content)) return { content, lineOf: (path) => lineOf(document, lines, path) };
  const remedy = 'Write `key: value` lines, indented with spaces. A feed is given with --feed.';
  const cause = `This is not a scenario in YAML${error ? `: ${error.message}` : ''}.`;
  throw refusal([cause, YAML_REMEDIES[error?.code ?? ''] ?? remedy], file, line);
}

/** Reads the value of a `KEY=VALUE` as YAML would, and as text where YAML cannot. */
export function parseOverride(text: string): [string, unknown] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InputError(`"${text}" is not KEY=VALUE.`, { remedy: 'Write, say, cost.waitWeight=2.5.' });
  const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1)];
  const document = parse(value);
  if (document.errors.length > 0) return [key, value];
  const isId = ID_KEYS.includes(String(key.split('.').at(-1))) && isScalar(document.contents);
  const parsed = contentOf(document);
  return [key, isId && typeof parsed === 'number' ? value.trim() : parsed];
}
