import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';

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

/** The nearest key at the same level, unless the very key belongs in another section. */
function nearestKey(root: JsonSchema, path: PropertyKey[], key: string): string {
  const siblings = keysOf(path.reduce(childrenOf, [root]));
  const lower = key.toLowerCase();
  const section = keysOf([root]).find((name) => keysOf(childrenOf([root], name)).includes(key));
  const nearest = siblings.find((name) => name.toLowerCase().startsWith(lower)) ?? closest(key, siblings);
  return section && distance(key, nearest) > 2 ? `${section}.${key}` : [...path, nearest].join('.');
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
    remedy: `${issue.message}.${meaning ? ` (${meaning})` : ''}`,
  };
}
