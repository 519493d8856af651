import { Document, isMap, isNode, isScalar, isSeq, type Node, type Pair, parseDocument, type YAMLMap } from 'yaml';
import { keepIdsAsWritten } from '../scenario/scenario-yaml.js';

/** Keys from the top of a document down. A position in a list may be written as text. */
export type YamlPath = (string | number)[];

type Range = [start: number, end: number];

/** With its ids as the scenario's reader takes them, so that a route 01 is still 01 when it is written again. */
export function documentOf(text: string): Document {
  const document = parseDocument(text, { merge: true });
  keepIdsAsWritten(document);
  return document;
}

function isJson(text: string): boolean {
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

/** Whether it is left blank, or is `{}` or `[]`. */
function isVacant(node: Node): boolean {
  if (node.anchor || node.tag) return false;
  return isScalar(node)
    ? node.source === '' && node.value === null
    : (isMap(node) || isSeq(node)) && node.items.length === 0;
}

function written(value: unknown, isInline: boolean): string {
  const document = new Document(value, { flow: isInline, aliasDuplicateObjects: false });
  // Inside brackets, plain text would end at its first comma.
  const isDoubtful = typeof value === 'string' && /[\n,[\]{}]/.test(value);
  return isDoubtful ? JSON.stringify(value) : document.toString({ lineWidth: 0 }).trimEnd();
}

/** `tree` with `value` at `path`, or with nothing there if it is undefined. */
function changed(tree: unknown, [key, ...rest]: YamlPath, value: unknown): unknown {
  if (key === undefined) return value;
  const isTree = typeof tree === 'object' && tree !== null;
  if (Array.isArray(tree) || (!isTree && /^\d+$/.test(String(key)))) {
    const items: unknown[] = isTree ? [...(tree as unknown[])] : [];
    items[Number(key)] = changed(items[Number(key)], rest, value);
    return items.filter((item) => item !== undefined);
  }
  const entries = (isTree ? tree : {}) as Record<string, unknown>;
  return { ...entries, [key]: changed(entries[key], rest, value) };
}

function valueAt(tree: unknown, path: YamlPath): unknown {
  return path.reduce((part, key) => (part as Record<string, unknown> | null | undefined)?.[key], tree);
}

function pairOf(map: YAMLMap, key: string | number): Pair | undefined {
  return map.items.find((pair) => isScalar(pair.key) && (pair.key.source ?? pair.key.value) === String(key));
}

/** A text, and the one change that is made to it. */
class Edit {
  private readonly document: Document;

  constructor(private readonly text: string) {
    this.document = documentOf(text);
  }

  apply(path: YamlPath, value: unknown): string {
    const before = this.document.toJS();
    if (value === undefined && valueAt(before, path) === undefined) return this.text;
    const after = changed(before, path, value);
    let node = this.document.contents as Node | null;
    if (!isMap(node) && !isSeq(node)) return this.addLines(this.text.length, '', written(after, false));
    for (const [depth, key] of path.entries()) {
      const pair: Pair | undefined = isMap(node) ? pairOf(node, key) : undefined;
      const child: unknown = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const isRemoved = value === undefined && depth === path.length - 1;
      const isBlock = (isMap(node) || isSeq(node)) && !node.flow;
      const siblings = isMap(node) || isSeq(node) ? node.items.length : 0;
      if (isRemoved && isBlock && isNode(child) && siblings > 1) return this.remove(node, pair, child);
      const inner = valueAt(after, path.slice(0, depth + 1));
      const isFilled = typeof inner === 'object' && inner !== null && Object.keys(inner).length > 0;
      if (isBlock && pair && isNode(child) && isVacant(child) && isFilled) return this.fill(pair, child, inner);
      if (!isRemoved && !pair && !child && siblings > 0)
        return this.append(node, isMap(node) ? { [key]: inner } : [inner]);
      if (isRemoved || !isNode(child)) return this.replace(node, valueAt(after, path.slice(0, depth)));
      node = child;
    }
    return this.replace(node, value);
  }

  /** Without the blank space and comments that follow it. */
  private rangeOf(node: Node): Range {
    const [start, end] = node.range as number[];
    const last = (isMap(node) || isSeq(node)) && !node.flow ? node.items.at(-1) : undefined;
    const inner = isMap(node) ? ((last as Pair | undefined)?.value ?? (last as Pair | undefined)?.key) : last;
    return [start, isNode(inner) ? this.rangeOf(inner)[1] : start + this.text.slice(start, end).trimEnd().length];
  }

  private splice([start, end]: Range, insert: string): string {
    return this.text.slice(0, start) + insert + this.text.slice(end);
  }

  private lineStart(at: number): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  private nextLine(at: number): number {
    return this.text.indexOf('\n', at) + 1 || this.text.length;
  }

  private addLines(at: number, indent: string, lines: string): string {
    const newline = this.text.includes('\r\n') ? '\r\n' : '\n';
    const opening = at > 0 && this.text[at - 1] !== '\n' ? newline : '';
    return this.splice([at, at], opening + lines.replace(/.+\n?/g, (line) => indent + line.trimEnd() + newline));
  }

  /** A scenario that a program wrote as JSON stays JSON. */
  private inline(value: unknown): string {
    return isJson(this.text) ? JSON.stringify(value) : written(value, true);
  }

  /** Puts lines under a key that has nothing yet. */
  private fill(pair: Pair, vacant: Node, value: object): string {
    const [key, keyEnd] = this.rangeOf(pair.key as Node);
    const colon = this.text.indexOf(':', keyEnd) + 1;
    const bare = new Edit(isScalar(vacant) ? this.text : this.splice([colon, this.rangeOf(vacant)[1]], ''));
    return bare.addLines(bare.nextLine(colon), ' '.repeat(key - this.lineStart(key) + 2), written(value, false));
  }

  private replace(node: Node, value: unknown): string {
    const [start, end] = this.rangeOf(node);
    const isBlock = (isMap(node) || isSeq(node)) && !node.flow;
    // A list may stand directly under its key, where nothing else may.
    const before = isBlock && isSeq(node) ? '  ' : this.text[start - 1] === ':' ? ' ' : '';
    return this.splice([start, end], before + this.inline(value) + (this.text[end] === '#' ? ' ' : ''));
  }

  private append(collection: Node, entry: object): string {
    const [start, end] = this.rangeOf(collection);
    if ('flow' in collection && collection.flow) {
      const last = (collection as YAMLMap).items.at(-1) as Pair | Node;
      const at = this.rangeOf(isNode(last) ? last : ((last.value ?? last.key) as Node))[1];
      return this.splice([at, at], `, ${this.inline(entry).slice(1, -1).trim()}`);
    }
    return this.addLines(this.nextLine(end), ' '.repeat(start - this.lineStart(start)), written(entry, false));
  }

  private remove(collection: Node, pair: Pair | undefined, child: Node): string {
    const [childStart, end] = this.rangeOf(child);
    const start = pair ? this.rangeOf(pair.key as Node)[0] : this.text.lastIndexOf('-', childStart - 1);
    const indent = start - this.lineStart(start);
    // The first entry of a list's item shares its line with the dash, which the next entry takes over.
    const sharesLine = this.text.slice(this.lineStart(start), start).trim() !== '';
    if (!sharesLine || !isMap(collection)) return this.splice([start - indent, this.nextLine(end)], '');
    return this.splice([start, this.rangeOf(collection.items[1].key as Node)[0]], '');
  }
}

/**
 * Sets the value at a path, or removes it if the value is undefined. Only the text of that value changes, so comments,
 * layout and the spelling of other values stay. The text must be valid YAML.
 */
export function editYaml(text: string, path: YamlPath, value: unknown): string {
  return new Edit(text).apply(path, value);
}
