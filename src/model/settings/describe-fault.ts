import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { mostSimilar } from '../text/similar.js';

export interface SettingFault {
  path: PropertyKey[];
  cause: string;
  remedy: string;
}

interface JsonSchema {
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  additionalProperties?: JsonSchema | boolean;
  description?: string;
}

function choicesOf(schema: JsonSchema): JsonSchema[] {
  return schema.anyOf ? schema.anyOf.flatMap(choicesOf) : [schema];
}

function childrenOf(schemas: JsonSchema[], key: PropertyKey): JsonSchema[] {
  return schemas.flatMap(choicesOf).flatMap(({ properties, items, additionalProperties }) => {
    const child = typeof key === 'number' ? items : (properties?.[String(key)] ?? additionalProperties);
    return typeof child === 'object' ? [child] : [];
  });
}

function keysOf(schemas: JsonSchema[]): string[] {
  return schemas.flatMap(choicesOf).flatMap((schema) => Object.keys(schema.properties ?? {}));
}

/** The keys of each section at the top, and those of a variant, by their full paths. */
function sectionKeys(root: JsonSchema): Map<string, string> {
  const sections = [...keysOf([root]).map((name) => [name]), ['variants', 'NAME']];
  const keys = sections.flatMap((path) =>
    keysOf(path.reduce(childrenOf, [root])).map((key): [string, string] => [key, [...path, key].join('.')]),
  );
  return new Map(keys.toReversed());
}

/** The nearest key at the same level, unless that is far off and the key belongs in another section. */
function nearestKey(root: JsonSchema, path: PropertyKey[], key: string): string {
  const nearest = mostSimilar(key, keysOf(path.reduce(childrenOf, [root]))) ?? '';
  const isNear = (name: string): boolean => distance(key, name) <= 2 || name.toLowerCase().includes(key.toLowerCase());
  const elsewhere = sectionKeys(root);
  const misplaced = mostSimilar(key, elsewhere.keys()) ?? '';
  const isMisplaced = distance(key, nearest) > 2 && (misplaced === key || (isNear(misplaced) && !isNear(nearest)));
  return isMisplaced ? String(elsewhere.get(misplaced)) : [...path, nearest].join('.');
}

/** A mistyped key also makes the right one missing. In a choice of forms, the fault is in the form that was meant. */
function likeliestCause(issues: z.core.$ZodIssue[]): z.core.$ZodIssue {
  const issue = issues.find((each) => each.code === 'unrecognized_keys') ?? issues[0];
  if (issue.code !== 'invalid_union') return issue;
  const meant = issue.errors.find((faults) => faults.some((each) => each.path.length > 0));
  return meant ? likeliestCause(meant.map((each) => ({ ...each, path: [...issue.path, ...each.path] }))) : issue;
}

/** A whole section is not repeated, since it may hold a token. */
function whatIsWrong({ input, path }: z.core.$ZodIssue): string {
  if (input === undefined) return 'is missing';
  const isPlain = (input === null || typeof input !== 'object') && !path.includes('headers');
  return isPlain ? `cannot be ${JSON.stringify(input)}` : 'is not valid';
}

/** Such as 2,5 or 1 000, which could mean more than one number. */
function isGrouped(issue: z.core.$ZodIssue): boolean {
  const wantsNumber = issue.code === 'invalid_type' && issue.expected === 'number';
  return wantsNumber && /^-?\d+([,.'\s]\d+)+$/.test(String(issue.input));
}

/** Puts the first thing wrong with some settings in plain words. */
export function explainIssue(schema: z.ZodType, ...issues: z.core.$ZodIssue[]): SettingFault {
  const issue = likeliestCause(issues);
  const root = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as JsonSchema;
  if (issue.code === 'unrecognized_keys') {
    const path = [...issue.path, issue.keys[0]];
    const remedy = `Did you mean ${nearestKey(root, issue.path, issue.keys[0])}?`;
    return { path, cause: `There is no setting ${path.join('.')}.`, remedy };
  }
  const name = issue.path.join('.') || 'The scenario';
  const meaning = issue.path.reduce(childrenOf, [root])[0]?.description;
  return {
    path: issue.path,
    cause: `${name} ${whatIsWrong(issue)}.`,
    remedy: `${isGrouped(issue) ? 'Write a number with a point before its decimals, and no other sign or space in it' : issue.message}.${meaning ? ` (${meaning})` : ''}`,
  };
}
